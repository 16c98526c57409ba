using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Tests.Numerics;

/// <summary>Errors are in ulps from the scalar function, which is itself rounded, so each bound allows for both.</summary>
public sealed class ElementaryTests
{
    private static readonly double[] Edges =
    [
        0, double.Epsilon, 1e-310, 2.2250738585072014e-308, 1e-100, 1e-17, 0.25, 0.5, 0.75, 1, 2, 3, 20, 40, 128, 129, 708.5, 709.5,
        709.782712893384, 709.79, 710.4, 711, 744, 745.13, 745.14, 746, 1e12, 1e22, double.MaxValue, double.PositiveInfinity, double.NaN,
    ];

    private readonly Random random = new(4);

    [Theory]
    [InlineData("Exp", 1)]
    [InlineData("Expm1", 3)]
    [InlineData("Log", 1)]
    [InlineData("Log1p", 2)]
    [InlineData("Sin", 2)]
    [InlineData("Cos", 2)]
    [InlineData("Tan", 3)]
    [InlineData("Atan", 2)]
    [InlineData("Sinh", 3)]
    [InlineData("Cosh", 2)]
    [InlineData("Tanh", 4)]
    public void Function_is_within_a_few_ulps_over_the_whole_range(string name, double ulps)
    {
        double[] sizes =
        [
            .. Edges, .. Between(0, 4), .. Between(0, 750), .. Powers(-20, 14), .. Powers(-320, 308),
            .. Powers(-16, 0).Select(x => 1 + x), .. Powers(-16, 0).Select(x => 1 - x), .. Powers(0, 13).Select(n => Math.Round(n) * Math.PI / 2),
        ];
        double[] x = [.. sizes, .. sizes.Select(size => -size)];
        Op op = Enum.Parse<Op>(name);
        Check(op, Expr.Of(op, Expr.Variable("x")), x, x, ulps);
    }

    [Fact]
    public void Power_is_within_two_ulps_even_for_tiny_bases()
    {
        Expr power = Expr.Power(Expr.Variable("x"), Expr.Variable("y"));
        Check(Op.Power, power, Powers(-300, 300), Between(-1.1, 1.1), 2);
        Check(Op.Power, power, Between(0, 3), Between(-140, 140), 2);

        double[] edges = [.. Edges, .. Edges.Select(edge => -edge)];
        Check(Op.Power, power, [.. edges.SelectMany(x => edges.Select(_ => x))], [.. edges.SelectMany(_ => edges)], 2);
    }

    [Fact]
    public void Constant_power_loses_at_most_an_ulp_for_each_factor()
    {
        double[] x = [0, 1, -1, double.PositiveInfinity, double.NaN, .. Powers(-15, 15), .. Between(-2, 2)];
        for (double p = -18; p <= 18; p += 0.5)
            Check(Op.Power, Expr.Power(Expr.Variable("x"), p), x, [.. x.Select(_ => p)], Math.Ceiling(Math.Abs(p)) + 1);
    }

    private static void Check(Op op, Expr expression, double[] x, double[] y, double ulps)
    {
        double[] actual = new double[x.Length];
        foreach (int lanes in new[] { 8, 4, 2 })
        {
            new Routine([expression], [Expr.Variable("x"), Expr.Variable("y")], lanes).Run(x.Length, [x, y], [actual], new());
            for (int i = 0; i < x.Length; i++)
            {
                double expected = Scalar.Apply(op, x[i], y[i]), ulp = Math.Abs(expected) - Math.BitDecrement(Math.Abs(expected));
                if (!expected.Equals(actual[i]) && !(double.IsFinite(expected) && Math.Abs(actual[i] - expected) <= ulps * ulp))
                    Assert.Fail($"{op}({x[i]}, {y[i]}) is {expected}, not {actual[i]}, on {lanes} lanes");
            }
        }
    }

    private double[] Between(double least, double most) =>
        [.. Enumerable.Range(0, 20_000).Select(_ => least + (most - least) * random.NextDouble())];

    private double[] Powers(double least, double most) => [.. Between(least, most).Select(exponent => Math.Pow(10, exponent))];
}
