using Urysohn.Evaluation;
using Urysohn.Expressions;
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
    /// <summary>Tracing the error of one target costs a sum over the whole mesh.</summary>
    private const int MostTraced = 64;

    private readonly Assessment assessment;
    private readonly Correction correction;
    private readonly Mesh mesh;

    public Indicators(Assessment assessment, double tolerance)
    {
        (this.assessment, correction, mesh) = (assessment, assessment.Correction, assessment.System.Mesh);
        int panels = mesh.Panels.Length;
        (Interpolation, Quadrature, Spectra) = (new double[panels], new double[panels], new double[panels][]);
        for (int u = 0; u < correction.Blocks.Unknowns; u++)
            AddInterpolation(u);
        AddQuadrature(Suspects(tolerance));
        for (int q = 0; assessment.Quantities is { } quantities && q < quantities.Values.Length; q++)
        {
            if (quantities.Bounds[q] > tolerance * quantities.Scales[q])
                Blame(quantities.Coarse, quantities.Fine, q, 0, 1 / quantities.Scales[q], quantities.Fine.Noise[q]);
        }
    }

    public double[] Interpolation { get; }

    public double[] Quadrature { get; }

    public double Largest => Math.Max(Interpolation.Max(), Quadrature.Max());

    /// <summary>The Chebyshev coefficients of the corrected solution on each panel but a tip: the largest over the unknowns.</summary>
    public double[][] Spectra { get; }

    /// <summary>Whether a graded rule is among the causes.</summary>
    public bool BlamesGradedRule { get; private set; }

    /// <summary>The larger of a panel's two errors.</summary>
    public double this[int panel] => Math.Max(Interpolation[panel], Quadrature[panel]);

    private double NoiseOn(int unknown, int panel) => Vectors.MaxAbs(assessment.Rounding.Local.AsSpan(unknown * mesh.Size)[mesh.NodesOf(panel)]);

    private double Relative(double size, int unknown) => assessment.Scales[unknown] > 0 ? Math.Abs(size) / assessment.Scales[unknown] : 0;

    private void AddInterpolation(int unknown)
    {
        ReadOnlySpan<double> y = correction.Corrected.AsSpan(correction.Blocks[unknown]);
        for (int p = 0, child = 0; p < mesh.Panels.Length; p++)
        {
            int end = child;
            while (end < correction.Parents.Length && correction.Parents[end] == p)
                end++;

            // A tip holds a constant, so its error is all that the solution does there.
            ReadOnlySpan<double> values = y[correction.Mesh.FirstNode(child)..correction.Mesh.FirstNode(end)];
            double error = mesh.Panels[p].Shape == PanelShape.Tip ? FeatureProbe.Allowed(values, 0).Width : Truncation(y, unknown, child);
            error = Math.Max(error, assessment.Errors.Gap(unknown, p));
            if (error > NoiseOn(unknown, p) + 4 * Rounding.Unit * Vectors.MaxAbs(values))
                Interpolation[p] = Math.Max(Interpolation[p], Relative(error, unknown));
            child = end;
        }
    }

    /// <summary>Adds an unknown's coefficients to the panel's spectrum, and returns what those beyond its order amount to.</summary>
    private double Truncation(ReadOnlySpan<double> y, int unknown, int child)
    {
        (int p, int order) = (correction.Parents[child], correction.Mesh.Panels[child].Order);
        double[] coefficients = new double[order], spectrum = Spectra[p] ??= new double[order];
        correction.Mesh.Expand(y, child, coefficients);
        double floor = NoiseOn(unknown, p) / 2;
        for (int k = 0; k < order; k++)
            spectrum[k] = Math.Max(spectrum[k], Math.Abs(coefficients[k]) > floor ? Relative(coefficients[k], unknown) : 0);
        return 2 * Decay.Tail(coefficients, order - mesh.Panels[p].Order);
    }

    /// <summary>At its own nodes x has no residual but that of quadrature. These are each panel's worst node, where that matters.</summary>
    private List<(int Node, double Size)> Suspects(double tolerance)
    {
        Snapshot check = correction.Check.Snapshot;
        double[] residual = correction.Mesh.Read(check.Jacobian.Pointwise.Apply(check.Values), mesh.Nodes);
        double largest = Math.Max(Interpolation.Max(), residual.Select((value, k) => Relative(value, k / mesh.Size)).Max());
        double least = Math.Min(1, tolerance / assessment.Relative) * largest / 10;

        List<(int Node, double Size)> suspects = [];
        for (int p = 0; p < mesh.Panels.Length; p++)
        {
            (int Node, double Size) worst = (-1, Math.Max(least, Interpolation[p] / 2));
            for (int u = 0; u < check.Rows; u++)
            {
                double noise = 2 * NoiseOn(u, p);
                for (int i = mesh.FirstNode(p); i < mesh.FirstNode(p + 1); i++)
                {
                    double value = residual[u * mesh.Size + i];
                    if (Math.Abs(value) > noise && Relative(value, u) > worst.Size)
                        worst = (i, Relative(value, u));
                }
            }

            if (worst.Node >= 0)
                suspects.Add(worst);
        }

        return suspects;
    }

    /// <summary>Traces a sample of the suspects. If most of those are let down by their own panels, so are the rest.</summary>
    private void AddQuadrature(List<(int Node, double Size)> suspects)
    {
        if (suspects.Count == 0)
            return;
        int stride = 1 + suspects.Count / MostTraced, worst = suspects.MaxBy(suspect => suspect.Size).Node;
        List<(int Node, double Size)> sample = [.. suspects.Where((suspect, i) => i % stride == 0 || suspect.Node == worst)];
        Trace([.. sample.Select(suspect => suspect.Node)]);
        if (stride == 1 || sample.Count(suspect => Quadrature[mesh.PanelOfNode(suspect.Node)] > suspect.Size / 100) <= sample.Count / 2)
            return;
        foreach ((int node, double size) in suspects)
            Quadrature[mesh.PanelOfNode(node)] = Math.Max(Quadrature[mesh.PanelOfNode(node)], size);
    }

    /// <summary>Takes the integrals at some nodes by both meshes' rules.</summary>
    private void Trace(int[] nodes)
    {
        Snapshot check = correction.Check.Snapshot;
        Model model = check.Source.Model;
        Mesh own = assessment.System.MeshFor(model);
        PointSet targets = PointSet.Of([.. nodes.Select(node => own.Nodes[node])]);
        Snapshot At(Mesh on, double[] x) =>
            new Discretisation(model, model.Equations, on, targets, check.Source.Workspace).Evaluate(x, parameters: check.Parameters);
        Snapshot coarse = At(own, assessment.Solved.Root[..(check.Rows * mesh.Size)]), finer = At(check.Source.Mesh, check.X);

        for (int row = 0; row < check.Rows; row++)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                double weight = Enumerable.Range(0, check.Rows).Max(u => Relative(coarse.Jacobian.Pointwise[u, row, i], u));
                Blame(coarse, finer, row, i, weight, assessment.Solved.Last.Snapshot.Noise[row * mesh.Size + nodes[i]]);
            }
        }
    }

    /// <summary>Charges each panel with the change in its share of one output at one target, times the weight.</summary>
    private void Blame(Snapshot coarse, Snapshot finer, int row, int target, double weight, double noise)
    {
        double[] changes = coarse.ByPanel(row, target), shares = finer.ByPanel(row, target);
        for (int child = 0; child < shares.Length; child++)
            changes[correction.Parents[child]] -= shares[child];
        double worst = Vectors.MaxAbs(changes);
        for (int p = 0; p < changes.Length; p++)
        {
            if (!(Math.Abs(changes[p]) > noise / 2))
                continue;
            Quadrature[p] = Math.Max(Quadrature[p], weight * Math.Abs(changes[p]));
            if (!BlamesGradedRule && Math.Abs(changes[p]) == worst)
                BlamesGradedRule = coarse.Source.Outputs.Ports.Any(port => IsGraded(coarse.IntegrationOf(port), port.IsUniform ? 0 : target, p));
        }
    }

    private static bool IsGraded(Integration? integration, int target, int panel) =>
        integration is { Rule: Quadrature { Near.IsGraded: true } } && integration.Value.TermsAt(target).Near.Panels.Contains(panel);
}
