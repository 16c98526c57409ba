namespace Urysohn.Numerics;

/// <summary>
/// The number Anchor + Offset, with the sum left undone. A solution like √(1 − s) still changes by 1e-8 within an ulp
/// of 1, so a mesh must tell points apart there; their offsets from the anchor 1 do.
/// </summary>
internal readonly record struct Point(double Anchor, double Offset = 0)
{
    public double Value => Anchor + Offset;

    /// <summary>The distance, to full relative accuracy when the anchors are the same.</summary>
    public static double operator -(Point a, Point b) => a.Anchor - b.Anchor + (a.Offset - b.Offset);

    public static Point operator +(Point a, double step) => new(a.Anchor, a.Offset + step);
}
