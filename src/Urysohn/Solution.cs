using Urysohn.Solving;

namespace Urysohn;

/// <summary>The solution of an equation: functions that can be evaluated anywhere in the domain, with bounds on their errors.</summary>
public sealed class Solution
{
    private readonly Result result;
    private readonly Evaluator evaluator;

    internal Solution(Equation equation, Result result, int? threads) =>
        (Equation, this.result, evaluator) = (equation, result, new(result, threads));

    /// <summary>The equation, with the parameters at which it was solved.</summary>
    public Equation Equation { get; }

    /// <summary>The method that was used; never <see cref="Method.Auto"/>.</summary>
    public Method Method => result.Method;

    /// <summary>A bound on the absolute error over the whole interval and over all unknowns; +∞ if there is none.</summary>
    public double ErrorEstimate => result.Bounds.Take(Equation.Unknowns.Count).Max();

    /// <summary>A bound on the absolute error of each unknown and each quantity; +∞ where there is none.</summary>
    public IReadOnlyDictionary<string, double> ErrorEstimates =>
        field ??= Equation.Unknowns.Zip(result.Bounds).Concat(Equation.Quantities.Zip(result.QuantityBounds)).ToDictionary().AsReadOnly();

    /// <summary>The value of each quantity.</summary>
    public IReadOnlyDictionary<string, double> Quantities =>
        field ??= Equation.Quantities.Zip(result.Quantities).ToDictionary().AsReadOnly();

    /// <summary>Remarks that a reader of the result should see, such as that the solution found is zero.</summary>
    public IReadOnlyList<string> Notes => result.IsZero && Equation.Unknowns[0] is var name
        ? [$"the solution found is zero everywhere. If you seek another, give a guess, such as 'guess {name}({Equation.Variable}) = 1'."]
        : [];

    /// <summary>The work that was done.</summary>
    public Counters Counters => result.Counters;

    /// <summary>The first unknown at a point of the domain.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is outside the domain.</exception>
    public double Evaluate(double point) => Evaluate(Equation.Unknowns[0], point);

    /// <summary>An unknown, or one of <see cref="Equation.Helpers"/>, at a point of the domain.</summary>
    /// <exception cref="ArgumentException">There is no such function, or the point is outside the domain.</exception>
    public double Evaluate(string name, double point) => Evaluate(name, [point])[0];

    /// <summary>An unknown, or one of <see cref="Equation.Helpers"/>, at many points at once, in any order.</summary>
    /// <exception cref="ArgumentException">There is no such function, or a point is outside the domain.</exception>
    public double[] Evaluate(string name, IReadOnlyList<double> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        double[] places = [.. points];
        double rounding = result.Model.Domain.Rounding;
        foreach (double point in places)
        {
            if (!(point >= Equation.Start - rounding && point <= Equation.End + rounding))
            {
                throw new ArgumentOutOfRangeException(
                    nameof(points),
                    point,
                    FormattableString.Invariant($"The point is outside the domain [{Equation.Start}, {Equation.End}]."));
            }
        }

        return IndexOf(Equation.Unknowns, name) is int unknown ? evaluator.Unknown(unknown, places)
            : IndexOf(Equation.Helpers, name) is int helper ? evaluator.Helper(helper, places)
            : throw new ArgumentException(
                $"There is no function '{name}'; there are {string.Join(", ", Equation.Unknowns.Concat(Equation.Helpers))}.", nameof(name));
    }

    private static int? IndexOf(IReadOnlyList<string> names, string name)
    {
        for (int i = 0; i < names.Count; i++)
        {
            if (names[i] == name)
                return i;
        }

        return null;
    }
}
