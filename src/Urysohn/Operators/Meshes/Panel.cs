using Urysohn.Numerics;

namespace Urysohn.Operators;

internal enum PanelShape
{
    Linear,

    /// <summary>Polynomials in the logarithm of the offset, where every power of the offset is smooth.</summary>
    Logarithmic,

    /// <summary>What is left between the logarithmic panels and their anchor: so short that a constant will do.</summary>
    Tip,
}

/// <summary>A cell of a mesh, on which a function is a polynomial in a local coordinate z ∈ [−1, 1].</summary>
/// <param name="Anchor">The nearer of the two breakpoints that the panel lies between.</param>
/// <param name="Opposite">The other one.</param>
/// <param name="Low">The offset of the left end from the anchor.</param>
/// <param name="High">The offset of the right end.</param>
/// <param name="Order">The number of Gauss nodes.</param>
/// <param name="Shape">How z maps to the offset.</param>
internal readonly record struct Panel(
    double Anchor, double Opposite, double Low, double High, int Order, PanelShape Shape = PanelShape.Linear)
{
    public Point Start => new(Anchor, Low);

    public Point End => new(Anchor, High);

    public double Length => High - Low;

    public double Middle => Anchor + OffsetAt(0);

    public bool TouchesAnchor => Low == 0 || High == 0;

    /// <summary>The offset of the end that is farther from the anchor.</summary>
    public double Reach => Opposite > Anchor ? High : Low;

    /// <summary>The part between two offsets, anchored at the breakpoint that is nearer to it.</summary>
    public Panel Part(double low, double high)
    {
        double shift = Opposite - Anchor;
        return Shape == PanelShape.Linear && Math.Abs(low + high) > Math.Abs(shift)
            ? new(Opposite, Anchor, low - shift, high - shift, Order)
            : this with { Low = low, High = high };
    }

    public Panel[] Halves() => [Part(Low, OffsetAt(0)), Part(OffsetAt(0), High)];

    public double OffsetAt(double z) =>
        Shape == PanelShape.Logarithmic ? Low * Math.Pow(High / Low, (1 + z) / 2) : Low + Length * (1 + z) / 2;

    public double Local(Point point) => Local(point - new Point(Anchor));

    public double Local(double offset) =>
        Shape == PanelShape.Logarithmic
            ? 2 * Math.Log(Math.Max(0, offset / Low)) / Math.Log(High / Low) - 1
            : 2 * (offset - Low) / Length - 1;

    /// <summary>The local coordinates of the points origin + step.</summary>
    public void Local(Point origin, ReadOnlySpan<double> steps, Span<double> z)
    {
        if (Shape != PanelShape.Logarithmic)
        {
            Elementwise.Affine(steps, 2 / Length, 2 * (origin - Start) / Length - 1, z);
            return;
        }

        Elementwise.Affine(steps, 1 / Low, (origin - new Point(Anchor)) / Low, z);
        Elementwise.Log(z);
        Elementwise.Affine(z, 2 / Math.Log(High / Low), -1, z);
        foreach (ref double local in z)
            local = Math.Clamp(local, -1, 1);
    }

    /// <summary>The offsets of the nodes, in ascending order, and their weights.</summary>
    public void Place(Span<double> offsets, Span<double> weights)
    {
        bool isLog = Shape == PanelShape.Logarithmic, isMirrored = isLog && High < 0;
        Piece piece = isMirrored ? new(default, High, Low) : new(default, Low, High);
        (piece with { Shape = isLog ? PieceShape.Logarithmic : PieceShape.Linear }).Place(GaussRule.Of(Order), offsets, weights);
        if (isMirrored)
        {
            offsets.Reverse();
            weights.Reverse();
        }
    }

    /// <summary>
    /// Logarithmic panels and a tip in the place of this panel, which touches its anchor. Each is wider in the logarithm
    /// than the last, since less of the function is left to resolve.
    /// </summary>
    /// <param name="tip">The length of the tip.</param>
    /// <param name="firstSpan">The logarithmic width of the outermost panel.</param>
    /// <param name="order">The order of a panel, from the distance of its outer end from the anchor.</param>
    public List<Panel> Graded(double tip, double firstSpan, Func<double, int> order)
    {
        List<Panel> panels = [];
        double far = Reach;
        for (double span = firstSpan; Math.Abs(far) > 1.001 * tip; span *= 1.8)
        {
            double left = Math.Log(Math.Abs(far) / tip), width = left < 1.5 * span ? left : span, near = far * Math.Exp(-width);
            panels.Add(new(Anchor, Opposite, Math.Min(near, far), Math.Max(near, far), order(Math.Abs(far)), PanelShape.Logarithmic));
            far = near;
        }

        panels.Add(new(Anchor, Opposite, Math.Min(0, far), Math.Max(0, far), 1, PanelShape.Tip));
        if (far > 0)
            panels.Reverse();
        return panels;
    }
}
