using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>A curve in the (s, t) plane along which an integrand is not smooth, or has a narrow peak.</summary>
/// <param name="Argument">A function that vanishes on it. If it holds an unknown, the curve moves with the solution.</param>
/// <param name="Root">t as a function of s, or null if the curve has to be found for each target.</param>
/// <param name="Width">The width of the peak; +∞ if there is none.</param>
/// <param name="Exponent">α, if the integrand behaves like the distance to the power −α; otherwise null.</param>
/// <param name="IsSmooth">Whether there is nothing but the peak.</param>
internal sealed record Curve(Expr Argument, Expr? Root, double Width = double.PositiveInfinity, double? Exponent = null, bool IsSmooth = false)
{
    public bool Moves { get; } = !Symbols.IsKnown(Argument);

    public bool IsDiagonal => Symbols.S.Equals(Root);
}

/// <summary>What analysis found out about one integrand.</summary>
/// <param name="Curves">Where a rule has to be cut or graded.</param>
/// <param name="Delicate">The nodes that must keep their digits near zero.</param>
/// <param name="Features">What a mesh has to see, as functions of s.</param>
/// <param name="Edges">Further edges that a mesh needs, for features of s and t together.</param>
/// <param name="CalmLength">On a stretch of s this long the integrand hides nothing, and may be interpolated; 0 if it may not be.</param>
/// <param name="IsRoughNearDiagonal">Whether that holds only for sources at a distance from the stretch.</param>
/// <param name="IsRunning">Whether a <see cref="RunningRule"/> serves.</param>
internal sealed record KernelShape(
    IReadOnlyList<Curve> Curves,
    IReadOnlySet<Expr> Delicate,
    IReadOnlyList<Expr> Features,
    IReadOnlyCollection<double> Edges,
    double CalmLength,
    bool IsRoughNearDiagonal,
    bool IsRunning);
