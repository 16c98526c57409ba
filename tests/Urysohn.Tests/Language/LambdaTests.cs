using System.Linq.Expressions;
using Urysohn.Expressions;
using Urysohn.Language;

namespace Urysohn.Tests.Language;

public class LambdaTests
{
    private static readonly Unknown U = new("u"), V = new("v");

    private static readonly Func<double, double, double> Product = (a, b) => a * b;

    private static readonly OpaqueKernel Green = OpaqueKernel.Kinked((s, t, u) => Math.Min(s, t) * u);

    private static readonly OpaqueKernel Abel = OpaqueKernel.Singular((_, _, offset, u) => -u * u / Math.Sqrt(Math.Abs(offset)));

    /// <summary>Each solution is a closed form that can be checked by substitution.</summary>
    private static readonly Dictionary<string, (Func<Equation> Make, Func<double, double>[] Solution)> Equations = new()
    {
        ["smooth"] = (() => Equation.Fredholm(s => 3 * s / 4, (s, t, u) => s * t * u * u, 0, 1), [s => s]),
        ["second solution, from a guess"] =
            (() => Equation.Fredholm(s => 3 * s / 4, (s, t, u) => s * t * u * u, 0, 1).WithGuess(s => 4 * s), [s => 3 * s]),
        ["kinked"] = (() => Equation.Fredholm(s => s, (s, t, u) => Math.Min(s, t) * u, 0, 1), [s => Math.Sin(s) / Math.Cos(1)]),
        ["jump"] = (() => Equation.Fredholm(s => 1, (s, t, u) => t < s ? u : 0, 0, 1), [Math.Exp]),
        ["Volterra"] = (() => Equation.Volterra(s => s, (s, t, u) => u * u, 0, 1), [Math.Tan]),
        ["Abel"] = (() => Equation.Volterra(s => Math.Sqrt(s) + Math.PI * s / 2, (s, t, u) => -u / Math.Sqrt(s - t), 0, 1), [Math.Sqrt]),
        ["logarithm"] = (() => Equation.Volterra(s => 1 + s - s * Math.Log(s + 1e-300), (s, t, u) => Math.Log(s - t) * u, 0, 1), [_ => 1]),
        ["product with an integral"] =
            (() => Equation.Of(0, 1, s => U[s] == 1 + s * U[s] * Equation.Integral(t => (2 - t) * U[t], 0, 1) / 4), [s => 2 / (2 - s)]),
        ["autoconvolution"] =
            (() => Equation.Of(0, 1, s => U[s] == s - s * s * s / 6 + Equation.Integral(t => U[s - t] * U[t], 0, s)), [s => s]),
        ["system"] = (
            () => Equation.Of(0, 6, s => U[s] == 1 - Equation.Integral(t => V[t], 0, s), s => V[s] == Equation.Integral(t => U[t], 0, s)),
            [Math.Cos, Math.Sin]),
        ["parameter"] = (
            () => Equation.Volterra(s => 1, (s, t, u) => Equation.Parameter("a", 1) * u, 0, 1).WithParameter("a", -2),
            [s => Math.Exp(-2 * s)]),
        ["other methods and delegates"] =
            (() => Equation.Fredholm(s => 3 * s / Square(2), (s, t, u) => Scaled(Product(s, t), 3) * Square(u) / 3, 0, 1), [s => s]),
        ["opaque, smooth"] = (() => Equation.Fredholm(s => 3 * s / 4, OpaqueKernel.Smooth((s, t, u) => s * t * u * u), 0, 1), [s => s]),
        ["opaque, kinked"] = (() => Equation.Fredholm(s => s, Green, 0, 1), [s => Math.Sin(s) / Math.Cos(1)]),
        ["opaque, jump"] = (() => Equation.Fredholm(s => 1, OpaqueKernel.Kinked((s, t, u) => t < s ? u : 0), 0, 1), [Math.Exp]),
        ["opaque, Volterra"] = (() => Equation.Volterra(s => s, OpaqueKernel.Smooth((_, _, u) => u * u), 0, 1), [Math.Tan]),
        ["opaque, singular"] =
            (() => Equation.Fredholm(s => 1 + 2 * Math.Sqrt(s) + 2 * Math.Sqrt(1 - s), Abel, 0, 1).WithGuess(s => 1.2), [_ => 1]),
        ["opaque, Abel"] = (() => Equation.Volterra(s => Math.Sqrt(s) + 4 * s * Math.Sqrt(s) / 3, Abel, 0, 1), [Math.Sqrt]),
        ["opaque, in a general form"] = (() => Equation.Of(0, 1, s => 2 * U[s] == 2 * s + 2 * Equation.Integral(t => Green[s, t, U[t]], 0, 1)), [s => Math.Sin(s) / Math.Cos(1)]),
    };

