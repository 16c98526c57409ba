using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// The error of a solution x of Nyström's equations. Its residual r is taken on a finer mesh, with more targets and a better
/// quadrature, and one Newton step there gives the error e = J⁻¹r. That covers interpolation, quadrature and what Newton left.
/// </summary>
internal sealed class Assessment
{
    private readonly Nystrom finer;
    private readonly Inverse inverse;

    private Assessment(Nystrom system, NewtonResult solved, Nystrom finer, int[] parents, NystromIterate check, Inverse inverse, double[] error, RoundingBound rounding, double tolerance)
    {
        (System, Solved, this.finer, Parents, Check, this.inverse, Error, Rounding) = (system, solved, finer, parents, check, inverse, error, rounding);
        Corrected = check.Vector.Plus(-1, error);
        PanelErrors = ErrorsByPanel();
        Gaps = system.Model.Traits.IsTame ? null : EdgeProbes.Gaps(check, parents, system.Mesh.Panels.Length);

        Blocks blocks = system.Blocks;
        (Scales, Bounds, IsZero) = (blocks.Sizes(solved.Root), new double[blocks.Count], new bool[blocks.Count]);
        Blocks byPanel = new(blocks.Unknowns, system.Mesh.Panels.Length);
        for (int u = 0; u < blocks.Count; u++)
        {
            double discrete = u == blocks.Unknowns ? Math.Abs(error[^1]) : Vectors.MaxAbs(PanelErrors.AsSpan(byPanel[u])) + (Gaps is null ? 0 : Vectors.MaxAbs(Gaps.AsSpan(byPanel[u]))) + Unresolved(u);
            Bounds[u] = Safety * discrete + Rounding.Bounds[u];
            IsZero[u] = u < blocks.Unknowns && Scales[u] <= 4 * Rounding.Bounds[u] && Rounding.Amplification < 1e6;
            Scales[u] = u == blocks.Unknowns ? Math.Max(Scales[u], blocks.ParameterScale!.Value) : IsZero[u] ? SizeOfTerms(u) : Scales[u];
        }

        Quantities = system.Model.Quantities.Rows.Length == 0 ? null : new QuantityAssessment(this, Safety);
        Relative = Math.Max(RelativeTo(Bounds, Scales), Quantities is null ? 0 : RelativeTo(Quantities.Bounds, Quantities.Scales));
        Floor = Math.Max(RelativeTo(Rounding.Bounds, Scales), Quantities is null ? 0 : RelativeTo(Quantities.Roundings, Quantities.Scales));
        if (Relative <= tolerance || Floor > tolerance / 4)
        {
            IEnumerable<int> hiding = check.Snapshot.Hiding().Concat(Quantities?.Fine.Hiding() ?? []).Select(child => parents[child]).Where(MayHide);
            Blind.UnionWith(HiddenGrowth.Panels((NystromIterate)solved.Last).Concat(hiding));
        }

        IsTrusted = Blind.Count == 0 && (Relative > tolerance || IsLinearEnough());
    }

    /// <summary>
    /// With the factor 3, the bound holds if the finer mesh removes a third of the error. It removes nearly all of it, unless
    /// a kink lies inside a panel.
    /// </summary>
    private double Safety => System.Model.Traits.IsTame ? 3 : 6;

    public Nystrom System { get; }

    public NewtonResult Solved { get; }

    /// <summary>The equations on the finer mesh, at x.</summary>
    public NystromIterate Check { get; }

    public Mesh FineMesh => finer.Mesh;

    /// <summary>The panel that each panel of the finer mesh lies in.</summary>
    public int[] Parents { get; }

    /// <summary>e, on the finer mesh.</summary>
    public double[] Error { get; }

    /// <summary>x − e: a much better solution, whose error is not known.</summary>
    public double[] Corrected { get; }

    public RoundingBound Rounding { get; }

    /// <summary>The largest |e| on each panel, unknown after unknown.</summary>
    public double[] PanelErrors { get; }

    /// <summary>In the same order, what the finer mesh itself misses at the panel's edges; null if it cannot miss anything.</summary>
    public double[]? Gaps { get; }

    /// <summary>The size of each unknown, to which the tolerance applies.</summary>
    public double[] Scales { get; }

    /// <summary>Whether each unknown is zero as far as rounding can tell. Its scale is then that of its equation's terms.</summary>
    public bool[] IsZero { get; }

