using System.Buffers;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>Reads functions on a mesh at a fixed list of points, by the polynomial of each point's panel.</summary>
/// <param name="mesh">The mesh.</param>
/// <param name="panels">The panel of each point, or <see cref="Outside"/>.</param>
/// <param name="locals">The local coordinate of each point.</param>
internal sealed class Sampler(Mesh mesh, int[] panels, double[] locals)
{
    /// <summary>A point beyond the mesh, where every function reads as NaN.</summary>
    public const int Outside = -1;

    public int Count => panels.Length;

    public int[] Panels => panels;

    public static Sampler At(Mesh mesh, PointSet points) => At(mesh, points.Anchors, points.Offsets);

    /// <summary>At the points anchor + offset, in any order; no offsets means none.</summary>
    public static Sampler At(Mesh mesh, ReadOnlySpan<double> anchors, ReadOnlySpan<double> offsets = default)
    {
        int[] panels = new int[anchors.Length];
        double[] locals = new double[anchors.Length];
        Point start = mesh.Panels[0].Start, end = mesh.Panels[^1].End;
        double rounding = 1e-15 * Math.Max(Math.Abs(start.Value), Math.Abs(end.Value));
        for (int i = 0, p = 0; i < panels.Length; i++)
        {
            Point point = new(anchors[i], offsets.IsEmpty ? 0 : offsets[i]);
            p = mesh.Locate(point, p);
            panels[i] = point - start >= -rounding && end - point >= -rounding ? p : Outside;
            locals[i] = Math.Clamp(mesh.Panels[p].Local(point), -1, 1);
        }

        return new(mesh, panels, locals);
    }

    /// <summary>Every function of a system, at every point.</summary>
    public double[] ReadAll(ReadOnlySpan<double> x)
    {
        int functions = x.Length / mesh.Size;
        double[] values = new double[functions * Count];
        for (int f = 0; f < functions; f++)
            Read(x.Slice(f * mesh.Size, mesh.Size), 0, values.AsSpan(f * Count, Count));
        return values;
    }

    /// <summary>One function, at as many points from <paramref name="first"/> on as <paramref name="values"/> has room for.</summary>
    public void Read(ReadOnlySpan<double> function, int first, Span<double> values)
    {
        ReadOnlySpan<int> own = panels.AsSpan(first, values.Length);
        (int lowest, int highest) = (int.MaxValue, Outside);
        for (int at = 0; at < own.Length; at += RunLength(own[at..]))
        {
            if (own[at] != Outside)
                (lowest, highest) = (Math.Min(lowest, own[at]), Math.Max(highest, own[at]));
        }

        int origin = highest < 0 ? 0 : mesh.FirstNode(lowest), size = mesh.FirstNode(highest + 1) - origin;
        double[]? rented = size > 256 ? ArrayPool<double>.Shared.Rent(size) : null;
        Span<double> coefficients = rented ?? stackalloc double[size];
        for (int p = lowest; p <= highest; p++)
            mesh.Expand(function, p, coefficients[(mesh.FirstNode(p) - origin)..]);

        for (int at = 0, length; at < own.Length; at += length)
        {
            length = RunLength(own[at..]);
            if (own[at] == Outside)
            {
                values.Slice(at, length).Fill(double.NaN);
            }
            else
            {
                ReadOnlySpan<double> polynomial = coefficients.Slice(mesh.FirstNode(own[at]) - origin, mesh.Panels[own[at]].Order);
                Chebyshev.Evaluate(polynomial, locals.AsSpan(first + at, length), values.Slice(at, length));
            }
        }

        if (rented is not null)
            ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>
    /// The transpose of reading: adds factor·Σ weightsᵢ·(the weight of each node in the value at point first + i) to
    /// <paramref name="row"/>, whose entries stand for whole panels' nodes from <paramref name="firstNode"/> on.
    /// </summary>
    public void AddWeights(int first, ReadOnlySpan<double> weights, double factor, Span<double> row, int firstNode)
    {
        ReadOnlySpan<int> own = panels.AsSpan(first, weights.Length);
        for (int at = 0, length; at < own.Length; at += length)
        {
            length = RunLength(own[at..]);
            int column = own[at] == Outside ? -1 : mesh.FirstNode(own[at]) - firstNode;
            if (column >= 0 && column < row.Length)
                AddRun(locals.AsSpan(first + at, length), weights.Slice(at, length), factor, row.Slice(column, mesh.Panels[own[at]].Order));
        }
    }

    private static void AddRun(ReadOnlySpan<double> z, ReadOnlySpan<double> weights, double factor, Span<double> row)
    {
        Span<double> moments = stackalloc double[row.Length];
        Chebyshev.AddMoments(z, weights, moments);
        Elementwise.Affine(moments, factor, 0, moments);
        Vectors.AddRows(row, moments, GaussRule.Of(row.Length).ToChebyshev);
    }

    /// <summary>How many points in a row lie in the first one's panel.</summary>
    public static int RunLength(ReadOnlySpan<int> panels) => panels.IndexOfAnyExcept(panels[0]) is var end and >= 0 ? end : panels.Length;
}
