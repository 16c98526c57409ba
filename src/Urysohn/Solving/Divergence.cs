using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Looks for an integral that diverges at a breakpoint: one whose terms do not die out as the nodes near it.</summary>
internal static class Divergence
{
    public static SolveException? Of(Assessment assessment) =>
        Of(assessment.Solved.Last.Snapshot) ?? (assessment.Quantities is { } quantities ? Of(quantities.Coarse) : null);

    public static SolveException? Of(Snapshot snapshot)
    {
        Mesh mesh = snapshot.Source.Mesh;
        if (!Array.Exists(mesh.Panels, panel => panel.Shape == PanelShape.Tip))
            return null;
        foreach (Port port in snapshot.Source.Outputs.Ports)
        {
            if (snapshot.IntegrationOf(port) is not { } integration)
                continue;
            double[] terms = integration.Value.TermsAt(integration.Rule.Targets.Count - 1).AtNodes;
            double Share(int node) => Math.Abs(terms[node] / mesh.Weights[node] * mesh.Nodes.Offsets[node]);
            for (int p = 0; p < mesh.Panels.Length; p++)
            {
                if (mesh.Panels[p].Shape != PanelShape.Tip)
                    continue;

                // |k|·|t − c| at the two ends of the innermost logarithmic panel.
                (int inner, int outer) = mesh.Panels[p].Low == 0
                    ? (mesh.FirstNode(p + 1), mesh.FirstNode(p + 2) - 1)
                    : (mesh.FirstNode(p) - 1, mesh.FirstNode(p - 1));
                if (Share(inner) > 0.999 * Share(outer) && Share(inner) > 1e-13 * integration.Sums.Magnitudes[^1])
                    return Describe(snapshot, integration.Term.Port, inner, outer);
            }
        }

        return null;
    }

    private static SolveException Describe(Snapshot snapshot, IntegralPort port, int inner, int outer)
    {
        (Model model, Mesh mesh) = (snapshot.Source.Model, snapshot.Source.Mesh);
        double place = mesh.Nodes.Anchors[inner];
        bool isMarching = model.Traits.IsCausal && snapshot.Source.FirstNode is not null && inner > outer;
        if (isMarching && snapshot.X.Chunk(mesh.Size).Any(x => Math.Abs(x[inner]) > 10 * Math.Abs(x[outer])))
            return Diagnosis.BlowUp(place, model.Domain);
        return Diagnosis.Fault(
            FailureReason.NotFinite,
            $"{model.Domain.Show(port.Source, port.Letter)} diverges:",
            $"its integrand is not integrable at {model.Domain.Place(place, port.Letter)}.");
    }
}
