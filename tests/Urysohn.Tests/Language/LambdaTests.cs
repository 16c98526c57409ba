using System.Linq.Expressions;
using Urysohn.Expressions;
using Urysohn.Language;

namespace Urysohn.Tests.Language;

public class LambdaTests
{
    private static readonly Unknown U = new("u"), V = new("v");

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

    [Fact]
    public void Other_methods_and_delegates_are_called_as_they_stand()
    {
        // x = s, since ∫ 3·s·t·t² dt = 3s/4.
        Func<double, double, double> product = (a, b) => a * b;
        Problem problem = Fredholm(s => s / Square(2), (s, t, u) => Scaled(product(s, t), 3) * Square(u));
        Assert.Equal(["Scaled", "Square", "product"], problem.Unknowns[0].Residual.Nodes().Where(node => node.Op == Op.Call).Select(node => node.Name).Order(StringComparer.Ordinal));
        Assert.InRange(Direct.Residual(problem, s => s), 0, 1e-14);
    }

    [Fact]
    public void A_declared_kernel_carries_its_offset_and_its_kind()
    {
        // x = 1, since ∫ |s − t|^(−1/2) dt = 2√s + 2√(1 − s).
        OpaqueKernel abel = OpaqueKernel.Singular((_, _, offset, u) => u / Math.Sqrt(Math.Abs(offset)));
        Problem problem = Fredholm(s => 1 - 2 * Math.Sqrt(s) - 2 * Math.Sqrt(1 - s), (s, t, u) => abel[s, t, u]);
        Expr call = problem.Unknowns[0].Residual.Nodes().Single(node => node.Op == Op.Call);
        Assert.True(call.Function.RoughArgument.Value.IsSingular);
        Assert.Equal(Expr.Variable("s") - Expr.Variable("t"), call[call.Function.RoughArgument.Value.Argument]);
        Assert.InRange(Direct.Residual(problem, _ => 1), 0, 1e-6); // the quadrature's floor on this kernel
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
