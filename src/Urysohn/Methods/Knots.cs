using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>The knots of a spline method: a sequence for each stretch between breakpoints.</summary>
internal sealed class Knots(double[][] stretches)
{
    public double[][] Stretches => stretches;

    /// <summary>All of them in order, each once.</summary>
    public double[] All { get; } = [.. stretches.SelectMany(stretch => stretch).Distinct()];

    public int Cells => stretches.Sum(stretch => stretch.Length - 1);

    /// <summary>False once cells are so short that their ends are the same numbers.</summary>
    public bool AreDistinct => All.Length == Cells + 1;

    /// <summary>So many even cells on each stretch.</summary>
    public static Knots Even(Layout layout, int cells) =>
        new([.. layout.Breakpoints.Zip(layout.Breakpoints.Skip(1), (a, b) => Even(a.At, b.At, cells))]);

    public static double[] Even(double a, double b, int cells) => [.. Enumerable.Range(0, cells).Select(i => a + (b - a) * i / cells), b];

    /// <summary>Cuts each cell into up to eight, as it asks. The projectors stay bounded while neighbours are within a factor of two.</summary>
    public Knots Split(Func<int, double> parts, Layout layout)
    {
        int cell = 0;
        IEnumerable<double> Inside(double a, double b)
        {
            // At a singularity the error falls like a low power of the cell's length, so that cell is halved many times over.
            int halvings = (int)Math.Clamp(Math.Ceiling(Math.Log2(parts(cell++))), 0, 3);
            IEnumerable<double> Towards(double end, double other) => Enumerable.Range(halvings + 1, layout.IsSingularAt(end) ? 5 * halvings : 0)
                .Select(level => end + Math.ScaleB(other - end, -level))
                .Where(knot => Math.Abs(knot - end) > 1e-14 * Math.Abs(end));
            return Even(a, b, 1 << halvings)[..^1].Concat(Towards(a, b)).Concat(Towards(b, a)).Order();
        }

        return new([.. stretches.Select(knots => Balanced([.. knots.Zip(knots.Skip(1), Inside).SelectMany(inside => inside), knots[^1]]))]);
    }

    private static double[] Balanced(double[] knots)
    {
        double Length(int cell) => cell < 0 || cell + 1 >= knots.Length ? double.PositiveInfinity : knots[cell + 1] - knots[cell];
        bool IsTooLong(int cell) =>
            cell + 1 < knots.Length && Length(cell) > 2.5 * Math.Min(Length(cell - 1), Length(cell + 1))
            && Length(cell) > 1e-14 * Math.Abs(knots[cell]);
        double[] halved = [.. knots.SelectMany((knot, cell) => IsTooLong(cell) ? [knot, knot + Length(cell) / 2] : new[] { knot })];
        return halved.Length == knots.Length ? knots : Balanced(halved);
    }
}
