namespace Urysohn.Tests.Language;

public class RefusalTests
{
    private static EquationException Refused(string text) => Assert.Throws<EquationException>(() => Equation.Parse(text));

    [Theory]
    [InlineData("1/2s", "'(1/2)*s' or '1/(2*s)'")]
    [InlineData("1/2 pi", "'(1/2)*pi' or '1/(2*pi)'")]
    [InlineData("1/st", "'(1/s)*t' or '1/(s*t)'")]
    [InlineData("1/t(1 - s)", "'(1/t)*(1 - s)' or")]
    [InlineData("1/(s + 1)(s + 2)", "'(1/(s + 1))*(s + 2)' or")]
    [InlineData("e^2s", "'e^(2*s)' or 'e^2*s'")]
    [InlineData("e^-st", "'e^(-st)' or 'e^-s*t'")]
    [InlineData("s^1/2", "'s^(1/2)' or '(s^1)/2'")]
    [InlineData("s.^2.^t", "'(s^2)^t' or")]
    [InlineData(@"\sin s/2", @"'\sin(s)/…' or '\sin(s/…)'")]
    [InlineData(@"\cos s t", @"'\cos(s)*t' or '\cos(s*t)'")]
    [InlineData(@"\ln 2 s", @"'\ln(2)*s' or '\ln(2*s)'")]
    [InlineData("√2s", "'sqrt(2)*…' or")]
    [InlineData("2½", "'2 + ½' or '2*½'")]
    [InlineData("(2e-1)e^s", "'2.0e-1' or '2*e - 1'")]
    [InlineData("0,5*s", "'0.5'")]
    [InlineData("s % 0.25", "mod(a, b)")]
    [InlineData("s % (2*a)", "mod(a, b)")]
    [InlineData("s // 2", "floor(a/b)")]
    [InlineData("sinc(s)", "'Sinc[x]' for sin(x)/x, or 'np.sinc(x)'")]
    [InlineData("log(2, s)", "log(x)/log(base)")]
    [InlineData("log[2](s)", "log(x, base)")]
    [InlineData("x^{-1}(t)", "inverse")]
    [InlineData("a(t)", "'a*t' or 'a'")]
    [InlineData("|2|s|-1|", "abs(…)")]
    [InlineData("int_0^2pi r dr", "braces")]
    [InlineData(@"\int_0^12 r dr", "'{12}' or '{1} 2'")]
    public void What_has_two_readings_is_refused_with_both(string typed, string readings)
    {
        string message = Refused($"a = 2; x(s) = int(x(t)*({typed}), t, 0, 1)").Message;
        Assert.Contains("ambiguous", message);
        Assert.Contains(readings, message);
    }

    [Theory]
    [InlineData("int(exp(s*t)*x(t), t, 0, 1) = s", "first-kind")]
    [InlineData("f(s) = s; f(s) = int(x(t), t, 0, s); s in [0, 1]", "first-kind")]
    [InlineData("x'(s) = 1 + int(x(t), t, 0, s); x(0) = 1", "derivative")]
    [InlineData("diff(x(s), s) = int(x(t), t, 0, 1)", "derivative")]
    [InlineData(@"\frac{dx}{ds} = \int_0^1 x(t) dt", "derivative")]
    [InlineData(@"x(s) = \int_0^1 x^{(2)}(t) dt", "derivative")]
    [InlineData("x[s] == Integrate[D[x[t], t], {t, 0, 1}]", "derivative")]
    [InlineData(@"x(s) = \int_0^\infty x(t) dt", "infinite")]
    [InlineData("x(s) = quad(lambda t: x(t), -np.inf, 0)", "infinite")]
    [InlineData(@"x(s) = \int_0^s x(t) dt, s \ge 0", "infinite")]
    [InlineData("u(x,y) = int(int(u(s,t), s, 0, 1), t, 0, 1)", "dimensions")]
    [InlineData("2u(x,y) = int(u(s,y), s, 0, 1)", "dimensions")]
    [InlineData("x(s) = int(exp(1j*s*t)*x(t), t, 0, 1)", "complex")]
    [InlineData("x(s) = sqrt(-1)*int(x(t), t, 0, 1)", "complex")]
    [InlineData(@"x(s) = \fint_0^1 \frac{x(t)}{s-t} dt", "principal value")]
    [InlineData(@"x(s) = \mathrm{P.V.} \int_0^1 \frac{x(t)}{s-t} dt", "Cauchy")]
    [InlineData("x(s) = int(x(t), t, 0, x(0))", "limit of an integral depends on an unknown")]
    [InlineData("x(s) = int(x(x(t)), t, 0, 1)", "argument of 'x' depends")]
    [InlineData("x(s) = int(besselj(t, s)*x(t), t, 0, 1)", "order")]
    public void A_kind_that_is_not_solved_is_refused_by_name(string text, string name) => Assert.Contains(name, Refused(text).Message);

