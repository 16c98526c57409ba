namespace Urysohn;

/// <summary>The solution of an equation: functions that can be evaluated anywhere in the domain, with bounds on their errors.</summary>
public sealed class Solution
{
    private readonly Func<string, double[], double[]> evaluate;

    internal Solution(Equation equation, Func<string, double[], double[]> evaluate) => (Equation, this.evaluate) = (equation, evaluate);

    /// <summary>The equation, with the parameters at which it was solved.</summary>
    public Equation Equation { get; }

    /// <summary>The method that was used; never <see cref="Method.Auto"/>.</summary>
    public Method Method { get; internal init; } = Method.Auto;

    /// <summary>A bound on the absolute error over the whole interval and over all unknowns; +∞ if there is none.</summary>
    public double ErrorEstimate => Equation.Unknowns.Max(name => ErrorEstimates[name]);

    /// <summary>A bound on the absolute error of each unknown and each quantity; +∞ where there is none.</summary>
    public IReadOnlyDictionary<string, double> ErrorEstimates { get; internal init; } = new Dictionary<string, double>();

    /// <summary>The value of each quantity.</summary>
    public IReadOnlyDictionary<string, double> Quantities { get; internal init; } = new Dictionary<string, double>();

    /// <summary>Remarks that a reader of the result should see, such as that the solution found is zero.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The work that was done.</summary>
    public Counters Counters { get; internal init; } = new(0, 0, 0);

    /// <summary>The first unknown at a point of the domain.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The point is outside the domain.</exception>
    public double Evaluate(double point) => Evaluate(Equation.Unknowns[0], point);

    /// <summary>An unknown, or one of <see cref="Equation.Helpers"/>, at a point of the domain.</summary>
    /// <exception cref="ArgumentException">There is no such function, or the point is outside the domain.</exception>
    public double Evaluate(string name, double point) => Evaluate(name, [point])[0];

    /// <summary>An unknown, or one of <see cref="Equation.Helpers"/>, at many points at once, in any order.</summary>
    /// <exception cref="ArgumentException">There is no such function, or a point is outside the domain.</exception>
    public double[] Evaluate(string name, IReadOnlyList<double> points) => evaluate(name, [.. points]);
}
