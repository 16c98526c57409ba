namespace Urysohn.Operators;

/// <summary>The meshes that are made without a solution at hand.</summary>
internal static class Meshes
{
    /// <summary>The composite Gauss rule on even cells. They are cut at the breakpoints, and graded at the singular ones.</summary>
    public static Mesh Even(Layout layout, double[] knots, int order)
    {
        double[] breaks = [.. layout.Breakpoints.Select(point => point.At)];
        bool IsApart(double knot) => !Array.Exists(breaks, at => Math.Abs(at - knot) <= 1e-9 * (knots[1] - knots[0]));
        double[] edges = [.. breaks.Concat(knots.Where(IsApart)).Order()];
        IEnumerable<Panel> panels = edges.Zip(edges.Skip(1), (low, high) => layout.PanelOver(low, high, order));
        return new([.. Graded(panels, layout, digits: 32, layout.IsSingularAt)], new(Math.Max(order, 20))); // e^−32 is 1e-14
    }

    /// <summary>The mesh with an edge at each knot, and at least <paramref name="least"/> nodes on each part.</summary>
    public static Mesh Cut(Mesh mesh, double[] knots, int least)
    {
        List<Panel> panels = [];
        int next = 0;
        foreach (Panel panel in mesh.Panels)
        {
            double low = panel.Low;
            void Add(double high)
            {
                // A part needs fewer nodes than the whole, but far more than its share of them.
                double share = (panel.Local(high) - panel.Local(low)) / 2;
                int order = (int)Math.Ceiling(panel.Order * Math.Pow(share, 0.3) - 0.01);
                panels.Add(panel.Part(low, high) with { Order = panel.Shape == PanelShape.Tip ? 1 : Math.Max(least, order) });
                low = high;
            }

            for (; next < knots.Length && knots[next] - panel.Anchor is var offset && offset < panel.High; next++)
            {
                double sliver = 1e-12 * Math.Abs(offset);
                if (panel.Shape != PanelShape.Tip && offset - low > sliver && panel.High - offset > sliver)
                    Add(offset);
            }

            Add(panel.High);
        }

        return new([.. panels], mesh.Near);
    }

    /// <summary>
    /// A mesh on which everything is much more accurate, and the panel that each of its panels came from. Orders rise by a factor.
    /// A tip is graded on instead, since no polynomial does better than a constant on a singularity.
    /// </summary>
    public static (Mesh Mesh, int[] Parents) Finer(Mesh mesh, Layout layout, double factor = 1.5)
    {
        int Raised(int order) => RoundUp(Math.Clamp(factor * order, order + 8, Math.Max(order + 16, 1.25 * order)));
        List<Panel> panels = new(mesh.Panels.Length + 4);
        List<int> parents = new(mesh.Panels.Length + 4);
        for (int p = 0; p < mesh.Panels.Length; p++)
        {
            Panel panel = mesh.Panels[p];
            if (panel.Shape == PanelShape.Tip)
            {
                double depth = Math.Log(layout.Length / panel.Length);
                double tip = layout.Length * Math.Exp(-Math.Min(3 * depth + 20, Layout.Deepest));
                panels.AddRange(panel.Graded(tip, Math.Log(panel.Length / tip) / 2.5, far => far == panel.Length ? 8 : 4));
            }
            else
            {
                panels.Add(panel with { Order = Raised(panel.Order) });
            }

            while (parents.Count < panels.Count)
                parents.Add(p);
        }

        return (new([.. panels], mesh.Near with { Order = Raised(mesh.Near.Order) }), [.. parents]);
    }

    public static Mesh Halved(Mesh mesh) =>
        new([.. mesh.Panels.SelectMany(panel => panel.Shape == PanelShape.Tip ? [panel] : panel.Halves())], mesh.Near);

    /// <summary>The same panels between the breakpoints of another layout, which has as many.</summary>
    public static Mesh Stretched(Mesh mesh, Layout from, Layout to)
    {
        double Moved(double at) => to.Breakpoints[Array.FindIndex(from.Breakpoints, point => point.At == at)].At;
        return new(Array.ConvertAll(mesh.Panels, panel =>
        {
            double anchor = Moved(panel.Anchor), opposite = Moved(panel.Opposite), old = panel.Opposite - panel.Anchor;
            double low = panel.Low / old * (opposite - anchor), high = panel.High / old * (opposite - anchor);
            return panel with { Anchor = anchor, Opposite = opposite, Low = low, High = high };
        }), mesh.Near);
    }

    /// <summary>The panels, with logarithmic ones and a tip in the place of each that touches a chosen breakpoint.</summary>
    public static IEnumerable<Panel> Graded(IEnumerable<Panel> panels, Layout layout, double digits, Func<double, bool> isChosen)
    {
        foreach (Panel panel in panels)
        {
            bool touchesOpposite = panel.TouchesAnchor && panel.Reach == panel.Opposite - panel.Anchor;
            IEnumerable<Panel> parts = panel.Shape != PanelShape.Linear ? [panel]
                : touchesOpposite && isChosen(panel.Opposite) ? Graded(panel.Halves(), layout, digits, isChosen)
                : panel.TouchesAnchor && isChosen(panel.Anchor) ? Towards(panel, layout, digits, layout.Exponent)
                : [panel];
            foreach (Panel part in parts)
                yield return part;
        }
    }

    /// <summary>Grades a panel at its anchor, for a function like offset^β that is wanted to e^−digits.</summary>
    public static List<Panel> Towards(Panel panel, Layout layout, double digits, double exponent)
    {
        double depth = Math.Log(layout.Length / panel.Length), wanted = Math.Max(depth + 4, (digits + 7) / exponent);
        double tip = layout.Length * Math.Exp(-Math.Min(wanted, Layout.Deepest - 50));
        return panel.Graded(tip, Math.Max(4, depth / 3), far =>
        {
            // At this distance the function is small already, which gives some of the digits for nothing.
            double missing = digits - exponent * Math.Log(layout.Length / far);
            return Math.Clamp(RoundUp(0.5 * missing + 8), far == panel.Length ? Math.Min(panel.Order, 24) : 8, 24);
        });
    }

    /// <summary>A rule of its own costs a target the square of the order, so panels with such rules stay shorter.</summary>
    public static int MostOrder(Model model) => model.Traits.HasNearField ? 32 : 64;

    /// <summary>Orders are multiples of four, which fill vectors and keep the cache of rules small.</summary>
    public static int RoundUp(double order) => 4 * (int)Math.Ceiling(order / 4);
}
