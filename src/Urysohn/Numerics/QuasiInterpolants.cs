namespace Urysohn.Numerics;

/// <summary>
/// Projectors πx = Σ λᵢ(x) Bᵢ onto splines. Row i holds the weights of λᵢ on the nodes, and λᵢ(Bⱼ) = δᵢⱼ.
/// Q2, Q2dB and Q3 are those used by Dagnino, Dallefrate and Remogna.
/// </summary>
internal static class QuasiInterpolants
{
    // The middle Bernstein coefficient of a parabola, from its values at the ends and the middle of a cell.
    private static readonly double[] Bernstein = [-0.5, 2, -0.5];

    public static int FewestCells(int degree) => degree <= 2 ? 1 : degree;

    public static SparseRows Q2(SplineSpace space) =>
        IsEven(space.Knots) ? Repeated(space, [[1], Bernstein], Over(14, [1, -4, 0, 20, 0, -4, 1])) : LeastNorm(space);

    public static SparseRows Q2dB(SplineSpace space) =>
        SparseRows.Of(space.Dimension, i => i == 0 ? (0, [1]) : i <= space.Cells ? (2 * i - 2, Bernstein) : (2 * space.Cells, [1]));

    public static SparseRows Q3(SplineSpace space) => IsEven(space.Knots)
        ? Repeated(
            space,
            [[1], Over(18, [-5, 40, -24, 8, -1]), Over(24, [3, -24, 57, 0, -19, 8, -1])],
            Over(30, [-1, 8, -19, 0, 54, 0, -19, 8, -1]))
        : LeastNorm(space);

    /// <summary>The weights of least ℓ² norm on the nodes in the support of each B-spline.</summary>
    public static SparseRows LeastNorm(SplineSpace space)
    {
        int d = space.Degree;
        if (space.Cells <= d || !IsEven(space.Knots))
            return SparseRows.Of(space.Dimension, Functionals(space));

        // Even knots have only d + 1 different functionals, and d + 1 cells show them all.
        double[] knots = new double[d + 2];
        for (int j = 0; j < knots.Length; j++)
            knots[j] = j;
        var functional = Functionals(new(d, knots));
        double[][] ends = new double[d][];
        for (int i = 0; i < d; i++)
            ends[i] = functional(i).Weights;
        return Repeated(space, ends, functional(d).Weights);
    }

    private static double[] Over(double denominator, double[] numerators) =>
        Array.ConvertAll(numerators, numerator => numerator / denominator);

    /// <summary>Whether the knots differ from even ones by rounding alone.</summary>
    private static bool IsEven(double[] knots)
    {
        double a = knots[0], b = knots[^1], rounding = 1e-15 * Math.Max(Math.Abs(a), Math.Abs(b));
        for (int j = 1; j < knots.Length - 1; j++)
        {
            if (!(Math.Abs(a + (b - a) * j / (knots.Length - 1) - knots[j]) <= rounding))
                return false;
        }

        return true;
    }

    /// <summary>The d functionals of the left end, one stencil moved along the interior, and the left end's mirror image.</summary>
    private static SparseRows Repeated(SplineSpace space, double[][] ends, double[] interior) => SparseRows.Of(space.Dimension, i =>
    {
        if (i < ends.Length)
            return (0, ends[i]);
        if (i < space.Cells)
            return (2 * (i - ends.Length), interior);
        double[] mirrored = [.. ends[space.Dimension - 1 - i]];
        Array.Reverse(mirrored);
        return (space.Nodes.Length - mirrored.Length, mirrored);
    });

    private static Func<int, (int FirstNode, double[] Weights)> Functionals(SplineSpace space)
    {
        int d = space.Degree, n = space.Cells;
        SparseRows basis = space.BasisAt(space.Nodes);
        return i =>
        {
            // c cells have 2c + 1 nodes and c + d splines, so an end functional must reach d − 1 cells.
            int first = Math.Max(0, Math.Min(i - d, n - (d - 1))), end = Math.Min(n, Math.Max(i + 1, d - 1));
            double[][] splines = new double[end - first + d][];
            for (int j = 0; j < splines.Length; j++)
            {
                splines[j] = new double[2 * (end - first) + 1];
                for (int node = 0; node < splines[j].Length; node++)
                {
                    int place = first + j - basis.FirstColumn(2 * first + node);
                    splines[j][node] = place >= 0 && place <= d ? basis.Run(2 * first + node)[place] : 0;
                }
            }

            return (2 * first, Dual(splines, i - first));
        };
    }

    /// <summary>
    /// The shortest w with w·vᵢ = 1 and w·vⱼ = 0 for j ≠ i. It lies along the part of vᵢ that is orthogonal to the others,
    /// which Gram–Schmidt finds in place; its second pass makes the orthogonality good to rounding on any knots.
    /// </summary>
    private static double[] Dual(double[][] vectors, int i)
    {
        double[] original = [.. vectors[i]];
        (vectors[i], vectors[^1]) = (vectors[^1], vectors[i]);
        for (int k = 0; k < vectors.Length; k++)
        {
            double[] v = vectors[k];
            for (int j = 0; j < 2 * k; j++)
                Vectors.AddScaled(v, -Vectors.Dot(v, vectors[j % k]), vectors[j % k]);
            vectors[k] = Over(k < vectors.Length - 1 ? Math.Sqrt(Vectors.Dot(v, v)) : Vectors.Dot(v, original), v);
        }

        return vectors[^1];
    }
}
