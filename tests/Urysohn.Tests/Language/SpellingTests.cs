using System.Globalization;
using System.Text;
using Urysohn.Expressions;
using Urysohn.Language;

namespace Urysohn.Tests.Language;

public class SpellingTests
{
    private const string Bratu = "# Bratu, für kleine Parameter\n\nlambda = 1\n\tG(s,t) = min(s,t)*(1 − max(s,t))\u00A0\nx(s) = lambda *\n  int(G(s,t)*exp(x(t)),\n t, 0, 1)\n";

    private static Expr Residual(string text) => TextTranslator.Translate(text, null).Unknowns[0].Residual;

    [Theory]
    [InlineData("x(s) + int(np.exp(s - 2*t) * x(t)**3, t, 0, 1) = math.exp(s + 1)")]
    [InlineData("x(s) + int(exp(s - 2.*t).*x(t).^3, t, 0, 1) == exp(s + 1);  % cubic")]
    [InlineData("x[s] + Integrate[Exp[s - 2 t] x[t]^3, {t, 0, 1}] == E^(s + 1)")]
    [InlineData("x(s) + int(exp(s - 2*t)*x(t)^3, t = 0 .. 1) = exp(s + 1);")]
    [InlineData("x(s) + integrate(exp(s - 2*t)*x(t)**3, (t, 0, 1)) = EXP(s + 1)")]
    [InlineData("x(s) + int(exp(s - 2*t)*x(t)^3, t, [0, 1]) = exp(s + 1)")]
    [InlineData("x(s) + quadgk(t -> exp(s - 2t)*x(t)^3, 0, 1) = exp(s + 1)")]
    [InlineData("x(s) + int_0^1 e^(s-2t) x(t)^3 dt = e^(s+1)")]
    [InlineData("x(s) + int(0 to 1) e^(s-2t)*x(t)^3*dt = e^(s+1)")]
    [InlineData("x(s) + ∫[0,1] e^(s−2t)·x³(t) dt = e^(s+1)")]
    [InlineData("𝑥(𝑠) + ∫₀¹ 𝑒^(𝑠−2𝑡) 𝑥(𝑡)³ 𝑑𝑡 = 𝑒ˢ⁺¹")]
    [InlineData(@"$$x(s) + \int_{0}^{1} e^{s-2t}\,x^3(t)\,\mathrm{d}t = \exp\left(s+1\right)$$")]
    [InlineData(@"x(s) + \int^1_0 dt\, \mathrm{e}^{s-2t} \bigl[x(t)\bigr]^3 = \exp\{s+1\},\quad 0 \leq s, t \leq 1.")]
    [InlineData(@"x{\left(s \right)} + \int\limits_{t=0}^{1} e^{s - 2 t} x^{3}{\left(t \right)}\, dt = e^{s + 1}")]
    public void Every_dialect_gives_the_same_expression(string text) =>
        Assert.Equal(Residual("x(s) + int(exp(s - 2*t)*x(t)^3, t, 0, 1) = exp(s + 1)"), Residual(text));

