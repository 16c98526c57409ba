using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>Where a point of a branch is expected.</summary>
/// <param name="Chart">The coordinates.</param>
/// <param name="Vector">(x, λ).</param>
/// <param name="Admits">Whether a solution in those coordinates is near enough to be on the same branch.</param>
internal sealed record Guess(Chart Chart, double[] Vector, Func<double[], bool> Admits)
{
    /// <summary>The fewest nodes that the solution's mesh may have.</summary>
    public int LeastNodes { get; init; }

    public static Guess Within(double distance, Metric metric, Chart chart, double[] vector) =>
        new(chart, vector, found => metric.Norm(found.Plus(-1, vector)) <= distance);
}
