using Urysohn.Expressions;
using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// Traces an error to the panels that cause it, as opposed to those where it shows. A panel errs by interpolation, which its
/// own coefficients tell, or by quadrature, which shows at other targets. All figures are relative to the unknowns' scales,
/// and zero where they are only rounding.
/// </summary>
internal sealed class Indicators
{
    private const int MostSuspects = 64;

    private readonly Assessment assessment;
    private readonly Mesh mesh, fine;

    public Indicators(Assessment assessment, double tolerance)
    {
        (this.assessment, mesh, fine) = (assessment, assessment.System.Mesh, assessment.FineMesh);
        int panels = mesh.Panels.Length;
        (Interpolation, Quadrature, Spectra) = (new double[panels], new double[panels], new double[panels][]);
        for (int u = 0; u < assessment.System.Blocks.Unknowns; u++)
        {
            if (assessment.Scales[u] > 0)
                AddInterpolation(u);
        }

        AddQuadrature(tolerance);
        for (int q = 0; assessment.Quantities is { } quantities && q < quantities.Values.Length; q++)
        {
            if (quantities.Bounds[q] > tolerance * quantities.Scales[q])
                Blame(quantities.Coarse, quantities.Fine, q, 0, 1 / quantities.Scales[q], quantities.Fine.Noise[q]);
        }
    }

    public double[] Interpolation { get; }

    public double[] Quadrature { get; }

    /// <summary>The Chebyshev coefficients of the corrected solution on each panel but a tip: the largest over the unknowns.</summary>
    public double[][] Spectra { get; }

    /// <summary>Whether a graded rule is among the causes.</summary>
    public bool BlamesGradedRule { get; private set; }

    private double NoiseOn(int unknown, int panel) =>
        Vectors.MaxAbs(assessment.Rounding.Local.AsSpan(unknown * mesh.Size, mesh.Size)[mesh.NodesOf(panel)]);

    private void AddInterpolation(int unknown)
    {
        ReadOnlySpan<double> y = assessment.Corrected.AsSpan(unknown * fine.Size, fine.Size);
        double scale = assessment.Scales[unknown];
        for (int child = 0, end; child < fine.Panels.Length; child = end)
        {
            int p = assessment.Parents[child];
            for (end = child; end < fine.Panels.Length && assessment.Parents[end] == p;)
                end++;
            ReadOnlySpan<double> values = y[fine.FirstNode(child)..fine.FirstNode(end)];
            double error;
            if (mesh.Panels[p].Shape == PanelShape.Tip)
            {
                error = FeatureRange(values);
            }
            else
            {
                double[] coefficients = new double[values.Length], spectrum = Spectra[p] ??= new double[values.Length];
                fine.Expand(y, child, coefficients);
                error = 2 * Decay.Tail(coefficients, values.Length - mesh.Panels[p].Order);
                double floor = NoiseOn(unknown, p) / 2;
                for (int k = 0; k < spectrum.Length; k++)
                    spectrum[k] = Math.Max(spectrum[k], Math.Abs(coefficients[k]) > floor ? Math.Abs(coefficients[k]) / scale : 0);
            }

            error = Math.Max(error, assessment.Gaps?[unknown * mesh.Panels.Length + p] ?? 0);
            if (error > NoiseOn(unknown, p) + 4 * Rounding.Unit * Vectors.MaxAbs(values))
                Interpolation[p] = Math.Max(Interpolation[p], error / scale);
        }
    }

    private static double FeatureRange(ReadOnlySpan<double> values) => Evaluation.FeatureProbe.Allowed(values, 0).Width;