    public static TheoryData<string> Kinds => [.. Equations.Keys];

    private static Problem Fredholm(Expression<Func<double, double>> f, Expression<Func<double, double, double, double>> kernel) =>
        LambdaTranslator.Urysohn(f, kernel, 0, 1, isVolterra: false);

    private static double Scaled(double value, int factor) => factor * value;

    private static double Square(double value) => value * value;

    [Fact]
    public void A_lambda_gives_the_same_expression_as_text()
    {
        (double c, int n, double[] weights) = (0.25, 7, [2, 3]);
        Problem fromLambda = Fredholm(
            s => Math.Max(s, c) * weights[1] + n / 2 + double.Exp(-s) + Math.Log(s, 2),
            (s, t, u) => t < s && !(t > c) ? Math.Pow(u, n) / Math.Sqrt(Math.Abs(s - t)) : Math.Sign(u));
        Problem fromText = TextTranslator.Translate(
            "x(s) = max(s, 0.25)*3 + 3 + exp(-s) + log2(s) + int(t < s and t <= 0.25 ? x(t)^7/sqrt|s - t| : sign(x(t)), t, 0, 1)", null);
        Assert.Equal(fromText.Unknowns[0], fromLambda.Unknowns[0]);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Every_kind_is_solved_to_its_closed_form(string kind) =>
        ClosedForm.AssertSolves(Equations[kind].Make(), Equations[kind].Solution);

    [Fact]
    public void A_declared_kernel_has_the_kind_that_was_declared()
    {
        Assert.Contains("smooth", Equations["opaque, smooth"].Make().Kind);
        Assert.Contains("kinked", Equations["opaque, kinked"].Make().Kind);
        Assert.Contains("weakly singular", Equations["opaque, singular"].Make().Kind);
    }

    [Fact]
    public void A_system_of_lambdas_prints_as_text_that_reads_back()
    {
        Equation system = Equation.Of(
            0,
            2,
            s => U[s] == 1 + Equation.Parameter("λ", 0.5) * Equation.Integral(t => V[s - t] * U[t], 0, s),
            r => 2 * V[r] == Math.Exp(Equation.Integral(s => r * U[s], 0, 1))).WithGuess(s => s * s, "v");
        const string Text = "lambda = 0.5\nu(s) = 1 + lambda*int(v(s - t)*u(t), t, 0, s)\n2*v(s) = exp(int(s*u(s'), s', 0, 1))\ns in [0, 2]\nguess v(s) = s*s";
        Assert.Equal(Text, system.ToString());
        Assert.Equal(Text, Equation.Parse(Text).ToString());
    }

    [Fact]
    public void Lambdas_are_refused_for_the_reasons_that_text_is()
    {
        static void Refuses(string cause, Func<Equation> build) => Assert.Contains(cause, Assert.Throws<EquationException>(build).Message);
        double[] table = [1, 2];
        Refuses("first-kind", () => Equation.Of(0, 1, s => Equation.Integral(t => U[t], 0, 1) == s));
        Refuses("as many unknowns", () => Equation.Of(0, 1, s => U[s] == Equation.Integral(t => V[t], 0, 1)));
        Refuses("left == right", () => Equation.Of(0, 1, s => U[s] < 1));
        Refuses("infinite", () => Equation.Of(0, 1, s => U[s] == Equation.Integral(t => U[t], 0, double.PositiveInfinity)));
        Refuses("infinite", () => Equation.Volterra(s => s, (s, t, u) => u, 0, double.PositiveInfinity));
        Refuses("empty", () => Equation.Fredholm(s => s, (s, t, u) => u, 1, 1));
        Refuses("cannot be read", () => Equation.Fredholm(s => table[(int)s], (s, t, u) => u, 0, 1));
    }
}
