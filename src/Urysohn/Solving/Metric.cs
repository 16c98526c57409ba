using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Lengths and angles of vectors (x, λ), each unknown and the parameter on its own scale, so that no units matter.</summary>
/// <param name="Sizes">The scale of each unknown. One of scale zero does not count.</param>
/// <param name="Span">The scale of the parameter.</param>
internal sealed record Metric(double[] Sizes, double Span)
{
    /// <summary>The largest entry, relative to its scale.</summary>
    public double Norm(double[] v) => Vectors.MaxAbs(Relative(v));

    /// <summary>The distance between two stations, in the chart of the second.</summary>
    public double Distance(Station a, Station b) => Norm(b.Vector.Plus(-1, a.Chart.Carry(a.Vector, b.Chart)));

    /// <summary>The root mean square over the domain, which a change on a sliver of it hardly moves.</summary>
    public double MeanNorm(double[] v, Mesh mesh)
    {
        double[] relative = Relative(v);
        double length = mesh.Weights.Sum();
        double Weight(int i) => i == v.Length - 1 ? 1 : mesh.Weights[i % mesh.Size] / length;
        return Math.Sqrt(relative.Select((entry, i) => entry * entry * Weight(i)).Sum());
    }

    /// <summary>The vector at a given length.</summary>
    public double[] Resized(double[] v, double length)
    {
        double[] resized = new double[v.Length];
        Elementwise.Affine(v, length / Norm(v), 0, resized);
        return resized;
    }

    /// <summary>The direction of a <see cref="Methods.Border"/> whose plane is at right angles to the vector.</summary>
    public double[] Normal(double[] v) => Relative(Relative(Resized(v, 1)));

    private double[] Relative(double[] v)
    {
        double[] relative = new double[v.Length];
        int length = (v.Length - 1) / Sizes.Length;
        for (int u = 0; u < Sizes.Length; u++)
            Elementwise.Affine(v.AsSpan(u * length, length), Sizes[u] > 1e-290 ? 1 / Sizes[u] : 0, 0, relative.AsSpan(u * length, length));
        relative[^1] = v[^1] / Span;
        return relative;
    }
}