    /// <summary>At its own nodes x has no residual but that of quadrature. Where that matters, both rules are compared panel by panel.</summary>
    private void AddQuadrature(double tolerance)
    {
        Snapshot check = assessment.Check.Snapshot;
        double[] residual = fine.Read(check.Jacobian.Pointwise.Apply(check.Values), mesh.Nodes);
        double least = Math.Min(1, tolerance / assessment.Relative) * Math.Max(Interpolation.Max(), assessment.System.Blocks.Norm([.. residual, 0], assessment.Scales)) / 10;
        List<(int Node, double Size)> suspects = [];
        for (int p = 0; p < mesh.Panels.Length; p++)
        {
            (int node, double worst) = (-1, Math.Max(least, Interpolation[p] / 2));
            for (int u = 0; u < check.Rows; u++)
            {
                double noise = 2 * NoiseOn(u, p);
                for (int i = mesh.FirstNode(p); i < mesh.FirstNode(p + 1); i++)
                {
                    if (Math.Abs(residual[u * mesh.Size + i]) is var size && size > noise && size / assessment.Scales[u] > worst)
                        (node, worst) = (i, size / assessment.Scales[u]);
                }
            }

            if (node >= 0)
                suspects.Add((node, worst));
        }

        if (suspects.Count == 0)
            return;

        // Each comparison costs a sum over the whole mesh. When there are many, a sample tells whether panels err near their targets.
        int stride = 1 + suspects.Count / MostSuspects;
        var worstOfAll = suspects.MaxBy(suspect => suspect.Size);
        var sample = suspects.Where((suspect, i) => i % stride == 0 || suspect == worstOfAll).ToList();
        Compare([.. sample.Select(suspect => suspect.Node)]);
        if (stride > 1 && sample.Count(suspect => Quadrature[mesh.PanelOfNode(suspect.Node)] > suspect.Size / 100) > sample.Count / 2)
            suspects.ForEach(suspect => Quadrature[mesh.PanelOfNode(suspect.Node)] = Math.Max(Quadrature[mesh.PanelOfNode(suspect.Node)], suspect.Size));
    }

    private void Compare(int[] nodes)
    {
        Snapshot check = assessment.Check.Snapshot;
        Model model = check.Source.Model;
        Mesh own = ReferenceEquals(model, assessment.System.Model) ? mesh : Meshes.Stretched(mesh, assessment.System.Model.Layout, model.Layout);
        PointSet targets = PointSet.Of([.. nodes.Select(node => own.Nodes[node])]);
        Snapshot At(Mesh on, double[] x) => new Discretisation(model, model.Equations, on, targets, check.Source.Workspace).Evaluate(x, parameters: check.Parameters);
        (Snapshot coarse, Snapshot finer) = (At(own, assessment.Solved.Root[..(check.Rows * mesh.Size)]), At(check.Source.Mesh, check.X));

        Blocks blocks = new(check.Rows, nodes.Length);
        for (int row = 0; row < check.Rows; row++)
        {
            double[] unit = new double[blocks.Size];
            unit.AsSpan(blocks[row]).Fill(1);
            double[] effect = coarse.Jacobian.Pointwise.Apply(unit, bySize: true);
            for (int i = 0; i < nodes.Length; i++)
            {
                double weight = Enumerable.Range(0, check.Rows).Max(u => assessment.Scales[u] > 0 ? effect[u * nodes.Length + i] / assessment.Scales[u] : 0);
                Blame(coarse, finer, row, i, weight, assessment.Solved.Last.Snapshot.Noise[row * mesh.Size + nodes[i]]);
            }
        }
    }

    private void Blame(Snapshot coarse, Snapshot finer, int row, int target, double weight, double noise)
    {
        double[] changes = coarse.ByPanel(row, target), shares = finer.ByPanel(row, target);
        for (int child = 0; child < shares.Length; child++)
            changes[assessment.Parents[child]] -= shares[child];
        double worst = Vectors.MaxAbs(changes);
        for (int p = 0; p < changes.Length; p++)
        {
            if (!(Math.Abs(changes[p]) > noise / 2))
                continue;
            Quadrature[p] = Math.Max(Quadrature[p], weight * Math.Abs(changes[p]));
            BlamesGradedRule = BlamesGradedRule || Math.Abs(changes[p]) == worst && coarse.Source.Outputs.Ports.Any(port => coarse.IntegrationOf(port) is { Rule: Quadrature { Near.IsGraded: true } } integration
                && integration.Value.TermsAt(port.IsUniform ? 0 : target).Near.Panels.Contains(p));
        }
    }
}
