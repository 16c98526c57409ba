using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Language;
using Urysohn.Operators;

namespace Urysohn;

/// <summary>An integral equation of the second kind, or a system of them. It is immutable, and safe across threads.</summary>
public sealed partial class Equation
{
    private readonly Problem problem;

    /// <summary>The model, or else why analysis found the equation beyond solving.</summary>
    private readonly (Model? Model, Failure? Obstacle) analysis;

    private Equation(Problem problem, Model? model = null)
    {
        this.problem = problem;
        Start = KnownFunction.ValueOf(problem.Start.Bind(problem.Parameters));
        End = KnownFunction.ValueOf(problem.End.Bind(problem.Parameters));
        if (!(Start < End && double.IsFinite(End - Start)))
        {
            throw new EquationException(
                FormattableString.Invariant(
                    $"the interval [{Start}, {End}] is empty or not finite; its lower limit must be below its upper."));
        }

        try
        {
            analysis.Model = model ?? Analysis.Of(problem, new(Start, End, Variable));
        }
        catch (SolveException exception)
        {
            analysis.Obstacle = exception.Failure;
        }
    }

    /// <summary>The name of the independent variable.</summary>
    public string Variable => problem.Variable.Name;

    /// <summary>The left end of the domain.</summary>
    public double Start { get; }

    /// <summary>The right end of the domain.</summary>
    public double End { get; }

    /// <summary>The names of the unknown functions.</summary>
    public IReadOnlyList<string> Unknowns =>
        field ??= [.. problem.Unknowns.Where(unknown => !unknown.IsHidden).Select(unknown => unknown.Name)];

    /// <summary>The names of the helper functions of one argument that depend on an unknown. A solution evaluates them too.</summary>
    public IReadOnlyList<string> Helpers => field ??= [.. problem.Helpers.Select(helper => helper.Name)];

    /// <summary>The names of the scalars that depend on an unknown.</summary>
    public IReadOnlyList<string> Quantities => field ??= [.. problem.Quantities.Select(quantity => quantity.Name)];

    /// <summary>The value of each parameter.</summary>
    public IReadOnlyDictionary<string, double> Parameters => problem.Parameters;

    /// <summary>The kind of equation in words, such as "nonlinear Volterra equation, weakly singular kernel".</summary>
    public string Kind => analysis.Model?.Traits.Kind ?? "integral equation";

    internal Model Model => analysis.Model ?? throw new SolveException(analysis.Obstacle!);

    /// <summary>
    /// The same equation with another value for one of its <see cref="Parameters"/>. This costs next to nothing, unless the
    /// parameter shapes the data or the kernel as a function of the variables; then the equation is analysed anew.
    /// </summary>
    /// <exception cref="EquationException">There is no such parameter, or the value leaves the equation without meaning.</exception>
    public Equation WithParameter(string name, double value)
    {
        name = ParameterNamed(name);
        if (!double.IsFinite(value))
            throw new EquationException($"the value of '{name}' must be finite.");
        return new(problem with { Parameters = problem.Parameters.SetItem(name, value) }, analysis.Model?.With(name, value));
    }

    private string ParameterNamed(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return problem.Parameters.ContainsKey(name) ? name
            : Lexer.NameOf(name) is { } spelt && problem.Parameters.ContainsKey(spelt) ? spelt
            : throw TextTranslator.NoSuchParameter(name, problem.Parameters.Keys);
    }
}
