using System.Diagnostics;
using System.Text;
using Urysohn.Expressions;
using Urysohn.Language;

namespace Urysohn.Tests.Language;

public class RobustnessTests
{
    private static readonly string[] Seeds =
    [
        "lambda = 1; G(s,t) = t < s ? t(1 - s) : s(1 - t)\nx(s) = lambda*int(G(s,t)*exp(x(t)), t, 0, 1); guess x(s) = 4sin(πs); m = x(0)",
        @"\begin{align} u_1(x) &= \sin^2 \pi x + \frac14\int_{0}^{1} \frac{xt\,u_2^3(t)\,\mathrm{d}t}{\sqrt{|x-t|}} \\ 2u_2(x) &= \int_0^x dt\, e^{u_1(t)}, \quad 0 \le x \le 1. \end{align}",
        @"k(s,t) = \begin{cases} t, & \text{if } t < s \\ J_0(s) & \text{otherwise} \end{cases}; φ(s) − ∫₀¹ k(s,t)·φ²(t) dt = ½√s",
        "k = lambda s, t: np.where((t < s) & (t > 0), t, s)\n"
        + "x(s) = c + quad(lambda t: k(s, t)*x(t)**2, 0, 1)[0] # note\nc = int(c*x(t), t = 0..1)",
        @"f[s_] := Piecewise[{{s, s < 1/2}}, 1]; x[s] == f[s] + \[Lambda] Integrate[Log[2, t] x[t], {t, 0, 1}]; \[Lambda] = 1",
        "y(x) = sinx + integral from 0 to x of xt y(t) dt/(1 + t) for x in [0, 2] % memory",
    ];

    private static readonly string[] Scraps =
    [
        .. Spellings.Symbols.Keys, .. Builtins.Names, .. Spellings.Fonts, .. Spellings.Accents,
        .. @"s t x x(t) dt d 0 1 2.5 1e-3 e ² ⁻ ₁ ' % # \ \left \right \begin{cases} \end{cases} guess lambda def return from of all Eq ... () (,) J_ 😀".Split(' '), " ", "\0", "\ud800",
    ];

    [Fact]
    public void Mangled_text_is_read_or_refused_and_what_is_read_prints_back_to_itself()
    {
        Random random = new(1);
        int accepted = 0;
        for (int trial = 0; trial < 20_000; trial++)
        {
            StringBuilder text = new(Seeds[trial % Seeds.Length]);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1), length = Math.Min(random.Next(random.Next(2) == 0 ? 3 : 20), text.Length - at);
                text.Remove(at, random.Next(2) * length).Insert(at, random.Next(3) == 0 ? "" : Scraps[random.Next(Scraps.Length)]);
            }