    [Theory]
    [InlineData("t(1 - s)^2", "t*(1 - s)^2")]
    [InlineData("st^2", "s*t^2")]
    [InlineData("se^t", "s*exp(t)")]
    [InlineData("ax(t)", "a*x(t)")]
    [InlineData("sins", "sin(s)")]
    [InlineData("-s^2", "-(s^2)")]
    [InlineData("s^t^2", "s^(t^2)")]
    [InlineData("s^-t", "s^(-t)")]
    [InlineData("s^3/2", "(s^3)/2")]
    [InlineData("t^a (1 - t)^s", "(t^a)*((1 - t)^s)")]
    [InlineData("x^a(t)", "x(t)^a")]
    [InlineData("1/(1 + s) x(t)", "(1/(1 + s))*x(t)")]
    [InlineData(@"\sin^2 2\pi s", "sin(2*pi*s)^2")]
    [InlineData(@"\sin s^2 \cos a t", "sin(s^2)*cos(a*t)")]
    [InlineData(@"\sin^{-1} s", "asin(s)")]
    [InlineData(@"\ln|s - t| x(t)", "log(abs(s - t))*x(t)")]
    [InlineData("||s| - |t||", "abs(abs(s) - abs(t))")]
    [InlineData("|s||t|", "abs(s)*abs(t)")]
    [InlineData(@"\frac s2 + \frac12t + \sqrt[3]{s}", "s/2 + 0.5*t + cbrt(s)")]
    [InlineData(@"\lfloor 2s \rfloor + 0{,}5", "floor(2*s) + 0.5")]
    [InlineData(@"\theta(s - t)", "0 < s - t")]
    [InlineData("0 < t <= s", "(0 < t)*(1 - (s < t))")]
    [InlineData("(t > 0) & ~(t > s)", "t > 0 and t <= s")]
    [InlineData("(t < s) | (t > a)", "t < s || t > a")]
    [InlineData("t if t < s else s", "t < s ? t : s")]
    [InlineData("Piecewise[{{t, t < s}}]", "if(t < s, t, 0)")]
    [InlineData("piecewise(t < s, t, t < a, a, s)", "if(t < s, t, if(t < a, a, s))")]
    [InlineData(@"\begin{cases} t & \text{if } t < s \\ s & t > s \end{cases}", "if(t < s, t, s)")]
    [InlineData(@"\begin{cases} t & t < s \end{cases}", "if(t < s, t, 0/0)")]
    [InlineData("Log[2, s] + ArcTan[s, t]", "log(s, 2) + atan2(t, s)")]
    [InlineData("J_a(s) + j0(s) + scipy.special.kv(1, s) + E_1(s)", "BesselJ[a, s] + besselj(0, s) + K_1(s) + expn(1, s)")]
    [InlineData("max([s, t, a])", "max(max(s, t), a)")]
    public void A_short_form_means_what_its_long_form_does(string typed, string meant)
    {
        static Expr Kernel(string text) => Residual($"a = 2; x(s) = int(x(t)*({text}), t, 0, 1)");
        Assert.Equal(Kernel(meant), Kernel(typed));
    }

    public static TheoryData<string, double> ValuesAtThreeTenths => new()
    {
        { "sec(s) + csc(s) + cot(s)", 1 / Math.Cos(0.3) + 1 / Math.Sin(0.3) + 1 / Math.Tan(0.3) },
        { "sech(s) + csch(s) + coth(s)", 1 / Math.Cosh(0.3) + 1 / Math.Sinh(0.3) + 1 / Math.Tanh(0.3) },
        { @"log10(s) + 2log2(s) + 4ln(s) + \log_3 s", Math.Log10(0.3) + 2 * Math.Log2(0.3) + 4 * Math.Log(0.3) + Math.Log(0.3, 3) },
        { "Sinc[s] + Sinc[s - 0.3]", Math.Sin(0.3) / 0.3 + 1 },
        { "np.sinc(s)", Math.Sin(0.3 * Math.PI) / (0.3 * Math.PI) },
        { "mod(-s, 0.25)", 0.2 },
        { "fmod(-s, 0.25)", -0.05 },
        { "ceil(s) + 2floor(-s) + 4trunc(-4s)", -5 },
        { "(10s)! + binomial(5, 10s)", 16 },
        { "beta(10s, 2)", 1 / 12.0 },
        { "nthroot(-s, 5)", -Math.Pow(0.3, 0.2) },
        { "np.heaviside(s - 0.3, 0.5) + UnitStep[s] + step(-s)", 1.5 },
        { "hypot(s, 0.4) + clip(s, 0.5, 1) + expit(s)", 1 + 1 / (1 + Math.Exp(-0.3)) },
        { "(s == 0.3) + 2(s != 0.3) + 4(s >= 0.3) + 8(s > 0.3)", 5 },
    };

    [Theory, MemberData(nameof(ValuesAtThreeTenths))]
    public void A_derived_function_has_the_value_of_its_definition(string text, double expected) =>
        Assert.Equal(expected, Equation.Parse(Bratu).ParseFunctions(text)["x"](0.3), 1e-13);

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void A_file_reads_the_same_however_it_was_saved(string name, bool hasMark, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        using MemoryStream file =
            new([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Bratu.Replace('−', '–').ReplaceLineEndings(lineEnd))]);
        Assert.Equal(Equation.Parse(Bratu).ToString(), Equation.Parse(file).ToString());
    }

    [Fact]
    public void Numbers_read_and_print_the_same_in_a_locale_with_a_decimal_comma()
    {
        CultureInfo original = CultureInfo.CurrentCulture, comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = comma;
        try
        {
            const string Text = "c = 0.25\nx(s) = 1.5e-12 + c*int(x(t), t, 0, 0.5)\ns in [0, 0.5]";
            Assert.Equal(Text, Equation.Parse(Text).ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
