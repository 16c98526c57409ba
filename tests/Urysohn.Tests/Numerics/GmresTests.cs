using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

public class GmresTests
{
    [Theory]
    [InlineData(1e-200, 1000)]
    [InlineData(1, 1000)]
    [InlineData(1e200, 1000)]
    [InlineData(1, 3)]
    public void Second_kind_system_is_solved_at_any_scale_and_across_restarts(double scale, int restart)
    {
        LinearMap matrix = IdentityMinus((i, j) => Math.Sin(i * j + j) / 20);
        double[] exact = [.. Enumerable.Range(0, 60).Select(i => scale * Math.Cos(i))], b = new double[60], x = new double[60];
        matrix(exact, b);
        Assert.True(Gmres.Solve(matrix, b, x, 1e-14, 200, restart, default).Converged);
        Assert.All(x.Zip(exact), pair => Assert.Equal(pair.Second, pair.First, 2e-13 * scale));
    }

    [Fact]
    public void Perturbation_of_rank_two_takes_three_steps()
    {
        GmresResult result = Gmres.Solve(IdentityMinus((i, j) => Math.Cos(i - 2 * j) / 9), Ramp(24), new double[24], 1e-14, 100);
        Assert.Equal((true, 3), (result.Converged, result.Iterations));
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(24, 1)]
    [InlineData(24, 1e-6)]
    [InlineData(100, 1e9)]
    public void Singular_inconsistent_system_does_not_converge(int n, double inconsistency)
    {
        // The matrix subtracts the mean, so no right side with a mean is in its range.
        double[] b = [.. Ramp(n).Select(value => value - (n + 1) / 2.0 + inconsistency)];
        Assert.False(Gmres.Solve(IdentityMinus((_, _) => 1.0 / n), b, new double[n], 1e-10, 100).Converged);
    }

    [Fact]
    public void Zero_is_solved_and_NaN_fails_without_a_product()
    {
        LinearMap unused = (_, _) => Assert.Fail("no product is needed");
        double[] x = [1, 2];
        Assert.Equal(new(true, 0, 0), Gmres.Solve(unused, [0, 0], x, 1e-10, 10));
        Assert.Equal([0, 0], x);
        Assert.Equal(new(false, 0, double.NaN), Gmres.Solve(unused, [1, double.NaN], x, 1e-10, 10));
        Assert.Equal(new(false, 1, double.NaN), Gmres.Solve((_, y) => y.Fill(double.NaN), [1, 2], x, 1e-10, 10));
    }

    [Fact]
    public void Iteration_limit_and_cancellation_are_kept()
    {
        LinearMap matrix = IdentityMinus((i, j) => Math.Sin(i * j + j));
        GmresResult result = Gmres.Solve(matrix, Ramp(50), new double[50], 1e-12, 5);
        Assert.Equal((false, 5), (result.Converged, result.Iterations));
        Assert.Throws<OperationCanceledException>(() => Gmres.Solve(matrix, Ramp(50), new double[50], 1e-12, 5, new CancellationToken(true)));
    }

    private static double[] Ramp(int n) => [.. Enumerable.Range(1, n).Select(i => (double)i)];

    private static LinearMap IdentityMinus(Func<int, int, double> entry) => (x, y) =>
    {
        for (int i = 0; i < x.Length; i++)
        {
            y[i] = x[i];
            for (int j = 0; j < x.Length; j++)
                y[i] -= entry(i, j) * x[j];
        }
    };
}
