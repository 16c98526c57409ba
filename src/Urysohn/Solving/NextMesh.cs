using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The mesh to try after one whose solution missed the tolerance.</summary>
internal static class NextMesh
{
    /// <summary>Aiming this far below the tolerance costs a few nodes and most often saves a round.</summary>
    private const double Margin = 6;

    /// <summary>Improves each panel until its share would meet the tolerance, were errors magnified as now. Null if none can be.</summary>
    public static Mesh? After(Assessment assessment, double tolerance)
    {
        (Model model, Mesh mesh) = (assessment.System.Model, assessment.System.Mesh);
        if (assessment.Blind.Count > 0)
            return Balanced(mesh.Panels.SelectMany((panel, p) => assessment.Blind.Contains(p) ? panel.Halves() : [panel]), mesh.Near);

        Indicators indicators = new(assessment, tolerance);
        if (!mesh.Near.AtEveryScale && PersistsAtSmallScales(indicators, mesh, model.Layout, tolerance))
            return new(mesh.Panels, mesh.Near with { AtEveryScale = true });

        double goal = Math.Max(tolerance - assessment.Floor, assessment.Floor / 2);
        double excess = Math.Max(assessment.Relative / goal, assessment.IsTrusted ? 1 : 100);
        double target = Math.Min(indicators.Largest, 1) / Math.Min(excess, 1 / goal) / Margin;
        bool IsCulprit(int p) => indicators[p] > target && PanelRefinement.CanImprove(mesh.Panels[p], model.Layout);
        if (!Enumerable.Range(0, mesh.Panels.Length).Any(IsCulprit))
            return null;

        IEnumerable<Panel> Improved(Panel panel, int p) => panel.Shape == PanelShape.Tip
            ? PanelRefinement.Deepen(panel, Math.Min(0.5, indicators[p]), target, model.Layout)
            : PanelRefinement.Improve(panel, WantedOrder(panel, p, indicators, target, model.Layout), target, model);
        NearRules near = indicators.BlamesGradedRule ? mesh.Near.Raised() : mesh.Near;
        return Balanced(mesh.Panels.SelectMany((panel, p) => IsCulprit(p) ? Improved(panel, p) : [panel]), near);
    }

    /// <summary>Every panel a little better, for when no single one stands out.</summary>
    public static Mesh Raised(Nystrom system)
    {
        IEnumerable<Panel> Better(Panel panel) => panel.Shape == PanelShape.Tip || !PanelRefinement.CanImprove(panel, system.Model.Layout)
            ? [panel]
            : PanelRefinement.Improve(panel, panel.Order + 3, 1e-16, system.Model);
        return new([.. system.Mesh.Panels.SelectMany(Better)], system.Mesh.Near.Raised());
    }

    private static Mesh Balanced(IEnumerable<Panel> panels, NearRules near) => new([.. PanelRefinement.Balanced([.. panels])], near);

    /// <summary>A compact operator fades at small scales. An error in a tip that does not is of a kind that no grading removes.</summary>
    private static bool PersistsAtSmallScales(Indicators indicators, Mesh mesh, Layout layout, double tolerance) =>
        mesh.Panels.Where((panel, p) =>
            panel.Shape == PanelShape.Tip && panel.Length / layout.Length is < 1e-6 and var length
            && indicators[p] > Math.Max(tolerance, Math.Pow(length, 0.25))).Any();

    /// <summary>The order at which a panel's errors would reach the target; +∞ calls for halving it.</summary>
    private static double WantedOrder(Panel panel, int p, Indicators indicators, double target, Layout layout)
    {
        (double interpolation, double quadrature, double[] spectrum) = (indicators.Interpolation[p], indicators.Quadrature[p], indicators.Spectra[p]);
        double wanted = interpolation > target ? Decay.OrderFor(spectrum, target / 2) : 0;

        // An error that the coefficients do not show is a kink beside an edge.
        bool isAtEdge = interpolation > 10 * Decay.Tail(spectrum, spectrum.Length - panel.Order) + 1e-14;
        if (interpolation > target && wanted < panel.Order - 1 && isAtEdge)
            return double.PositiveInfinity;
        if (!(quadrature > target))
            return wanted;

        // A quadrature error falls geometrically with the order, from about the panel's share of the integral.
        double share = Math.Min(1, 16 * panel.Length / layout.Length);
        return quadrature < share / 100
            ? Math.Max(wanted, panel.Order * Math.Log(target / share) / Math.Log(quadrature / share))
            : double.PositiveInfinity;
    }
}
