using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Chooses, for one panel, between a higher order, two halves, and grading.</summary>
internal static class PanelRefinement
{
    /// <summary>Whether anything can still be gained on a panel, before its nodes run into each other or underflow.</summary>
    public static bool CanImprove(Panel panel, Layout layout) => panel.Shape == PanelShape.Tip
        ? panel.Length > 2 * layout.Length * Math.Exp(50 - Layout.Deepest)
        : panel.Length > 1e-13 * Math.Abs(panel.Reach);

    /// <param name="panel">A panel that is not a tip.</param>
    /// <param name="wanted">The order that would resolve it, by the fall of its errors so far; +∞ if they do not fall.</param>
    /// <param name="target">The error that it should have, relative to the solution.</param>
    /// <param name="model">The model.</param>
    public static IEnumerable<Panel> Improve(Panel panel, double wanted, double target, Model model)
    {
        int most = panel.Order > Meshes.MostOrder(model) ? FirstMesh.MostForWaves + 16 : Meshes.MostOrder(model);
        if (wanted + 1 <= Math.Min(most, 2 * panel.Order + 4) && panel.Order < most)
            return [panel with { Order = Meshes.RoundUp(Math.Max(1.1 * panel.Order, wanted + 1)) }];

        // Slow convergence that survives some halving at a breakpoint is a singularity or a layer there.
        bool isSlow = wanted > 3 * panel.Order;
        bool wasHalved = panel.Length < 0.9 * Math.Min(model.Layout.Length / 16, Math.Abs(panel.Opposite - panel.Anchor));
        if (isSlow && wasHalved && panel is { Shape: PanelShape.Linear, TouchesAnchor: true })
        {
            double digits = Math.Min(-Math.Log(target), 12 + Math.Log(model.Layout.Length / panel.Length));
            return Meshes.Towards(panel with { Order = Math.Min(panel.Order, 16) }, model.Layout, digits, 1);
        }

        return (panel with { Order = isSlow ? Math.Clamp(panel.Order, 12, 20) : Math.Clamp(Meshes.RoundUp(0.65 * wanted), 12, most) }).Halves();
    }

    /// <summary>Grades on into a tip, as far as a power of the offset that is <paramref name="error"/> there needs to fall to the target.</summary>
    public static IEnumerable<Panel> Deepen(Panel tip, double error, double target, Layout layout)
    {
        double depth = Math.Log(layout.Length / tip.Length), exponent = Math.Clamp(-Math.Log(error) / depth, 0.05, 1);
        return Meshes.Towards(tip, layout, exponent * (depth + Math.Min(Math.Log(error / target) / exponent, 1.5 * depth + 10)) - 4, exponent);
    }

    /// <summary>Halves each panel that is far longer than its neighbour, whose feature may run on into it unseen.</summary>
    public static List<Panel> Balanced(List<Panel> panels)
    {
        static bool IsTooLong(Panel panel, Panel next, double edge) =>
            edge != 0 && edge != panel.Opposite - panel.Anchor
            && panel.Shape == PanelShape.Linear && next.Shape == PanelShape.Linear && panel.Length > 9 * next.Length;
        for (int count = 0; count != panels.Count;)
        {
            List<Panel> old = panels;
            (count, panels) = (old.Count, new(old.Count));
            for (int p = 0; p < count; p++)
            {
                if ((p > 0 && IsTooLong(old[p], old[p - 1], old[p].Low)) || (p + 1 < count && IsTooLong(old[p], old[p + 1], old[p].High)))
                    panels.AddRange(old[p].Halves());
                else
                    panels.Add(old[p]);
            }
        }

        return panels;
    }
}
