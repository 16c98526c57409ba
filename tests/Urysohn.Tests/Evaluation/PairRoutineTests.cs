using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Tests.Evaluation;

public sealed class PairRoutineTests
{
    private static readonly Expr S = Expr.Variable("s"), P = Expr.Variable("p"), T = Expr.Variable("t"), U = Expr.Variable("u");

    private readonly EvaluationContext context = new();
    private readonly Random random = new(6);

    public static TheoryData<int> Widths => [8, 4, 2];

    [Theory, MemberData(nameof(Widths))]
    public void Sums_and_entries_of_random_kernels_match_scalar_evaluation(int lanes)
    {
        for (int trial = 0; trial < 300; trial++)
        {
            List<Expr> nodes = RandomGraph.Nodes(random, [S, P, T, U], trial % 15);
            Expr kernel = trial % 15 == 0 ? nodes[trial / 15 % nodes.Count] : nodes[^1];
            (int m, int n) = (trial % 31) switch { 0 => (6, 531), 1 => (70, 9), _ => (random.Next(6), random.Next(35)) };
            double[] s = Values(m + 3), t = Values(n + 2), u = Values(n + 2), w = Values(n), factors = Values(m);
            Side rows = new([new(s, 1), new([0.7], IsUniform: true)], 2, m), columns = new([t, u], 2, n);

            PairRoutine routine = new(kernel, [S, P], [T, U], lanes);
            double[] sums = Ones(m), magnitudes = Ones(m), matrix = Ones(m * (n + 1));
            routine.Sum(rows, columns, w, sums, magnitudes, context);
            routine.AddTo(rows, columns, w, factors, matrix, n + 1, context);

            for (int i = 0; i < m; i++)
            {
                double[] terms = [.. w.Select((wj, j) => wj * RandomGraph.ValueOf(kernel, [S, P, T, U], [s[i + 3], 0.7, t[j + 2], u[j + 2]]))];
                double size = 1 + terms.Sum(Math.Abs);
                AssertClose(1 + terms.Sum(), sums[i], size * n);
                AssertClose(size, magnitudes[i], size * n);
                for (int j = 0; j < n; j++)
                    AssertClose(1 + factors[i] * terms[j], matrix[i * (n + 1) + j], 1 + Math.Abs(factors[i] * terms[j]));
                Assert.Equal(1, matrix[i * (n + 1) + n]);
            }
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void Sum_of_a_row_depends_neither_on_the_other_rows_nor_on_the_magnitudes(int lanes)
    {
        PairRoutine routine = new(Expr.Of(Op.Sin, S * T), [S], [T], lanes);
        double[] s = [1e15, .. Values(40)], t = Values(777), w = Values(777), together = new double[41], alone = new double[41];
        routine.Sum(new([s], 0, 41), new([t], 0, 777), w, together, new double[41], context);
        for (int i = 0; i < 41; i++)
            routine.Sum(new([s], i, 1), new([t], 0, 777), w, alone.AsSpan(i), [], context);
        Assert.Equal(together, alone);
    }

    [Theory, MemberData(nameof(Widths))]
    public void Long_sum_stays_accurate(int lanes)
    {
        // Added one by one, these 50,000 tenths are off by 7e-13 of their sum.
        double[] sum = [0];
        new PairRoutine(T, [], [T], lanes).Sum(new([], 0, 1), new([new([0.1], IsUniform: true)], 0, 50_000), Ones(50_000), sum, [], context);
        Assert.Equal(5000, sum[0], 5000 * 1e-15);
    }

    [Theory, MemberData(nameof(Widths))]
    public void Infinite_value_in_the_last_column_gives_an_infinite_sum(int lanes)
    {
        double[] sum = [0];
        new PairRoutine(1 / (S - T), [S], [T], lanes).Sum(new([new([3])], 0, 1), new([new([1, 2, 3])], 0, 3), Ones(3), sum, [], context);
        Assert.Equal(double.PositiveInfinity, sum[0]);
    }

    [Fact]
    public void Cancellation_stops_a_sweep()
    {
        double[] x = Values(100);
        EvaluationContext cancelled = new(cancellation: new(canceled: true));
        Assert.Throws<OperationCanceledException>(() => new PairRoutine(S * T, [S], [T]).Sum(new([x], 0, 100), new([x], 0, 100), x, new double[100], [], cancelled));
    }

    private static void AssertClose(double expected, double actual, double size)
    {
        if (double.IsFinite(expected))
            Assert.Equal(expected, actual, 4e-16 * size);
        else
            Assert.Equal(expected, actual);
    }

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    private double[] Values(int count) => RandomGraph.Values(random, count);
}
