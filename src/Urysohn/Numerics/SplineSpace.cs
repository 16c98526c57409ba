namespace Urysohn.Numerics;

/// <summary>
/// The splines of degree d and class C^(d−1) on n cells. With the end knots repeated, B-spline i lives on cells i − d … i.
/// </summary>
internal sealed class SplineSpace
{
    /// <summary>The knots are the ends of the cells, in strictly increasing order.</summary>
    public SplineSpace(int degree, double[] knots)
    {
        (Degree, Knots, Nodes) = (degree, knots, new double[2 * knots.Length - 1]);
        for (int j = 0; j < Nodes.Length; j++)
            Nodes[j] = j % 2 == 0 ? knots[j / 2] : (knots[j / 2] + knots[j / 2 + 1]) / 2;
    }

    public int Degree { get; }

    public double[] Knots { get; }

    public int Cells => Knots.Length - 1;

    public int Dimension => Cells + Degree;

    /// <summary>The 2n + 1 knots and midpoints.</summary>
    public double[] Nodes { get; }

    /// <summary>
    /// Row i holds the B-splines at point i, by the recurrence of Cox and de Boor. A point outside is moved to the nearest end.
    /// </summary>
    public SparseRows BasisAt(ReadOnlySpan<double> points)
    {
        int d = Degree, cell = -1;
        int[] firstColumns = new int[points.Length], offsets = new int[points.Length + 1];
        double[] entries = new double[points.Length * (d + 1)];

        // What the points of one cell share: the 2d knots around it, and the recurrence's divisors.
        Span<double> knots = stackalloc double[2 * d], reciprocals = stackalloc double[d * (d + 1) / 2];
        for (int i = 0; i < points.Length; i++)
        {
            double x = Math.Clamp(points[i], Knots[0], Knots[^1]);
            if (cell < 0 || !(Knots[cell] <= x && x < Knots[cell + 1]))
                Surroundings(cell = CellOf(x, cell + 1), knots, reciprocals);

            Span<double> b = entries.AsSpan(i * (d + 1), d + 1);
            b[0] = 1;
            for (int k = 1, next = 0; k <= d; k++)
            {
                double carried = 0;
                for (int j = 0; j < k; j++)
                {
                    double share = b[j] * reciprocals[next++];
                    b[j] = carried + (knots[d + j] - x) * share;
                    carried = (x - knots[d + j - k]) * share;
                }

                b[k] = carried;
            }

            (firstColumns[i], offsets[i + 1]) = (cell, offsets[i] + d + 1);
        }

        return new(firstColumns, offsets, entries);
    }

    private int CellOf(double x, int likely)
    {
        if (likely < Cells && Knots[likely] <= x && x < Knots[likely + 1])
            return likely;
        int found = Array.BinarySearch(Knots, x);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Cells - 1);
    }

    private void Surroundings(int cell, Span<double> knots, Span<double> reciprocals)
    {
        int d = Degree;
        for (int j = 0; j < knots.Length; j++)
            knots[j] = Knots[Math.Clamp(cell - d + 1 + j, 0, Cells)];
        for (int k = 1, next = 0; k <= d; k++)
        {
            for (int j = 0; j < k; j++)
                reciprocals[next++] = 1 / (knots[d + j] - knots[d + j - k]);
        }
    }
}