            Problem problem = null;
            Exception fault = Record.Exception(() => problem = TextTranslator.Translate(text.ToString(), null));
            Assert.True(fault is null or EquationException, $"{text}\n{fault}");
            if (fault is not null)
                continue;
            accepted++;
            string printed = Printer.Print(problem);
            fault = Record.Exception(
                () => Assert.Equal(problem.Unknowns.ToArray(), TextTranslator.Translate(printed, null).Unknowns.ToArray()));
            Assert.True(fault is null, $"{text}\n{printed}\n{fault?.Message}");
        }

        Assert.InRange(accepted, 500, 10_000); // both outcomes are well exercised
    }

    [Fact]
    public void Printing_an_expression_and_parsing_it_gives_the_same_expression()
    {
        Random random = new(2);
        Problem problem = TextTranslator.Translate("a = 1; x(s) = int(x(t), t, 0, 1)", null);
        for (int trial = 0; trial < 3000; trial++)
        {
            Expr expression = RandomExpression(random, depth: 5, ["s"]);
            string printed = Printer.PrintInFull(expression, []);
            // The root of a negative number is refused.
            if (!expression.Nodes().Any(node => node is { Op: Op.Sqrt, Args: [{ IsConstant: true }] }))
                Assert.True(expression.Equals(KnownFunctions.Read(problem, printed)["x"]), printed);
        }
    }

    private static Expr RandomExpression(Random random, int depth, string[] variables)
    {
        Expr Next() => RandomExpression(random, depth - 1, variables);
        double[] constants = [1, -1, 2, 0.5, -2.5, 1 / 3.0, -Math.PI / 7, Math.E, 2e-5, 3e20, 1 / Math.PI, random.NextDouble()];
        Op op = (Op)random.Next((int)Op.Add, random.Next(2) == 0 ? (int)Op.Min : (int)Op.Gamma + 1);
        return (depth == 0 ? random.Next(3) : random.Next(20), op) switch
        {
            (0, _) => constants[random.Next(constants.Length)],
            (1, _) => Expr.Variable(variables[random.Next(variables.Length)]),
            (2, _) => Expr.Parameter("a"),
            (3, _) => Expr.Integral(RandomExpression(random, depth - 1, [.. variables, "t"]), Expr.Variable("t"), Next(), Next()),
            (4, _) => -Next(),
            (_, Op.Snap or Op.OrZero) => 1 - Expr.Less(Next(), Next()), // no text makes these two
            (_, >= Op.BesselJ and <= Op.Polygamma) => Expr.Of(op, random.Next(3), Next()),
            (_, Op.Select) => Expr.Select(Next(), Next(), Next()),
            (_, < Op.Select) => Expr.Of(op, Next(), Next()),
            _ => Expr.Of(op, Next()),
        };
    }

    [Theory]
    [InlineData("", "s+", "s", "", 60_000, "too long")]
    [InlineData("", "s+", "s", "", 20_000, "too long or too deep")]
    [InlineData("", "s ", "s", "", 20_000, "too long or too deep")]
    [InlineData("", "(", "s", ")", 20_000, "too deeply")]
    [InlineData("", "-", "s", "", 50_000, "too deeply")]
    [InlineData("", "s^", "s", "", 20_000, "too deeply")]
    [InlineData("", "|", "s", "|", 20_000, "too deeply")]
    [InlineData("", "s?s:", "s", "", 20_000, "too deeply")]
    [InlineData("", @"\frac", " s", " s", 10_000, "too deeply")]
    [InlineData("", "∫_0^1 ", "s", " dt", 5000, "too deeply")]
    [InlineData("", "sin ", "s", "", 20_000, "brackets")]
    [InlineData("", "mod(", "s", ", 3)", 90, "too large")]
    [InlineData("s", "'", "", "", 90_000, "too long")]
    [InlineData("s", "; a = 1", "", "", 10_000, "too long")]
    public void Input_past_a_limit_is_refused_at_once(string first, string before, string middle, string after, int count, string cause)
    {
        string Repeated(string part) => string.Concat(Enumerable.Repeat(part, count));
        Assert.Contains(cause, OnSmallStack($"x(s) = int(x(t), t, 0, 1) + {first}{Repeated(before)}{middle}{Repeated(after)}")?.Message);
    }

    [Theory]
    [InlineData("f#(s) = f@(f@(s))", "too")]
    [InlineData("f#(s) = f@(s + 1)*f@(s - 1)", "too large")]
    [InlineData("f#(s) = int(f@(s*t), t, 0, 1)", "nested too deeply")]
    [InlineData("f#(s) = 1 + 2*sin(f@(s))", "too")]
    public void Helpers_that_grow_without_bound_are_refused_at_once(string rule, string cause)
    {
        var helpers = Enumerable.Range(1, 450).Select(n => rule.Replace("#", $"{n}").Replace("@", $"{n - 1}"));
        Assert.Contains(
            cause, OnSmallStack($"x(s) = int(x(t), t, 0, 1) + f450(s); {string.Join(';', helpers.Reverse())}; f0(s) = sin(s)")?.Message);
    }

    [Fact]
    public void Input_just_within_the_limits_is_read()
    {
        Assert.Null(OnSmallStack($"x(s) = int(x(t), t, 0, 1) + {string.Concat(Enumerable.Repeat("sin(1 + ", 99))}s{new string(')', 99)}"));
        Assert.Null(
            OnSmallStack($"f(s) = {string.Join('+', Enumerable.Range(1, 990).Select(n => $"s^{n}"))}; x(s) = int(f(t)*x(t), t, 0, 1)"));
    }

    /// <summary>Parses and prints with the 1 MB of stack that Windows gives a thread.</summary>
    private static EquationException OnSmallStack(string text)
    {
        Exception fault = null;
        Stopwatch clock = Stopwatch.StartNew();
        Thread thread = new(() => fault = Record.Exception(() => Equation.Parse(text).ToString()), 1 << 20);
        thread.Start();
        thread.Join();
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 20); // loose for a busy machine; an exponential would take years
        return fault is null ? null : Assert.IsType<EquationException>(fault);
    }
}
