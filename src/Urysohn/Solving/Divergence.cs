using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Looks for an integral that diverges at a breakpoint: one whose terms do not die out as the nodes near it.</summary>
internal static class Divergence
{
    public static SolveException? Of(Assessment assessment) =>
        Of(assessment.Solved.Last.Snapshot) ?? (assessment.Quantities is { } quantities ? Of(quantities.Coarse) : null);

    public static SolveException? Of(Snapshot snapshot)
    {
        (Mesh mesh, Domain domain) = (snapshot.Source.Mesh, snapshot.Source.Model.Domain);
        if (!Array.Exists(mesh.Panels, panel => panel.Shape == PanelShape.Tip))
            return null;
        foreach (Integration integration in snapshot.Source.Outputs.Ports.Select(snapshot.IntegrationOf).OfType<Integration>())
        {
            double[] terms = integration.Value.TermsAt(integration.Rule.Targets.Count - 1).AtNodes;
            for (int p = 0; p < mesh.Panels.Length; p++)
            {
                if (mesh.Panels[p].Shape != PanelShape.Tip)
                    continue;

                // |k|·|t − c| at the two ends of the innermost logarithmic panel.
                int next = mesh.Panels[p].Low == 0 ? p + 1 : p - 1, first = mesh.FirstNode(next), last = mesh.FirstNode(next + 1) - 1;
                double Share(int node) => Math.Abs(terms[node] / mesh.Weights[node] * mesh.Nodes.Offsets[node]);
                (double inner, double outer) = next > p ? (Share(first), Share(last)) : (Share(last), Share(first));
                if (inner > 0.999 * outer && inner > 1e-13 * integration.Sums.Magnitudes[^1])
                {
                    IntegralPort port = integration.Term.Port;
                    bool outgrows = Enumerable.Range(0, snapshot.X.Length / mesh.Size).Any(u => Math.Abs(snapshot.X[u * mesh.Size + last]) > 10 * Math.Abs(snapshot.X[u * mesh.Size + first]));
                    if (snapshot.Source.Model.Traits.IsCausal && snapshot.Source.FirstNode is not null && next < p && outgrows)
                        return Diagnosis.BlowUp(mesh.Panels[p].Anchor, domain);
                    return new(FailureReason.NotFinite, $"{domain.Show(port.Source, port.Letter)} diverges: its integrand is not integrable at {domain.Place(mesh.Panels[p].Anchor, port.Letter)}.");
                }
            }
        }

        return null;
    }
}
