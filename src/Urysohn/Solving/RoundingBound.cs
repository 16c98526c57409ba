using Urysohn.Expressions;
using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The rounding errors ν of the equations, as errors of the solution: an estimate of |J⁻¹|·ν.</summary>
internal sealed class RoundingBound
{
    /// <summary>Evaluating a panel's polynomial loses a few units in the last place.</summary>
    private const double Evaluation = 8 * Rounding.Unit;

    /// <summary>Between the nodes, and most at a panel's ends, the polynomial adds up their independent errors.</summary>
    private const double BetweenNodes = 3;

    /// <summary>An amplification beyond this is that of a singular matrix.</summary>
    private const double Singular = 1e13;

    public RoundingBound(Nystrom system, NewtonResult solved)
    {
        (Blocks blocks, Snapshot snapshot) = (system.Blocks, solved.Last.Snapshot);
        PointwiseInverse pointwise = snapshot.Jacobian.Pointwise;
        Local = pointwise.Apply(snapshot.Noise, bySize: true);

        // Without any noise, as for x ≡ 0, the amplification is still wanted.
        bool isExact = Vectors.MaxAbs(snapshot.Noise) == 0;
        double[] noise = isExact ? [.. snapshot.Noise.Select(_ => 1.0)]
            : system.Model.Traits.HasLocalFeedback ? Levelled(snapshot.Noise, system.Mesh)
            : snapshot.Noise;
        double[] local = isExact ? pointwise.Apply(noise, bySize: true) : Local;
        double[] unamplified = (blocks with { ParameterScale = null }).Sizes(local);

        Errors = Response(noise, local, blocks, pointwise, solved.Inverse!);
        Bounds = blocks.Sizes(Errors);
        for (int u = 0; u < blocks.Unknowns; u++)
            Amplification = unamplified[u] > 0 ? Math.Max(Amplification, Bounds[u] / unamplified[u]) : Amplification;
        if (isExact && Amplification < Singular)
            (Errors, Bounds, unamplified) = (new double[blocks.Size], new double[blocks.Count], new double[blocks.Unknowns]);

        // Far from zero the nodes themselves are rounded, by ε·|a|/(b − a) of the interval.
        Domain domain = snapshot.Source.Model.Domain;
        OfNodes = 4 * Rounding.Unit * Math.Max(0, Math.Max(domain.Start, -domain.End)) / domain.Length;
        Scales = blocks.Sizes(solved.Root);
        for (int u = 0; u < blocks.Unknowns; u++)
        {
            Bounds[u] += BetweenNodes * unamplified[u] + (Evaluation + OfNodes) * Scales[u];
            Scales[u] = Math.Max(Scales[u], 1e13 * unamplified[u]);
        }

        if (blocks.ParameterScale is double scale)
            (Bounds[^1], Scales[^1]) = (Bounds[^1] + Evaluation * Scales[^1], scale);
    }

    /// <summary>At each node, the error that its own equation makes.</summary>
    public double[] Local { get; }

    /// <summary>At each node, the error that all equations together may make.</summary>
    public double[] Errors { get; }

    /// <summary>For each unknown, over the whole domain.</summary>
    public double[] Bounds { get; }

    /// <summary>The size of each unknown, or more for one that is mostly rounding, so that its noise does not drown the others.</summary>
    public double[] Scales { get; }

    /// <summary>The relative error of anything on the domain, from the rounding of its nodes.</summary>
    public double OfNodes { get; }

    /// <summary>By how much the equation magnifies an error: about ‖(I − T′)⁻¹‖.</summary>
    public double Amplification { get; } = 1;

    /// <summary>|J⁻¹(±ν)|, twice. Signs with a steady and a random part reach every mode; then they follow the worst one.</summary>
    private static double[] Response(double[] noise, double[] local, Blocks blocks, PointwiseInverse pointwise, Inverse inverse)
    {
        double[] signed = new double[blocks.Size], errors = new double[blocks.Size];
        local.CopyTo(errors, 0);
        ulong state = 0;
        for (int i = 0; i < noise.Length; i++, state = state * 6364136223846793005 + 1442695040888963407) // Knuth's MMIX generator
            signed[i] = state >> 62 == 3 ? -noise[i] : noise[i];

        // One mode holds about 1/√N of a random vector, and an iteration must not stop short of it.
        for (int pass = 0; pass < 2; pass++)
        {
            if (inverse(signed, 0.01 / Math.Sqrt(signed.Length)) is not { } response)
                return [.. errors.Select(_ => double.PositiveInfinity)];
            double[] direct = pointwise.Apply(signed);
            for (int i = 0; i < errors.Length; i++)
                errors[i] = Math.Max(errors[i], Math.Abs(response[i]));
            for (int i = 0; i < noise.Length; i++)
                signed[i] = Math.CopySign(noise[i], response[i] - direct[i]);
        }

        return errors;
    }

    /// <summary>A polynomial rounds in proportion to its largest value, which matters where a solution grows across a panel.</summary>
    private static double[] Levelled(double[] noise, Mesh mesh)
    {
        double[] levelled = [.. noise];
        for (int start = 0; start < noise.Length; start += mesh.Size)
        {
            for (int p = 0; p < mesh.Panels.Length; p++)
            {
                Span<double> own = levelled.AsSpan(start)[mesh.NodesOf(p)];
                double least = Vectors.MaxAbs(own) / 16;
                foreach (ref double value in own)
                    value = Math.Max(value, least);
            }
        }

        return levelled;
    }
}
