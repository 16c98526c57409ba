using Urysohn.Expressions;

namespace Urysohn.Tests.Expressions;

public class IntervalTests
{
    private const double Infinity = double.PositiveInfinity;

    public static TheoryData<string> Operations => [.. Enum.GetValues<Op>().Where(op => op >= Op.Add && op != Op.Select).Select(op => op.ToString())];

    [Theory, MemberData(nameof(Operations))]
    public void Range_holds_every_value_of_the_operation(string name)
    {
        Op op = Enum.Parse<Op>(name);
        Random random = new(1);
        for (int trial = 0; trial < 1500; trial++)
        {
            Interval a = Draw(), b = Draw(), range = Interval.Apply(op, a, b);
            Assert.True(range.Low <= range.High, $"{op}({a}, {b}) = {range}");
            for (int sample = 0; sample < 12; sample++)
            {
                double x = Inside(a), y = Inside(b), value = Scalar.Apply(op, x, y), slack = 1e-13 * (1 + Math.Abs(value));
                if (double.IsFinite(value) && !(op == Op.Divide && y == 0))
                    Assert.True(range.Low - slack <= value && value <= range.High + slack, $"{op}({x}, {y}) = {value}, outside {range} for {a}, {b}");
            }
        }

        double Number() => random.Next(3) == 0 ? random.Next(-6, 7) / 2.0 : 16 * Math.Pow(random.NextDouble(), 2) * (random.Next(3) == 0 ? -1 : 1);

        Interval Draw()
        {
            double x = Number();
            return Interval.Between(x, random.Next(10) switch { < 3 => x, < 6 => x + 2 * random.NextDouble(), < 9 => Number(), _ => Math.CopySign(Infinity, Number()) });
        }

        double Inside(Interval range) => Math.Clamp(random.Next(3) == 0 || double.IsInfinity(range.Width) ? Number() : range.Low + range.Width * random.NextDouble(), range.Low, range.High);
    }

    [Theory]
    [InlineData(nameof(Op.Power), -2, 3, 2, 2, 0, 9)]
    [InlineData(nameof(Op.Power), -2, 3, 3, 3, -8, 27)]
    [InlineData(nameof(Op.Power), -2, 4, -0.5, -0.5, 0.5, Infinity)]
    [InlineData(nameof(Op.Divide), 1, 2, 0, 4, 0.25, Infinity)]
    [InlineData(nameof(Op.Divide), 1, 2, -4, 0, -Infinity, -0.25)]
    [InlineData(nameof(Op.Divide), 1, 2, -1, 1, -Infinity, Infinity)]
    [InlineData(nameof(Op.Multiply), 0, 1, 2, Infinity, 0, Infinity)]
    [InlineData(nameof(Op.Sqrt), -1, 4, 0, 0, 0, 2)]
    [InlineData(nameof(Op.Log), -1, 1, 0, 0, -Infinity, 0)]
    [InlineData(nameof(Op.Sin), 0, 2, 0, 0, 0, 1)]
    [InlineData(nameof(Op.Cos), -1, 4, 0, 0, -1, 1)]
    [InlineData(nameof(Op.Tan), 1, 2, 0, 0, -Infinity, Infinity)]
    [InlineData(nameof(Op.Less), 0, 1, 1, 2, 0, 1)]
    [InlineData(nameof(Op.Less), 1, 2, 0, 1, 0, 0)]
    public void Range_of_one_operation_is_tight(string name, double aLow, double aHigh, double bLow, double bHigh, double low, double high) =>
        Assert.Equal(new(low, high), Interval.Apply(Enum.Parse<Op>(name), new(aLow, aHigh), new(bLow, bHigh)));

    [Fact]
    public void Enclosure_knows_squares_live_branches_and_inputs_that_are_not_leaves()
    {
        Expr s = Expr.Variable("s"), t = Expr.Variable("t"), offset = s - t;
        Expr Choice(double limit) => Expr.Select(Expr.Less(offset, limit), s, Expr.Constant(10));
        Interval[] ranges = new Interval[5];
        new Enclosure([offset * offset, Choice(5), Choice(-5), Choice(0), t], [offset, s]).Evaluate([new(-1, 2), new(3, 4)], ranges);
        Assert.Equal([new(0, 4), new(3, 4), new(10, 10), new(3, 10), Interval.Whole], ranges);
    }
}
