using Urysohn.Cli.Output;

namespace Urysohn.Tests.Cli;

public sealed class DigitsTests
{
    [Theory]
    [InlineData(1.23456789, 4e-5, 2, "1.2346")]
    [InlineData(1.23456789, 6e-5, 2, "1.235")]
    [InlineData(-1e-9, 4e-5, 2, "0.0000")]
    [InlineData(1.0 / 3, 0, 0.5, "0.333333333333333")]
    [InlineData(1.23456789e-12, 4e-16, 2e-12, "1.235e-12")]
    [InlineData(1.23456789e12, 400, 2e12, "1.234567890e+12")]
    [InlineData(1e-20, 1e-16, 1e-20, "0")]
    [InlineData(1.23456789, double.PositiveInfinity, 2, "1.23457")]
    [InlineData(double.NaN, 1, 2, "-")]
    public void Last_place_is_worth_at_least_twice_the_error(double value, double error, double size, string expected) =>
        Assert.Equal(expected, Digits.Right(value, error, size));

    [Fact]
    public void Printed_value_is_within_one_last_place_of_every_value_that_the_bound_allows()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double size = Math.Pow(10, (40 * random.NextDouble()) - 20), value = size * ((2 * random.NextDouble()) - 1);
            double error = size * Math.Pow(10, -2 - (10 * random.NextDouble()));
            string text = Digits.Right(value, error, size);
            if (text == "0")
                continue;

            string[] parts = text.Split('e');
            int decimals = parts[0].Contains('.') ? parts[0].Split('.')[1].Length : 0;
            double unit = Math.Pow(10, (parts is [_, var exponent] ? Run.Number(exponent) : 0) - decimals);
            Assert.True(Math.Abs(Run.Number(text) - value) + error <= unit, $"{value} ± {error} is printed as {text}");
        }
    }

    [Theory]
    [InlineData(1.21e-11, "1.3e-11")]
    [InlineData(9.91e-5, "1.0e-04")]
    [InlineData(2.5e3, "2.5e+03")]
    [InlineData(0, "0")]
    public void Bound_is_rounded_up(double bound, string expected) => Assert.Equal(expected, Digits.Bound(bound));
}