    /// <summary>The bound on each unknown's error.</summary>
    public double[] Bounds { get; }

    public QuantityAssessment? Quantities { get; }

    /// <summary>The largest bound, relative to its scale.</summary>
    public double Relative { get; }

    /// <summary>The part of that which is rounding.</summary>
    public double Floor { get; }

    /// <summary>The panels on which both meshes miss something, so that their agreement means nothing.</summary>
    public HashSet<int> Blind { get; } = [];

    /// <summary>Whether no panel is blind, and Newton's method would converge from x on the finer mesh.</summary>
    public bool IsTrusted { get; }

    /// <summary>The assessment, or else what went wrong on the finer mesh.</summary>
    public static (Assessment? Assessment, NewtonResult? Failure) Of(Nystrom system, NewtonResult solved, double tolerance)
    {
        (Mesh mesh, int[] parents) = Meshes.Finer(system.Mesh, system.Model.Layout, system.Model.Traits.IsTame ? 1.3 : 1.5);
        Nystrom finer = system.On(mesh);
        NystromIterate check = finer.Evaluate(Nystrom.Carry(solved.Root, system.Mesh, mesh));
        if (!check.Residual.IsFinite())
            return (null, new(FailureReason.NotFinite, solved.Root, check, null));
        RoundingBound rounding = new(system, solved);
        if (rounding.Amplification > 10 && !system.Model.Traits.IsLinear && !system.Model.Traits.IsCausal && system.Border is null)
            rounding = new(system, solved = solved with { Inverse = solved.Last.Linearise() }); // Newton's last Jacobian may be a few steps old
        Inverse inverse = RoughInverse(check, solved, rounding);
        return inverse(check.Residual, AccuracyFor(system)) is { } error
            ? (new(system, solved, finer, parents, check, inverse, error, rounding, tolerance), null)
            : (null, new(FailureReason.Singular, solved.Root, check, inverse));
    }

    /// <summary>How well e is computed, relative to its largest part. Further unknowns and quantities may rest on its small parts.</summary>
    private static double AccuracyFor(Nystrom system) => system.Blocks.Unknowns > 1 || system.Model.Quantities.Rows.Length > 0 ? 1e-3 : 0.05;

    /// <summary>Solves on the finer mesh to a relative error, not residual, of about the tolerance that it is given.</summary>
    private static Inverse RoughInverse(NystromIterate fine, NewtonResult coarse, RoundingBound rounding)
    {
        (double amplification, double[] scales) = (rounding.Amplification, rounding.Scales);
        Inverse Own()
        {
            Inverse own = fine.Linearise();
            return (rightSide, tolerance) => own(rightSide, Math.Clamp(tolerance / amplification, 1e-10, 1e-4));
        }

        Nystrom system = fine.System;
        if (amplification < 4 && system.Border is null)
        {
            Inverse plain = Inverses.Iterative(fine.Apply, fine.Pointwise, system.Blocks, scales, 12, Own, system.Workspace);
            return (rightSide, tolerance) => plain(rightSide, tolerance / amplification);
        }

        return system.Blocks.Size <= 48 ? Own()
            : Inverses.Iterative(fine.Apply, TwoGrid(fine, (NystromIterate)coarse.Last, coarse.Inverse!, Math.Max(1e-10, 0.01 / amplification)), system.Blocks, scales, 12, Own, system.Workspace);
    }

    /// <summary>The coarse Jacobian stands in for the smooth part of the inverse: J⁻¹ ≈ D⁻¹ + P(J_coarse⁻¹ − D⁻¹)R.</summary>
    private static Func<double[], double[]> TwoGrid(NystromIterate fine, NystromIterate coarse, Inverse coarseInverse, double tolerance)
    {
        (Mesh fineMesh, Mesh coarseMesh) = (fine.System.Mesh, coarse.System.Mesh);
        (Sampler restriction, Sampler prolongation) = (Sampler.At(fineMesh, coarseMesh.Nodes), Sampler.At(coarseMesh, fineMesh.Nodes));
        bool isBordered = fine.System.Border is not null;
        double[] Carry(Sampler sampler, double[] v) => isBordered ? [.. sampler.ReadAll(v.AsSpan(..^1)), v[^1]] : sampler.ReadAll(v);
        return residual =>
        {
            double[] smooth = Carry(restriction, residual), direct = fine.Pointwise(residual);
            return coarseInverse(smooth, tolerance) is { } solved ? direct.Plus(1, Carry(prolongation, solved.Plus(-1, coarse.Pointwise(smooth)))) : direct;
        };
    }

