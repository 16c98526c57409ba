using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>A curve in the (s, t) plane along which an integrand is not smooth, or has a narrow peak.</summary>
/// <param name="Argument">A function that vanishes on it. If it holds an unknown, the curve moves with the solution.</param>
/// <param name="Root">t as a function of s, or null if the curve has to be found for each target.</param>
/// <param name="Width">The width of the peak; +∞ if there is none.</param>
/// <param name="Exponent">α, if the integrand behaves like the distance to the power −α; otherwise null.</param>
/// <param name="IsSmooth">Whether there is nothing but the peak.</param>
internal sealed record Curve(
    Expr Argument,
    Expr? Root,
    double Width = double.PositiveInfinity,
    double? Exponent = null,
    bool IsSmooth = false)
{
    public bool Moves { get; } = !Symbols.IsKnown(Argument);

    public bool IsDiagonal => Symbols.S.Equals(Root);
}
