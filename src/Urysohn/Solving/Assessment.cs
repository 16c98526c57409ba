using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// The bound on the error of a solution of Nyström's equations, and whether it can be trusted:
/// bound = safety·(discretisation error) + (rounding)·(conditioning).
/// </summary>
internal sealed class Assessment
{
    private Assessment(Nystrom system, NewtonResult solved, Correction correction, RoundingBound rounding, double tolerance)
    {
        (System, Solved, Correction, Rounding) = (system, solved, correction, rounding);
        Errors = new PanelErrors(system.Mesh, correction, rounding);

        Blocks blocks = system.Blocks;
        (Scales, Bounds, IsZero) = (blocks.Sizes(solved.Root), new double[blocks.Count], new bool[blocks.Count]);
        for (int u = 0; u < blocks.Unknowns; u++)
        {
            Bounds[u] = Safety * Errors.Of(u) + rounding.Bounds[u];
            IsZero[u] = Scales[u] <= 4 * rounding.Bounds[u] && rounding.Amplification < 1e6 && IsRoundingEverywhere(u);
            Scales[u] = IsZero[u] ? SizeOfTerms(u) : Scales[u];
        }

        if (blocks.ParameterScale is double scale)
            (Bounds[^1], Scales[^1]) = (Safety * Math.Abs(correction.Error[^1]) + rounding.Bounds[^1], Math.Max(Scales[^1], scale));

        Quantities = system.Model.Quantities.Rows.Length == 0 ? null : new QuantityAssessment(this);
        Relative = Math.Max(RelativeTo(Bounds, Scales), Quantities is null ? 0 : RelativeTo(Quantities.Bounds, Quantities.Scales));
        Floor = Math.Max(RelativeTo(rounding.Bounds, Scales), Quantities is null ? 0 : RelativeTo(Quantities.Roundings, Quantities.Scales));

        // These checks matter only when the solve is about to end, one way or the other.
        Blind = Relative <= tolerance || Floor > tolerance / 4 ? BlindPanels() : [];
        IsTrusted = Blind.Count == 0 && (Relative > tolerance || IsLinearEnough());
    }

    public Nystrom System { get; }

    public NewtonResult Solved { get; }

    public Correction Correction { get; }

    public RoundingBound Rounding { get; }

    public PanelErrors Errors { get; }

    /// <summary>
    /// With the factor 3, the bound holds if the finer mesh removes a third of the error. It removes nearly all of it, unless
    /// a kink lies inside a panel.
    /// </summary>
    public double Safety => System.Model.Traits.IsTame ? 3 : 6;

    /// <summary>The size of each unknown, to which the tolerance applies.</summary>
    public double[] Scales { get; }

    /// <summary>Whether each unknown is zero as far as rounding can tell. Its scale is then that of its equation's terms.</summary>
    public bool[] IsZero { get; }

    /// <summary>The bound on each unknown's error, and last on the parameter's if that is free.</summary>
    public double[] Bounds { get; }

    public QuantityAssessment? Quantities { get; }

    /// <summary>The largest bound, relative to its scale.</summary>
    public double Relative { get; }

    /// <summary>The part of that which is rounding.</summary>
    public double Floor { get; }

    /// <summary>The panels on which both meshes miss something, so that their agreement means nothing.</summary>
    public HashSet<int> Blind { get; }

    /// <summary>Whether no panel is blind, and Newton's method would converge from the solution on the finer mesh.</summary>
    public bool IsTrusted { get; }

    /// <summary>The assessment, or else what went wrong on the finer mesh.</summary>
    public static (Assessment? Assessment, NewtonResult? Failure) Of(Nystrom system, NewtonResult solved, double tolerance)
    {
        Traits traits = system.Model.Traits;
        (Mesh mesh, int[] parents) = Meshes.Finer(system.Mesh, system.Model.Layout, traits.IsTame ? 1.3 : 1.5);
        NystromIterate check = system.On(mesh).Evaluate(Nystrom.Carry(solved.Root, system.Mesh, mesh));
        if (!check.Residual.IsFinite())
            return (null, new(FailureReason.NotFinite, solved.Root, check, null));

        // Newton's last Jacobian may be a few steps old, which an equation near a singular one would feel.
        RoundingBound rounding = new(system, solved);
        if (rounding.Amplification > 10 && !traits.IsLinear && !traits.IsCausal && system.Border is null)
        {
            solved = solved with { Inverse = solved.Last.Linearise() };
            rounding = new(system, solved);
        }

        Correction correction = new(check, parents, solved, rounding);
        return correction.IsSingular
            ? (null, new(FailureReason.Singular, solved.Root, check, solved.Inverse))
            : (new(system, solved, correction, rounding, tolerance), null);
    }

    /// <summary>The largest ratio of a bound to its scale.</summary>
    public static double RelativeTo(double[] bounds, double[] scales)
    {
        double relative = 0;
        for (int i = 0; i < bounds.Length; i++)
        {
            double ratio = bounds[i] == 0 ? 0 : bounds[i] / scales[i];
            relative = Math.Max(relative, double.IsNaN(ratio) ? double.PositiveInfinity : ratio);
        }

        return relative;
    }

    private HashSet<int> BlindPanels()
    {
        HashSet<int> blind = [.. HiddenGrowth.Panels((NystromIterate)Solved.Last)];
        foreach (int child in Correction.Check.Snapshot.Hiding().Concat(Quantities?.Fine.Hiding() ?? []))
        {
            Panel panel = System.Mesh.Panels[Correction.Parents[child]];
            if (panel.Shape == PanelShape.Linear && panel.Length > 1e-9 * System.Model.Layout.Length)
                blind.Add(Correction.Parents[child]);
        }

        return blind;
    }

    /// <summary>Whether no panel holds more than its own rounding. Huge noise in one place does not make the rest zero.</summary>
    private bool IsRoundingEverywhere(int unknown)
    {
        ReadOnlySpan<double> x = Solved.Root.AsSpan(System.Blocks[unknown]), noise = Rounding.Errors.AsSpan(System.Blocks[unknown]);
        for (int p = 0; p < System.Mesh.Panels.Length; p++)
        {
            if (!(Vectors.MaxAbs(x[System.Mesh.NodesOf(p)]) <= 100 * Vectors.MaxAbs(noise[System.Mesh.NodesOf(p)])))
                return false;
        }

        return true;
    }

    /// <summary>The size of an equation's integrals, or if they vanish too, of the terms whose rounding it shows.</summary>
    private double SizeOfTerms(int unknown)
    {
        (Snapshot snapshot, Range own) = (Solved.Last.Snapshot, System.Blocks[unknown]);
        double integrals = Vectors.MaxAbs(snapshot.Jacobian.Pointwise.Apply(snapshot.Magnitudes, bySize: true).AsSpan(own));
        return Math.Max(integrals, Vectors.MaxAbs(Rounding.Local.AsSpan(own)) / (8 * Expressions.Rounding.Unit));
    }

    /// <summary>Kantorovich's condition, as observed: a second step must be far shorter than the first. It fails near a fold.</summary>
    private bool IsLinearEnough()
    {
        double first = Correction.Blocks.Norm(Correction.Error, Scales), expectedRatio = Rounding.Amplification * first;
        if ((System.Model.Traits.IsLinear && System.Border is null) || expectedRatio < 1e-7 || first <= Floor)
            return true;
        double second = Correction.NextStep(Scales);
        return double.IsNaN(second) ? expectedRatio < 1e-3 : second <= first / 8 + Floor;
    }
}