    private static double RelativeTo(double[] bounds, double[] scales)
    {
        double relative = 0;
        for (int i = 0; i < bounds.Length; i++)
            relative = bounds[i] == 0 ? relative : Math.Max(relative, bounds[i] / scales[i] is >= 0 and var ratio ? ratio : double.PositiveInfinity);
        return relative;
    }

    // The error of a polynomial through Gauss nodes is largest at the ends of its panel, where there is no node.
    private double[] ErrorsByPanel()
    {
        int panels = System.Mesh.Panels.Length;
        double[] errors = new double[System.Blocks.Unknowns * panels];
        double[] scales = Rounding.Scales;
        double doubt = AccuracyFor(System) * finer.Blocks.Norm(Error, scales);
        Span<double> coefficients = stackalloc double[2 * FirstMesh.MostForWaves];
        for (int u = 0; u < System.Blocks.Unknowns; u++)
        {
            ReadOnlySpan<double> e = Error.AsSpan(u * FineMesh.Size, FineMesh.Size);
            for (int p = 0; p < Parents.Length; p++)
            {
                FineMesh.Expand(e, p, coefficients);
                (double even, double odd) = (0, 0);
                for (int k = 0; k < FineMesh.Panels[p].Order; k++)
                    (even, odd) = (odd, even + coefficients[k]);
                ref double error = ref errors[u * panels + Parents[p]];
                error = Math.Max(Math.Max(error, doubt * scales[u]), Math.Max(Math.Abs(even) + Math.Abs(odd), Vectors.MaxAbs(e[FineMesh.NodesOf(p)])));
            }
        }

        return errors;
    }

    private bool MayHide(int p) => System.Mesh.Panels[p] is { Shape: PanelShape.Linear } panel && panel.Length > 1e-9 * System.Model.Layout.Length;

    /// <summary>
    /// What the finer mesh itself leaves of an unknown. It is nothing where the coefficients fall geometrically; at a kink they
    /// fall like a power, and their tail adds up to the last one times their number.
    /// </summary>
    private double Unresolved(int unknown)
    {
        double worst = 0;
        Span<double> buffer = stackalloc double[2 * FirstMesh.MostForWaves];
        for (int child = 0; child < Parents.Length; child++)
        {
            (int p, int order) = (Parents[child], FineMesh.Panels[child].Order);
            if (System.Mesh.Panels[p].Shape == PanelShape.Tip)
                continue;
            Span<double> coefficients = buffer[..order];
            FineMesh.Expand(Corrected.AsSpan(unknown * FineMesh.Size), child, coefficients);
            double last = Decay.Tail(coefficients, 3), fall = last / Decay.Tail(coefficients, order - System.Mesh.Panels[p].Order + 2);
            if (fall > 0.05 && last > 2 * Vectors.MaxAbs(Rounding.Errors.AsSpan(unknown * System.Mesh.Size, System.Mesh.Size)[System.Mesh.NodesOf(p)]))
                worst = Math.Max(worst, last * order * Math.Min(1, 3 * fall));
        }

        return worst * Math.Min(Rounding.Amplification, 10);
    }

    private double SizeOfTerms(int unknown)
    {
        Snapshot snapshot = Solved.Last.Snapshot;
        double integrals = Vectors.MaxAbs(snapshot.Jacobian.Pointwise.Apply(snapshot.Magnitudes, bySize: true).AsSpan(System.Blocks[unknown]));
        return Math.Max(integrals, Vectors.MaxAbs(Rounding.Local.AsSpan(System.Blocks[unknown])) / (8 * Expressions.Rounding.Unit));
    }

    /// <summary>Kantorovich's condition, as observed: a second step must be far shorter than the first. It fails near a fold.</summary>
    private bool IsLinearEnough()
    {
        double first = finer.Blocks.Norm(Error, Scales);
        if ((System.Model.Traits.IsLinear && System.Border is null) || Rounding.Amplification * first < 1e-7 || first <= Floor)
            return true;
        double[] residual = finer.Evaluate(Corrected).Residual;
        return !residual.IsFinite() ? Rounding.Amplification * first < 1e-3 : inverse(residual, AccuracyFor(System)) is { } second && finer.Blocks.Norm(second, Scales) <= first / 8 + Floor;
    }
}
