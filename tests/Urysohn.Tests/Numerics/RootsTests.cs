using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

public class RootsTests
{
    [Theory]
    [InlineData(1e-100)]
    [InlineData(1)]
    [InlineData(-1e100)]
    public void Simple_root_is_found_to_the_last_bit_in_few_steps_at_any_scale(double scale)
    {
        int calls = 0;
        double root = Roots.Bracketed(F, 0, 3 * scale, F(0), F(3 * scale));
        Assert.Equal(Math.Sqrt(2), root / scale, 4.5e-16);
        Assert.InRange(calls, 3, 24);

        double F(double x)
        {
            calls++;
            return x * x - 2 * scale * scale;
        }
    }

    [Theory]
    [InlineData(0.3, 1)]
    [InlineData(0, 1e-9)]
    [InlineData(1e-200, 1e300)]
    [InlineData(-0.7, double.NaN)]
    public void Jump_is_found_between_neighbouring_doubles(double place, double height) =>
        Assert.InRange(Roots.Bracketed(x => x < place ? -1 : height, -1, 1, -1, height), Math.BitDecrement(place), place);

    [Fact]
    public void Multiple_root_is_found_exactly() => Assert.Equal(0.3, Roots.Bracketed(x => Math.Pow(x - 0.3, 9), 0, 1, -Math.Pow(0.3, 9), Math.Pow(0.7, 9)));
}
