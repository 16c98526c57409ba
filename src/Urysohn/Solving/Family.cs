using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// An equation as a function of one parameter. A value may cost an analysis, and a step asks for each several times, so the
/// latest are kept.
/// </summary>
internal sealed class Family(Equation equation, string parameter)
{
    private const int MostKept = 64;

    private readonly Dictionary<double, Equation> latest = new() { [equation.Parameters[parameter]] = equation };

    /// <exception cref="SolveException">The equation has no meaning at that value.</exception>
    public Equation At(double value)
    {
        if (latest.TryGetValue(value, out Equation? known))
            return known;
        if (latest.Count == MostKept)
            latest.Clear();
        try
        {
            return latest[value] = equation.WithParameter(parameter, value);
        }
        catch (EquationException exception)
        {
            throw new SolveException(FailureReason.NotFinite, $"at {parameter} = {value:G6}, {exception.Message}");
        }
    }

    public Model ModelAt(double value) => At(value).Model;
}
