using static System.Math;

namespace Urysohn.Tests.Evaluation;

/// <summary>Integrals of known functions, at s = 0.3, against closed forms.</summary>
public class KnownIntegralTests
{
    private const double S = 0.3;

    public static TheoryData<string, double> Integrals => new()
    {
        { "int(cos(500*s*t), t, 0, 1)", Sin(500 * S) / (500 * S) },
        { "int(log(abs(s - t)), t, 0, 1)", S * Log(S) + (1 - S) * Log(1 - S) - 1 },
        { "int((s - t)^-0.9, t, 0, s)", Pow(S, 0.1) / 0.1 },
        { "int(1/sqrt(s^2 - t^2), t, 0, s)", PI / 2 },
        { "int(1/sqrt(t*(1 - t)), t, 0, 1)*s", PI * S },
        { "int(abs(sin(10*t)), t, 1, s)", -(6 + 1 - Cos(10 - 3 * PI) - (1 - Cos(3.0))) / 10 },
        { "int(int(exp(r), r, 0, t), t, 0, s)", Exp(S) - 1 - S },
    };

    // Data are part of the equation, so they must be right to rounding: here of terms of size 1 to 10.
    [Theory, MemberData(nameof(Integrals))]
    public void Known_integral_is_right_to_rounding(string text, double exact) => Assert.Equal(exact, ValueOf(text), 3e-14);

    // Each node t is rounded by ε·s, which is 3e-12 of this spike's width.
    [Fact]
    public void Spike_is_found_and_integrated_to_the_rounding_of_its_nodes() =>
        Assert.Equal(Sqrt(PI), ValueOf("int(exp(-((t - s)/1e-5)^2), t, 0, 1)*1e5"), 3e-12);

    private static double ValueOf(string text) => Equation.Parse("x(s) = 1 + int(x(t), t, 0, 1)/2").ParseFunctions(text)["x"](S);
}
