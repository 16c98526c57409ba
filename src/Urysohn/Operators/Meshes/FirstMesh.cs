using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>The mesh that a solve starts on: it sees every feature, and has the orders that the data alone would need.</summary>
internal static class FirstMesh
{
    /// <summary>Waves need the fewest nodes per wavelength on long panels of high order.</summary>
    public const int MostForWaves = 112;

    /// <summary>Nodes for each factor e of accuracy. Interpolation takes nearly twice what Gauss's rule does.</summary>
    private const double ToIntegrate = 0.55, ToInterpolate = 0.95;

    public static Mesh For(Model model, double tolerance)
    {
        Layout layout = model.Layout;
        double digits = -Math.Log(tolerance);
        int most = Meshes.MostOrder(model);
        int least = Math.Clamp(Meshes.RoundUp((model.Traits.HasRunningSums ? ToInterpolate : ToIntegrate) * digits), 8, 28);
        List<Need> needs = [.. layout.Cells.Select(cell => Need.Of(cell, tolerance / 20, 2 * most))];
        if (!model.Traits.HasNearField && !model.Traits.IsCausal && needs.Count > 1)
            needs = Merged(needs, layout);

        List<Panel> panels = [];
        foreach (Need need in needs)
        {
            bool fits = need.Order <= (need.IsWave && !model.Traits.HasNearField ? MostForWaves : most);
            double order = fits ? need.Order : Math.Min(most, 0.65 * need.Order); // half the length needs more than half the order
            Panel panel = layout.PanelOver(need.Low, need.High, Math.Max(least, Meshes.RoundUp(order)));
            if (fits)
                panels.Add(panel);
            else
                panels.AddRange(panel.Halves());
        }

        if (layout.Cells.Count >= layout.Breakpoints.Length)
            panels = HalvedAtSingularities(HalvedAtSingularities(panels, layout), layout);
        if (double.IsFinite(model.Traits.PeakWidth))
            panels = AsNarrowAsPeak(panels, model.Traits.PeakWidth, Math.Clamp(Meshes.RoundUp(1.1 * digits), 12, most));
        int nearOrder = Math.Clamp(Meshes.RoundUp(ToIntegrate * digits), 8, 20);
        return new([.. Meshes.Graded(panels, layout, digits, layout.IsSingularAt)], new(nearOrder));
    }

    /// <summary>
    /// A kernel value at a node costs a twentieth of one at a near point, so a mesh as fine as the peak wins unless it is huge.
    /// </summary>
    private static List<Panel> AsNarrowAsPeak(List<Panel> panels, double width, int order)
    {
        double longest = 0.9 * QuadratureBuilder.PeakWidths * width;
        double nodes = panels.Sum(panel => order * Math.Ceiling(panel.Length / longest));
        bool isHuge = nodes > Math.Max(1500, 5 * panels.Sum(panel => panel.Order));
        return isHuge ? panels : [.. panels.SelectMany(panel => EvenParts(panel, (int)Math.Ceiling(panel.Length / longest), order))];
    }

    /// <summary>A logarithmic panel is sparse at its outer end, where the tail of a feature may still run. This keeps that part linear.</summary>
    private static List<Panel> HalvedAtSingularities(List<Panel> panels, Layout layout) =>
        [.. panels.SelectMany(panel => panel.TouchesAnchor && layout.IsSingularAt(panel.Anchor) ? panel.Halves() : [panel])];

    private static IEnumerable<Panel> EvenParts(Panel panel, int parts, int order)
    {
        double Edge(int i) => i == parts ? panel.High : panel.Low + panel.Length * i / parts;
        for (int i = 0; i < parts; i++)
            yield return panel.Part(Edge(i), Edge(i + 1)) with { Order = parts == 1 ? Math.Max(order, panel.Order) : order };
    }

    /// <summary>Joins neighbouring waves. The waves of the two add up; the margin beyond them grows only like the cube root.</summary>
    private static List<Need> Merged(List<Need> needs, Layout layout)
    {
        for (int count = 0; count != needs.Count;)
        {
            List<Need> old = needs;
            (count, needs) = (old.Count, []);
            for (int i = 0; i < count; i++)
            {
                (Need left, Need right) = (old[i], old[Math.Min(i + 1, count - 1)]);
                double waves = 2 * Math.Max(left.Waves, right.Waves);
                double order = 1.1 * waves + 1.3 * Math.Max(left.Margin, right.Margin); // ∛2 < 1.3
                bool joins = i + 1 < count && left.IsWave && right.IsWave && order <= MostForWaves
                    && Math.Abs(left.Length / right.Length - 1) < 0.01
                    && !Array.Exists(layout.Breakpoints, point => point.At == left.High);
                needs.Add(joins ? new(left.Low, old[++i].High, order, waves) : left);
            }
        }

        return needs;
    }

    /// <summary>The order that a stretch needs, and how many of its Chebyshev coefficients come before they begin to fall.</summary>
    private readonly record struct Need(double Low, double High, double Order, double Waves)
    {
        public double Length => High - Low;

        public double Margin => Order - Waves;

        /// <summary>The coefficients of cos ωz are Bessel functions: level up to ω, they fall to rounding within 12·∛ω more.</summary>
        public bool IsWave => Waves >= 10 && Margin <= 12 * Math.Cbrt(Waves) + 4;

        public static Need Of(Cell cell, double accuracy, int most) => new(
            cell.Low,
            cell.High,
            Order: Math.Min(Decay.OrderFor(cell.Spectrum, accuracy), most),
            Waves: Array.FindLastIndex(cell.Spectrum, size => size > 0.25));
    }
}
