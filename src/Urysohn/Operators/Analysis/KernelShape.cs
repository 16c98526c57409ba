using Urysohn.Expressions;

namespace Urysohn.Operators;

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
