using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The discretisation error of each unknown on each panel: what the correction shows, and what it may itself miss.</summary>
internal sealed class PanelErrors
{
    /// <summary>Coefficients that lose less than this factor between the two meshes' orders fall like a power.</summary>
    private const double SlowFall = 0.05;

    private readonly Mesh mesh;
    private readonly Correction correction;
    private readonly RoundingBound rounding;
    private readonly double[] errors, unresolved;
    private readonly double[]? gaps;

    public PanelErrors(Mesh mesh, Correction correction, RoundingBound rounding)
    {
        (this.mesh, this.correction, this.rounding) = (mesh, correction, rounding);
        int unknowns = correction.Blocks.Unknowns;
        (errors, unresolved) = (new double[unknowns * mesh.Panels.Length], new double[unknowns]);
        if (!correction.Check.System.Model.Traits.IsTame)
            gaps = EdgeProbes.Gaps(correction.Check, correction.Parents, mesh.Panels.Length);

        double doubt = correction.Accuracy * correction.Blocks.Norm(correction.Error, rounding.Scales);
        Span<double> buffer = stackalloc double[2 * FirstMesh.MostForWaves];
        for (int u = 0; u < unknowns; u++)
        {
            for (int child = 0; child < correction.Parents.Length; child++)
            {
                Span<double> coefficients = buffer[..correction.Mesh.Panels[child].Order];
                ref double error = ref errors[u * mesh.Panels.Length + correction.Parents[child]];
                error = Math.Max(Math.Max(error, doubt * rounding.Scales[u]), Largest(u, child, coefficients));
                unresolved[u] = Math.Max(unresolved[u], Unresolved(u, child, coefficients));
            }
        }
    }

    /// <summary>The largest |e| on a panel.</summary>
    public double this[int unknown, int panel] => errors[unknown * mesh.Panels.Length + panel];

    /// <summary>The panel on which some unknown has its largest error.</summary>
    public Panel Worst => mesh.Panels[Array.IndexOf(errors, errors.Max()) % mesh.Panels.Length];

    /// <summary>What the finer mesh misses at a panel's edges.</summary>
    public double Gap(int unknown, int panel) => gaps?[unknown * mesh.Panels.Length + panel] ?? 0;

    /// <summary>The error of an unknown over the whole domain. What is unresolved on one panel may be magnified on others.</summary>
    public double Of(int unknown)
    {
        Range own = (unknown * mesh.Panels.Length)..((unknown + 1) * mesh.Panels.Length);
        double atEdges = gaps is null ? 0 : Vectors.MaxAbs(gaps.AsSpan(own));
        return Vectors.MaxAbs(errors.AsSpan(own)) + atEdges + unresolved[unknown] * Math.Min(rounding.Amplification, 10);
    }

    // The error of a polynomial through Gauss nodes is largest at the ends, where its value is Σ(even terms) ± Σ(odd terms).
    private double Largest(int unknown, int child, Span<double> coefficients)
    {
        ReadOnlySpan<double> e = correction.Error.AsSpan(correction.Blocks[unknown]);
        correction.Mesh.Expand(e, child, coefficients);
        (double even, double odd) = (0, 0);
        foreach (double coefficient in coefficients)
            (even, odd) = (odd, even + coefficient);
        return Math.Max(Math.Abs(even) + Math.Abs(odd), Vectors.MaxAbs(e[correction.Mesh.NodesOf(child)]));
    }

    /// <summary>
    /// What the finer mesh itself leaves. It is nothing where the coefficients fall geometrically. At a kink they fall like a
    /// power, and their tail adds up to about the last one times their number.
    /// </summary>
    private double Unresolved(int unknown, int child, Span<double> coefficients)
    {
        int p = correction.Parents[child];
        if (mesh.Panels[p].Shape == PanelShape.Tip)
            return 0;
        correction.Mesh.Expand(correction.Corrected.AsSpan(correction.Blocks[unknown]), child, coefficients);
        double last = Decay.Tail(coefficients, 3);
        double fall = last / Decay.Tail(coefficients, coefficients.Length - mesh.Panels[p].Order + 2);
        double noise = Vectors.MaxAbs(rounding.Errors.AsSpan(unknown * mesh.Size)[mesh.NodesOf(p)]);
        return fall > SlowFall && last > 2 * noise ? last * coefficients.Length * Math.Min(1, 3 * fall) : 0;
    }
}
