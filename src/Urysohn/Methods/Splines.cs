using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>
/// The splines of a method, and their projector π. A spline is its coefficients, unknown after unknown. Each stretch between
/// breakpoints has splines of its own, so that they can follow a kink or a jump.
/// </summary>
internal sealed class Splines
{
    private readonly SplineSpace[] spaces;
    private readonly SparseRows[] functionals;

    public Splines(Projector projector, IEnumerable<double[]> stretches, Layout layout)
    {
        spaces = [.. stretches.Select(knots => new SplineSpace(projector.Degree, knots))];
        functionals = [.. spaces.Select(space =>
            projector == Projector.Q2 ? QuasiInterpolants.Q2(space)
            : projector == Projector.Q2dB ? QuasiInterpolants.Q2dB(space)
            : projector == Projector.Q3 ? QuasiInterpolants.Q3(space)
            : QuasiInterpolants.LeastNorm(space))];
        IEnumerable<Point> FromInside(double[] nodes) => nodes.Select((node, j) => layout.Approach(node, j + 1 < nodes.Length ? 1 : -1));
        Nodes = PointSet.Of([.. spaces.SelectMany(space => FromInside(space.Nodes))]);
        Dimension = spaces.Sum(space => space.Dimension);
    }

    /// <summary>The knots and the midpoints, where π reads a function.</summary>
    public PointSet Nodes { get; }

    public int Dimension { get; }

    /// <summary>π of the functions with these values at the nodes.</summary>
    public double[] Project(double[] values) => Multiply(functionals, [.. spaces.Select(space => space.Nodes.Length)], values);

    /// <summary>The map from a spline to its values at some points.</summary>
    public Func<double[], double[]> At(PointSet points)
    {
        var bases = new SparseRows[spaces.Length];
        for (int k = 0, start = 0, end = 0; k < spaces.Length; k++, start = end)
        {
            while (end < points.Count && (k == spaces.Length - 1 || points[end] - new Point(spaces[k].Knots[^1]) < 0))
                end++;
            bases[k] = spaces[k].BasisAt(points.Values.AsSpan(start..end));
        }

        int[] widths = [.. spaces.Select(space => space.Dimension)];
        return spline => Multiply(bases, widths, spline);
    }

    /// <summary>A block-diagonal matrix times each function of a system.</summary>
    private static double[] Multiply(SparseRows[] blocks, int[] widths, double[] x)
    {
        double[] y = new double[x.Length / widths.Sum() * blocks.Sum(block => block.Count)];
        for (int k = 0, column = 0, row = 0; column < x.Length; column += widths[k], row += blocks[k].Count, k = (k + 1) % blocks.Length)
            blocks[k].Multiply(x.AsSpan(column, widths[k]), y.AsSpan(row, blocks[k].Count));
        return y;
    }
}