    [Theory]
    [InlineData("", "there is no equation")]
    [InlineData("x(s) = s + 1", "no unknown")]
    [InlineData("x(s) = sinn(s) + int(x(t), t, 0, 1)", "did you mean 'sin' or")]
    [InlineData("lambda = 1; x(s) = lamda*int(x(t), t, 0, 1)", "did you mean 'lambda'")]
    [InlineData("x(s) = rate*int(x(t), t, 0, 1)", "unknown name 'rate'")]
    [InlineData("x(s) = int(test*x(t), t, 0, 1)", "unknown name 'test'")]
    [InlineData(@"x(s) = \gamma s + \int_0^1 x(t) dt", "unknown name 'gamma'")]
    [InlineData(@"x(s) = \gamma(1 - s) + \int_0^1 x(t) dt", "unknown name 'gamma'")]
    [InlineData(@"x(s) = K_0 \int_0^1 x(t) dt", "unknown name 'K_0'")]
    [InlineData("x(s) = t + int(x(t), t, 0, 1)", "unknown name 't'")]
    [InlineData("x(s) - int(K(s,t)*x(t), t, 0, 1) = f(s)", "unknown function 'K'")]
    [InlineData("x(s) = int(x, t, 0, 1)", "as in 'x(t)'")]
    [InlineData("k(s,t) = s; x(s) = int(k(s)*x(t), t, 0, 1)", "takes 2 arguments, not 1")]
    [InlineData("x(s) = int(sin(x(t), t, 0, 1)", "never closed")]
    [InlineData("x(s) = int(x(t), t, 0, 1]", "does not match")]
    [InlineData(@"x(s) = \int_0^1 x(t)", "no differential")]
    [InlineData("c = 0,1; x(s) = c*int(x(t), t, 0, 1)", "decimal")]
    [InlineData("x(s) = 1 000 + int(x(t), t, 0, 1)", "operator is missing")]
    [InlineData("x(s) = 1e999 + int(x(t), t, 0, 1)", "range")]
    [InlineData(@"x(s) = \int_0^1 x(t) dt     (3)", "number of the equation")]
    [InlineData("x(s) = int(x(t), t, 0, 1) + s  -1 < s < 1", "put a comma before it")]
    [InlineData("x(s) = int(x(t), t, 0, 1) + s (0 < s < 2)", "put a comma before it")]
    [InlineData("x(s) = s + int(x(t), t, 0, 1) (0 < s < 2)", "put a comma before it")]
    [InlineData("c = 1; c = 2; x(s) = c*int(x(t), t, 0, 1)", "defined twice")]
    [InlineData("a = b; b = a; x(s) = a*int(x(t), t, 0, 1)", "in terms of itself")]
    [InlineData("x(s) = int(x(t), t, 1, 1)", "empty")]
    [InlineData("x(s) = int(x(t), t, 0, s); s in [1, 0]", "empty")]
    [InlineData("x(s) = int(x(t), t, 0, s)", "'s in [0, b]'")]
    [InlineData("x(s) = int(x(t), t, 0, s); r in [0, 1]", "not 'r'")]
    [InlineData("k(s,t) = t, 0 < t < s; x(s) = int(k(s,t)*x(t), t, 0, 1); s in [0, 1]", "unknown name 's'")]
    [InlineData("x(s) = int(x(t), t, 0, 1); x(0) = 1", "no initial or boundary condition")]
    [InlineData("x(s) = int(x(t), t, 0, 1); guess y(s) = 1", "'y' is not an unknown")]
    [InlineData("x(s) = int(x(t), t, 0, 1); guess x(s) = x(0)", "known function")]
    public void A_fault_is_named(string text, string cause) => Assert.Contains(cause, Refused(text).Message);

    [Fact]
    public void A_message_ends_with_the_line_and_carets_under_the_fault()
    {
        EquationException fault = Refused("a = 1\r\n\tx(s) = a + rate*int(x(t), t, 0, 1)\r\n");
        Assert.Equal((2, 13), (fault.Line, fault.Column));
        Assert.EndsWith("(line 2, column 13)\n   x(s) = a + rate*int(x(t), t, 0, 1)\n              ^^^^", fault.Message);
    }

    [Fact]
    public void A_long_line_is_cut_round_the_fault()
    {
        string padding = string.Concat(Enumerable.Repeat("s + ", 200));
        string[] lines = Refused($"x(s) = {padding}rate + {padding}int(x(t), t, 0, 1)").Message.Split('\n');
        Assert.InRange(lines[1].Length, 0, 120);
        Assert.Equal(lines[1].IndexOf("rate", StringComparison.Ordinal), lines[2].IndexOf('^'));
    }

    [Fact]
    public void Binary_and_overlong_files_are_refused()
    {
        using MemoryStream image = new([0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, 0, 0, 0, 0x0D]), huge = new(new byte[10_000_000]);
        Assert.Contains("binary", Assert.Throws<EquationException>(() => Equation.Parse(image)).Message);
        Assert.Contains("too long", Assert.Throws<EquationException>(() => Equation.Parse(huge)).Message);
        Assert.InRange(huge.Position, 0, 500_000);
    }
}
