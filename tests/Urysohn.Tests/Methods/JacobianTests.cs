using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;
using Urysohn.Solving;

namespace Urysohn.Tests.Methods;

/// <summary>The exact Jacobians, against central differences of the residuals.</summary>
public class JacobianTests
{
    // A step of 1e-5 leaves h² = 1e-10 of truncation and ε/h = 1e-11 of rounding.
    private const double Step = 1e-5, Tolerance = 2e-8;

    public static TheoryData<string> Equations =>
    [
        "x(s) = 1 + int(1/(s + t + x(t)), t, 0, 1)",
        "x(s) = 1 + int(min(s, t)*(1 - max(s, t))*exp(x(t)), t, 0, 1)",
        "x(s) = 1 + int(sin(s*x(t))/sqrt(s - t), t, 0, s); s in [0, 1]",
        "x(s) = 1 + s*x(s)*int(x(t)/(1 + s + t), t, 0, 1)/4",
        "x(s) = 1 + x(s/2)/5 + int(x(t)*x(s - t)/(3 + x(s) + int(x(r), r, 0, 1)), t, 0, s); s in [0, 1]",
        "x(s) = 1 + s + int(cos(s*t)*step(x(t) - 1.3), t, 0, 1)/4",
        "u(s) = 1 + v(s)/3 + int(s*u(t)*v(t), t, 0, 1); v(s) = int(exp(-s*t*u(t)), t, 0, s); s in [0, 1]",
    ];

    [Theory, MemberData(nameof(Equations))]
    public void Modified_method_has_the_Jacobian_I_minus_A_minus_B(string text)
    {
        (SplineMethod method, double[] c) = Modified(text);
        double[] h = Direction(c.Length);
        AssertSlope(method, c, h, ((SplineIterate)method.Evaluate(c)).Derivative(h));
    }

    [Theory, MemberData(nameof(Equations))]
    public void Nystrom_has_one_Jacobian_as_a_product_and_as_a_matrix(string text)
    {
        Model model = Equation.Parse(text).Model;
        Nystrom system = new(model, FirstMesh.For(model, 1e-6), Solver.WorkspaceFor(0, 1, default));
        double[] x = [.. model.Unknowns.SelectMany(_ => system.Mesh.Nodes.Values.Select(s => 1 + 0.7 * s))];
        double[] h = [.. x.Select(value => Math.Cos(3 * value))], product = new double[x.Length];
        NystromIterate at = system.Evaluate(x);
        Vectors.Multiply(at.Assemble(), h, product);
        AssertSlope(system, x, h, at.Apply(h));
        AssertSlope(system, x, h, product);
    }

    [Fact]
    public void Newton_with_the_exact_Jacobian_converges_quadratically()
    {
        (SplineMethod method, double[] c) = Modified("x(s) = 1 + int(cos(s*t)*x(t)^2, t, 0, 1)/5");
        List<double> steps = [];
        for (int k = 0; k < 3; k++)
        {
            Iterate at = method.Evaluate(c);
            double[] step = at.Linearise()(at.Residual, 1e-13);
            c = c.Plus(-1, step);
            steps.Add(Vectors.MaxAbs(step));
        }

        // The observed order, from three steps that are all above rounding.
        Assert.InRange(Math.Log(steps[2] / steps[1]) / Math.Log(steps[1] / steps[0]), 1.6, 2.4);
    }

    private static (SplineMethod Method, double[] Start) Modified(string text)
    {
        Model model = Equation.Parse(text).Model;
        double[] knots = Knots.Even(0, 1, 4);
        Splines splines = new(Projector.Q2, [knots], model.Layout);
        Modified method = new(model, splines, Meshes.Even(model.Layout, knots, 8), Solver.WorkspaceFor(0, 1, default));
        return (method, splines.Project([.. model.Unknowns.SelectMany(_ => splines.Nodes.Values.Select(s => 1 + 0.7 * s))]));
    }

    private static double[] Direction(int size) => [.. Enumerable.Range(0, size).Select(i => Math.Cos(1 + 2 * i))];

    private static void AssertSlope(INonlinearSystem system, double[] c, double[] h, double[] exact)
    {
        double[] difference = system.Evaluate(c.Plus(Step, h)).Residual.Plus(-1, system.Evaluate(c.Plus(-Step, h)).Residual);
        Assert.InRange(Vectors.MaxAbs(exact.Plus(-0.5 / Step, difference)), 0, Tolerance);
    }
}
