using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

public class SplineTests
{
    public static TheoryData<string, int> AllProjectors => new()
    {
        { "q2", 2 }, { "q2db", 2 }, { "q3", 3 }, { "least", 1 }, { "least", 2 }, { "least", 3 }, { "least", 4 }, { "least", 5 }, { "least", 6 }, { "least", 7 },
    };

    [Theory, MemberData(nameof(AllProjectors))]
    public void Projector_reproduces_every_spline_in_its_space(string name, int degree)
    {
        Random random = new(1);
        int fewest = QuasiInterpolants.FewestCells(degree);
        double[][] meshes =
        [
            Even(fewest), Even(fewest + 1), Even(fewest + 2), Even(30),
            [.. Enumerable.Range(0, fewest + 1).Select(j => j + random.NextDouble() / 2)],
            [.. Enumerable.Range(0, 25).Select(j => 1e-9 * (j + random.NextDouble() / 2))],
            [0, .. Enumerable.Range(-60, 61).Select(j => Math.ScaleB(1, j))],
            [.. Enumerable.Range(0, 45).Select(j => 1 - Math.ScaleB(1, -j)), 1],
        ];
        foreach (double[] knots in meshes)
        {
            SplineSpace space = new(degree, knots);
            SparseRows functionals = Functionals(name, space);
            double[] coefficients = [.. Enumerable.Range(0, space.Dimension).Select(_ => 2 * random.NextDouble() - 1)];
            double[] found = Times(functionals, Times(space.BasisAt(space.Nodes), coefficients));
            Assert.Equal(space.Dimension, found.Length);

            // A functional magnifies the rounding of the values by the sum of its weights.
            for (int i = 0; i < found.Length; i++)
                Assert.Equal(coefficients[i], found[i], 4e-15 * functionals.Run(i).ToArray().Sum(Math.Abs));
        }
    }

    // The first three norms are the paper's; the others come from NumPy and SciPy implementations, to the digits given.
    [Theory]
    [InlineData("q2", 2, 2.34, 0.005)]
    [InlineData("q2db", 2, 3, 0.005)]
    [InlineData("q3", 3, 2.25, 0.005)]
    [InlineData("least", 1, 1.6, 0.05)]
    [InlineData("least", 2, 2.1, 0.05)]
    [InlineData("least", 3, 2.9, 0.05)]
    [InlineData("least", 4, 4.649, 0.0005)]
    [InlineData("least", 5, 9.5, 0.05)]
    [InlineData("least", 6, 31, 0.5)]
    [InlineData("least", 7, 133, 0.5)]
    public void Projector_has_its_known_norm(string name, int degree, double norm, double rounding) =>
        Assert.Equal(norm, Norm(name, new(degree, Even(24))), rounding);

    [Theory, MemberData(nameof(AllProjectors))]
    public void Grading_by_two_over_sixty_levels_costs_no_more_than_over_twenty(string name, int degree)
    {
        double Graded(int levels) => Norm(name, new(degree, [0, .. Enumerable.Range(-levels, levels + 1).Select(j => Math.ScaleB(1, j))]));
        Assert.Equal(1, Graded(60) / Graded(20), 1e-6);
    }

    [Theory, MemberData(nameof(AllProjectors))]
    public void Projector_commutes_with_reflection_on_even_knots(string name, int degree)
    {
        SplineSpace space = new(degree, Even(20));
        double[] values = [.. space.Nodes.Select(x => Math.Sin(90 * x * x))];
        double[] direct = Times(Functionals(name, space), values), reflected = Times(Functionals(name, space), [.. Enumerable.Reverse(values)]);
        Assert.All(direct.Zip(Enumerable.Reverse(reflected)), pair => Assert.Equal(pair.First, pair.Second, 1e-11));
    }

    [Theory]
    [InlineData("q2")]
    [InlineData("q2db")]
    public void Quadratic_projector_has_order_three_and_order_four_at_the_nodes(string name)
    {
        double Error(int cells, int samples)
        {
            SplineSpace space = new(2, Even(cells));
            double[] points = Even(samples * cells), coefficients = Times(Functionals(name, space), [.. space.Nodes.Select(Math.Exp)]);
            return Times(space.BasisAt(points), coefficients).Zip(points, (value, x) => Math.Abs(value - Math.Exp(x))).Max();
        }

        Assert.Equal(3, Math.Log2(Error(64, 20) / Error(128, 20)), 0.1);
        Assert.Equal(4, Math.Log2(Error(64, 2) / Error(128, 2)), 0.1);
    }

    [Fact]
    public void Basis_is_right_for_points_in_any_order_and_just_outside()
    {
        // Marsden's identity: the coefficients of x are the means of d neighbouring knots.
        SplineSpace space = new(3, [0, 0.1, 0.5, 0.6, 1]);
        double[] points = [0.9, 0.05, 1 + 2e-16, 0.5, -1e-17, 0.55, 0.1], means = [0, 0.1 / 3, 0.2, 0.4, 0.7, 2.6 / 3, 1];
        Assert.All(points.Zip(Times(space.BasisAt(points), means)), pair => Assert.Equal(pair.First, pair.Second, 5e-16));
    }

    private static double[] Even(int cells) => [.. Enumerable.Range(0, cells + 1).Select(j => (double)j / cells)];

    private static SparseRows Functionals(string name, SplineSpace space) => name switch
    {
        "q2" => QuasiInterpolants.Q2(space),
        "q2db" => QuasiInterpolants.Q2dB(space),
        "q3" => QuasiInterpolants.Q3(space),
        _ => QuasiInterpolants.LeastNorm(space),
    };

    private static double[] Times(SparseRows matrix, double[] x)
    {
        double[] y = new double[matrix.Count];
        matrix.Multiply(x, y);
        return y;
    }

    /// <summary>The largest value of the Lebesgue function, sampled at 100 points a cell.</summary>
    private static double Norm(string name, SplineSpace space)
    {
        SparseRows functionals = Functionals(name, space);
        SparseRows basis = space.BasisAt([.. space.Knots.Zip(space.Knots.Skip(1)).SelectMany(cell => Even(100).Select(x => double.Lerp(cell.First, cell.Second, x)))]);
        double[] lebesgue = new double[basis.Count];
        for (int node = 0; node < space.Nodes.Length; node++)
        {
            double[] unit = new double[space.Nodes.Length];
            unit[node] = 1;
            lebesgue = [.. Times(basis, Times(functionals, unit)).Zip(lebesgue, (value, sum) => sum + Math.Abs(value))];
        }

        return lebesgue.Max();
    }
}
