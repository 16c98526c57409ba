using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>A kink that the graph does not show may lie between a panel's last node and its edge, where no node of any order looks.</summary>
internal static class EdgeProbes
{
    private const double Inside = 1 - 1e-12;

    /// <summary>Where x(s) is a multiple root of its own equation, one Newton step covers only a fraction of the way.</summary>
    private const double Implicit = 5;

    /// <summary>For each unknown and parent panel, by how much the residual at the edges differs from what the nodes foretell.</summary>
    public static double[] Gaps(NystromIterate check, int[] parents, int panels)
    {
        Snapshot atNodes = check.Snapshot;
        (Model model, Mesh mesh) = (atNodes.Source.Model, atNodes.Source.Mesh);
        int[] probed = [.. Enumerable.Range(0, parents.Length).Where(p => mesh.Panels[p].Shape == PanelShape.Linear)];
        double[] gaps = new double[atNodes.Rows * panels];
        if (probed.Length == 0)
            return gaps;

        static Point[] Edges(Panel panel) => [new(panel.Anchor, panel.OffsetAt(-Inside)), new(panel.Anchor, panel.OffsetAt(Inside))];
        PointSet probes = PointSet.Of([.. probed.SelectMany(p => Edges(mesh.Panels[p]))]);
        Discretisation equations = new(model, model.Equations, mesh, probes, atNodes.Source.Workspace);
        Snapshot atProbes = equations.Evaluate(atNodes.X, parameters: atNodes.Parameters);
        double[] surprise = atProbes.Jacobian.Pointwise.Apply(atProbes.Values.Plus(-1, mesh.Read(atNodes.Values, probes)));
        double[] noise = atProbes.Jacobian.Pointwise.Apply(atProbes.Noise, bySize: true);
        for (int i = 0; i < surprise.Length; i++)
        {
            // So near an edge a formula may cancel or leave its domain by rounding, which says nothing about the solution.
            ref double gap = ref gaps[i / probes.Count * panels + parents[probed[i % probes.Count / 2]]];
            if (double.IsFinite(surprise[i]))
                gap = Math.Max(gap, (model.Equations.IsExplicit ? 1 : Implicit) * (Math.Abs(surprise[i]) - 4 * noise[i]));
        }

        return gaps;
    }
}
