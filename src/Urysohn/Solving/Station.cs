using Urysohn.Methods;

namespace Urysohn.Solving;

/// <summary>A solved point of a branch, with what it takes to go on from there.</summary>
/// <param name="Chart">The coordinates of the vectors.</param>
/// <param name="Vector">(x, λ).</param>
/// <param name="Tangent">The way on, at any length.</param>
/// <param name="Result">The solution and its bounds.</param>
/// <param name="Sizes">The size of each unknown.</param>
internal sealed record Station(Chart Chart, double[] Vector, double[] Tangent, Result Result, double[] Sizes)
{
    public double Parameter => Vector[^1];

    /// <summary>A bound on the error of the parameter.</summary>
    public double ParameterBound { get; init; }

    /// <summary>The bordered equations here, and the inverse of their Jacobian; null where there is none.</summary>
    public (NystromIterate At, Inverse Inverse)? Linearised { get; init; }

    public Landmark Landmark { get; init; }
}

/// <summary>What is special about a point of a branch.</summary>
internal enum Landmark
{
    None,
    Fold,
    Crossing,
}
