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

    public RoundingBound(Nystrom system, NewtonResult solved)
    {
        (Blocks blocks, Snapshot snapshot) = (system.Blocks, solved.Last.Snapshot);
        Local = snapshot.Jacobian.Pointwise.Apply(snapshot.Noise, bySize: true);

        // Without any noise, as for x ≡ 0, the amplification is still wanted.
        bool isExact = Vectors.MaxAbs(snapshot.Noise) == 0;
        double[] noise = isExact ? [.. snapshot.Noise.Select(_ => 1.0)] : snapshot.Noise;
        if (system.Model.Traits.HasLocalFeedback)
            noise = Levelled(noise, system.Mesh);
        double[] local = isExact ? snapshot.Jacobian.Pointwise.Apply(noise, bySize: true) : Local;

        // Signs with both a steady and an irregular part reach every mode; the second solve aligns them with the worst.
        double[] signed = new double[blocks.Size];
        Errors = new double[blocks.Size];
        local.CopyTo(Errors, 0);
        ulong state = 0;
        for (int i = 0; i < noise.Length; i++, state = state * 6364136223846793005 + 1442695040888963407) // Knuth's MMIX generator
            signed[i] = state >> 62 == 3 ? -noise[i] : noise[i];
        for (int pass = 0; pass < 2; pass++)
        {
            if (solved.Inverse!(signed, 0.01 / Math.Sqrt(signed.Length)) is not { } response)
            {
                Array.Fill(Errors, double.PositiveInfinity);
                break;
            }

            double[] direct = snapshot.Jacobian.Pointwise.Apply(signed);
            for (int i = 0; i < response.Length; i++)
            {
                Errors[i] = Math.Max(Errors[i], Math.Abs(response[i]));
                if (i < noise.Length)
                    signed[i] = Math.CopySign(noise[i], response[i] - direct[i]);
            }
        }

        Bounds = blocks.Sizes(Errors);
        double[] sizes = blocks.Sizes(solved.Root), unamplified = (blocks with { ParameterScale = null }).Sizes(local);
        for (int u = 0; u < blocks.Unknowns; u++)
            Amplification = unamplified[u] > 0 ? Math.Max(Amplification, Bounds[u] / unamplified[u]) : Amplification;
        if (isExact && Amplification < 1e13)
            (Errors, Bounds) = (new double[blocks.Size], new double[blocks.Count]);

        // Far from zero the nodes themselves are rounded, by ε·|a|/(b − a) of the interval.
        Domain domain = snapshot.Source.Model.Domain;
        double ofNodes = Rounding.Unit * Math.Max(0, Math.Max(domain.Start, -domain.End)) / domain.Length;
        for (int u = 0; u < blocks.Count; u++)
        {
            Bounds[u] += (Evaluation + 2 * ofNodes) * sizes[u];
            sizes[u] = u == blocks.Unknowns ? blocks.ParameterScale!.Value : Math.Max(sizes[u], unamplified[u] * (isExact ? 0 : 1e13));
        }

        Scales = sizes;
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

    /// <summary>At each node, the error that its own equation makes.</summary>
    public double[] Local { get; }

    /// <summary>At each node, the error that all equations together may make.</summary>
    public double[] Errors { get; }

    /// <summary>For each unknown, over the whole domain.</summary>
    public double[] Bounds { get; }

    /// <summary>The size of each unknown, or more for one that is mostly rounding, so that its noise does not drown the others.</summary>
    public double[] Scales { get; }

    /// <summary>By how much the equation magnifies an error: about ‖(I − T′)⁻¹‖.</summary>
    public double Amplification { get; } = 1;
}
