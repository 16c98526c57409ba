using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// Finds the panels that are too long for a growing or oscillating mode of the linearised equation. On such a panel every
/// order turns e^(λs) into something tame, so two meshes agree on a solution that sits on an unstable equilibrium. Modes that
/// decay may stay unresolved, which is what lets a stiff equation have long panels.
/// </summary>
internal static class HiddenGrowth
{
    /// <summary>Growth by less than e⁴ over a panel does no harm.</summary>
    private const double Harmless = 4;

    /// <summary>The kernel λ on a panel of length h and order n has eigenvalues up to about λh/n; this keeps λh near n/3.</summary>
    private const double Feedback = 0.3;

    public static IEnumerable<int> Panels(NystromIterate at)
    {
        Snapshot snapshot = at.Snapshot;
        (Mesh mesh, int first) = (snapshot.Source.Mesh, snapshot.Source.FirstNode!.Value);
        if (!snapshot.Source.Model.Traits.HasLocalFeedback)
            yield break;

        double[] strength = snapshot.Jacobian.Strength(at.Scales);
        for (int p = mesh.PanelOfNode(first); p < mesh.Panels.Length; p++)
        {
            NodeRange nodes = new(mesh.FirstNode(p), mesh.FirstNode(p + 1));
            if (mesh.Panels[p].Shape != PanelShape.Tip && Vectors.MaxAbs(strength.AsSpan(nodes.Start - first, nodes.Count)) > Harmless
                && PanelRefinement.CanImprove(mesh.Panels[p], snapshot.Source.Model.Layout) && Grows(at, nodes, first))
            {
                yield return p;
            }
        }
    }

    private static bool Grows(NystromIterate at, NodeRange nodes, int first)
    {
        // T′ within the panel is I − D⁻¹J.
        Jacobian jacobian = at.Snapshot.Jacobian;
        int n = nodes.Count, size = at.Snapshot.Rows * n;
        double[] block = jacobian.Assemble(nodes.Start - first, nodes.End - first, nodes), feedback = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            Span<double> row = feedback.AsSpan(i * size, size);
            (int unknown, int node) = Math.DivRem(i, n);
            row[i] = 1;
            for (int equation = 0; equation < at.Snapshot.Rows; equation++)
                Vectors.AddScaled(row, -jacobian.Pointwise[unknown, equation, nodes.Start - first + node], block.AsSpan((equation * n + node) * size));
        }

        if (size > n)
            Eigenvalues.Balance(feedback, size, n);
        if (!feedback.Chunk(size).Any(row => Elementwise.Sums(row).Magnitude > Harmless))
            return false;

        // A kernel that acts from both sides has a smooth part too, whose eigenvalue says nothing about the panel. There it is
        // the finest mode, a zigzag over the nodes, that must be weak.
        (double past, double future, double zigzag) = (0, 0, 0);
        for (int k = 0; k < feedback.Length; k++)
        {
            (int i, int j) = (k / size % n, k % size % n);
            (past, future) = (past + (j < i ? Math.Abs(feedback[k]) : 0), future + (j > i ? Math.Abs(feedback[k]) : 0));
            zigzag += k / size / n == k % size / n ? feedback[k] * ((i + j) % 2 == 0 ? 1 : -1) * Shape(i, n) / Shape(j, n) / n : 0;
        }

        return Math.Min(past, future) < 0.3 * Math.Max(past, future) ? Eigenvalues.AnyBeyond(feedback, size, Feedback) : zigzag > Feedback;
    }

    /// <summary>√w at a node, which makes a symmetric kernel's matrix symmetric.</summary>
    private static double Shape(int node, int order) => Math.Sqrt(GaussRule.Of(order).Weights[node]);
}
