using Urysohn.Numerics;

namespace Urysohn.Methods;

/// <summary>How a vector divides: a block for each unknown, each on its own scale, and perhaps a parameter at the end.</summary>
/// <param name="Unknowns">The number of unknowns.</param>
/// <param name="Length">The length of each one's block.</param>
/// <param name="ParameterScale">The scale of the parameter, if there is one.</param>
internal readonly record struct Blocks(int Unknowns, int Length, double? ParameterScale = null)
{
    public int Count => Unknowns + (ParameterScale is null ? 0 : 1);

    public int Size => Unknowns * Length + Count - Unknowns;

    public Range this[int block] => (block * Length)..(block < Unknowns ? (block + 1) * Length : Size);

    /// <summary>The largest size in each block.</summary>
    public double[] Sizes(ReadOnlySpan<double> vector)
    {
        double[] sizes = new double[Count];
        for (int block = 0; block < sizes.Length; block++)
            sizes[block] = Vectors.MaxAbs(vector[this[block]]);
        return sizes;
    }

    /// <summary>The larger of the two vectors' sizes in each block, with the parameter at its own scale.</summary>
    public double[] Scales(ReadOnlySpan<double> vector, ReadOnlySpan<double> change)
    {
        double[] scales = Sizes(vector);
        for (int block = 0; block < scales.Length; block++)
            scales[block] = block == Unknowns ? ParameterScale!.Value : Math.Max(scales[block], Vectors.MaxAbs(change[this[block]]));
        return scales;
    }

    /// <summary>The largest entry, relative to the scale of its block. Blocks of scale zero do not count.</summary>
    public double Norm(ReadOnlySpan<double> vector, double[] scales)
    {
        double norm = 0;
        for (int block = 0; block < scales.Length; block++)
            norm = scales[block] == 0 ? norm : Math.Max(norm, Vectors.MaxAbs(vector[this[block]]) / scales[block]);
        return norm;
    }

    /// <summary>Each block times its scale to the given power. A scale of zero counts as the largest.</summary>
    public double[] Scaled(ReadOnlySpan<double> vector, double[] scales, int power)
    {
        double[] scaled = new double[vector.Length];
        for (int block = 0; block < scales.Length; block++)
        {
            double scale = scales[block] > 1e-300 ? scales[block] : scales.Max() > 1e-300 ? scales.Max() : 1;
            Elementwise.Affine(vector[this[block]], power > 0 ? scale : 1 / scale, 0, scaled.AsSpan(this[block]));
        }

        return scaled;
    }
}
