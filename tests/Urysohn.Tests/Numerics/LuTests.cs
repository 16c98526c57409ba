using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

public sealed class LuTests
{
    private readonly Random random = new(3);

    public static TheoryData<int> Widths => [8, 4, 2];

    [Theory, MemberData(nameof(Widths))]
    public void Solution_has_a_backward_error_of_rounding(int lanes)
    {
        foreach (int n in Enumerable.Range(0, 42).Concat([64, 127, 531]))
        {
            double[] a = Uniform(n * n), b = Uniform(n), x = [.. b], longer = [.. a, 7];
            new Lu(longer, n, lanes, default).Solve(x);
            for (int i = 0; i < n; i++)
            {
                double[] terms = [.. x.Select((xj, j) => a[i * n + j] * xj)];
                Assert.Equal(b[i], terms.Sum(), 2e-14 * terms.Sum(Math.Abs));
            }

            Assert.Equal(7, longer[^1]);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void Entry_that_is_not_finite_makes_the_matrix_singular_wherever_it_stands(int lanes)
    {
        const int N = 19;
        for (int place = 0; place < N * N; place++)
        {
            foreach (double value in new[] { double.NaN, double.PositiveInfinity })
            {
                double[] identity = [.. Enumerable.Range(0, N * N).Select(i => i % (N + 1) == 0 ? 1.0 : 0)], full = Uniform(N * N);
                identity[place] = full[place] = value;
                Assert.True(new Lu(identity, N, lanes, default).IsSingular);
                Assert.True(new Lu(full, N, lanes, default).IsSingular);
            }
        }
    }

    [Fact]
    public void Singular_matrix_has_no_solution()
    {
        Lu lu = new([49, 49, 49, 49], 2);
        double[] b = [1, 2];
        lu.Solve(b);
        Assert.True(lu.IsSingular);
        Assert.All(b, value => Assert.True(double.IsNaN(value)));
    }

    [Fact]
    public void Cancellation_stops_a_factorisation() =>
        Assert.Throws<OperationCanceledException>(() => new Lu(Uniform(100 * 100), 100, new CancellationToken(canceled: true)));

    private double[] Uniform(int count) => [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
}
