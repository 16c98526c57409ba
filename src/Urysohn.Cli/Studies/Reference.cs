using Urysohn.Cli.Output;

namespace Urysohn.Cli.Studies;

/// <summary>What a study measures errors against: the exact solution, or a finer one.</summary>
internal sealed class Reference
{
    /// <summary>Four ulps: what rounding leaves in a solution even when all else is exact.</summary>
    private const double Rounding = 4 * 2.22e-16;

    private readonly IReadOnlyList<string> unknowns;
    private readonly Func<string, double[], double[]> evaluate;

    private Reference(Equation equation, IReadOnlyList<string> unknowns, Func<string, double[], double[]> evaluate, double? errorEstimate)
    {
        (this.unknowns, this.evaluate, ErrorEstimate) = (unknowns, evaluate, errorEstimate);
        double size = unknowns.Max(name => Sampling.Largest(evaluate(name, Grid.Fine.On(equation))));
        Floor = Math.Max(errorEstimate ?? 0, Rounding * size);
    }

    /// <summary>The bound on a finer solution's own error; null for the exact solution.</summary>
    public double? ErrorEstimate { get; }

    /// <summary>An error below this says nothing of the method, and gives no order.</summary>
    public double Floor { get; }

    public string Description =>
        ErrorEstimate is { } bound ? $"a finer solution, itself within {Digits.Bound(bound)}" : "the exact solution";

    public static Reference Exact(Equation equation, IReadOnlyDictionary<string, Func<double, double>> functions) =>
        new(equation, [.. functions.Keys], (name, points) => [.. points.Select(functions[name])], null);

    public static Reference Finer(Solution solution, CancellationToken cancellation) => new(
        solution.Equation,
        solution.Equation.Unknowns,
        (name, points) => solution.Sample(name, points, cancellation),
            solution.ErrorEstimate);

    /// <summary>The solution at the smallest of a few tolerances that can be met.</summary>
    public static Reference Finest(Equation equation, SolveOptions options, CancellationToken cancellation)
    {
        foreach (double tolerance in new[] { 1e-13, 1e-11, 1e-9 })
        {
            try
            {
                return Finer(equation.Solve(options with { Tolerance = tolerance }, cancellation), cancellation);
            }
            catch (SolveException exception) when (exception.Failure.Reason is FailureReason.ToleranceNotMet or FailureReason.TooLarge)
            {
                // The next tolerance may be within reach.
            }
        }

        return Finer(equation.Solve(options with { Tolerance = 1e-6 }, cancellation), cancellation);
    }

    /// <summary>The largest error over the points and the unknowns. Points where the reference is undefined are left out.</summary>
    public double Error(Solution solution, double[] points, CancellationToken cancellation) => unknowns
        .SelectMany(name => evaluate(name, points).Zip(solution.Sample(name, points, cancellation)))
        .Where(pair => double.IsFinite(pair.First))
        .Aggregate(0.0, (largest, pair) => Math.Max(largest, Math.Abs(pair.First - pair.Second)));
}
