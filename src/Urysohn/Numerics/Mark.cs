namespace Urysohn.Numerics;

/// <summary>A place where an integrand is not smooth. A rule is cut there, and graded towards it if need be.</summary>
/// <param name="At">The place.</param>
/// <param name="Width">The width of a peak there; +∞ if there is none.</param>
/// <param name="Exponent">α, if the integrand behaves like |t − At|^−α or its logarithm; otherwise null.</param>
internal readonly record struct Mark(Point At, double Width = double.PositiveInfinity, double? Exponent = null)
{
    public bool IsGraded => Exponent is not null || Width < double.PositiveInfinity;

    /// <summary>The longest piece that a plain Gauss rule covers, starting this far from the mark.</summary>
    public double Reach(double distance) => Exponent is null ? Math.Max(3 * distance, 2 * Width) : 3 * distance;
}
