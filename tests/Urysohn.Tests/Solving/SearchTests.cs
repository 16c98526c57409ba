using Urysohn.Numerics;
using static System.FormattableString;

namespace Urysohn.Tests.Solving;

/// <summary>The search for all solutions, against closed forms.</summary>
public sealed class SearchTests
{
    private const string Green = "min(s,t)*(1 - max(s,t))";

    [Theory]
    [InlineData("m = int(x(t), t, 0, 1); x(s) = s*(2*m + (m - 1)*(m + 2)*(m - 50))", new[] { -4.0, 2, 100 })] // x = 2s·m
    [InlineData("x(s) = 1e-12 + 0.16e12*int(x(t)^2, t, 0, 1)", new[] { 1.25e-12, 5e-12 })]
    [InlineData("x(s) = 1 + 0.99999999e-8*int(x(t)^2, t, 0, 1)", new[] { 1.0000000100000001, 1e8 })]
    [InlineData("x(s) = int(y(t)^2, t, 0, 1) - 2; y(s) = int(x(t)^2, t, 0, 1) - 2", new[] { -1.618033988749895, -1, 0.6180339887498949, 2 })]
    [InlineData("x(s)^2 = 6 + int(x(t), t, 0, 1)", new[] { -2.0, 3 })] // and none that jumps between the two signs
    [InlineData("x(s) = 1 + int(x(t), t, 0, 1)/2", new[] { 2.0 })]
    [InlineData("x(s) - int(cos(11*pi*s)*sin(11*pi*t)*x(t)^2, t, 0, 1) = (1 - 2/(33*pi))*cos(11*pi*s)", new[] { 1 - 16.5 * Math.PI, -1 })]
    public void Every_solution_is_found_once(string text, double[] atOne) =>
        Assert.Equal(atOne, Equation.Parse(text).SolveAll().Select(solution => solution.Evaluate(1))
            .Order(), (a, b) => Math.Abs(a / b - 1) <= 1e-10);

    [Fact]
    public void Solutions_are_found_where_the_guess_finds_none()
    {
        // Newton stalls in the valley at m = 5; the only roots are m = ±1.
        Equation equation = Equation.Parse("m = int(x(t), t, 0, 1); x(s) = m + (m^2 - 1)*((m - 5)^2 + 0.01); guess x(s) = 5");

        Assert.Equal([-1.0, 1], equation.SolveAll().Select(solution => solution.Evaluate(0)).Order(), (a, b) => Math.Abs(a - b) <= 1e-10);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(0.01)]
    [InlineData(3.5138)]
    public void Bratu_has_two_solutions_within_their_bounds(double lambda) => Assert.All(
        BratuPeaks(lambda).Zip(AssertTwo(Bratu(lambda).SolveAll())),
        pair => Assert.Equal(pair.First, pair.Second.Evaluate(0.5), pair.Second.ErrorEstimate + 1e-13));

    [Fact]
    public void Pendulum_has_a_pair_of_solutions_for_each_eigenvalue_below_its_load()
    {
        // 9π² < 100 < 16π²: zero, and ± a solution with none, one and two zeros inside.
        IReadOnlyList<Solution> solutions = Equation.Parse($"x(s) = 100*int({Green}*sin(x(t)), t, 0, 1)").SolveAll();
        static int Zeros(Solution x) => Enumerable.Range(1, 40).Count(i => x.Evaluate(i / 41.3) * x.Evaluate((i + 1) / 41.3) < 0);

        Assert.Equal(0, solutions[0].Evaluate(0.3));
        Assert.Equal([0, 0, 1, 1, 2, 2], solutions.Skip(1).Select(Zeros).Order());
    }

    [Fact]
    public void Each_solution_comes_from_the_method_asked_for()
    {
        foreach ((Method method, double error) in new[] { (Method.Modified(), 1e-9), (Method.Collocation(cells: 16), 1e-2) })
        {
            IReadOnlyList<Solution> solutions = AssertTwo(Bratu(2).SolveAll(new() { Method = method }));
            Assert.Equal(BratuPeaks(2), solutions.Select(solution => solution.Evaluate(0.5)), (a, b) => Math.Abs(a - b) <= error);
            Assert.All(solutions, solution => Assert.Equal(method, solution.Method));
        }
    }

    [Fact]
    public void Equation_without_a_solution_fails_with_the_reason() =>
        Assert.Equal(FailureReason.NotConverged, Assert.Throws<SolveException>(() => Bratu(4).SolveAll()).Failure.Reason);

    [Fact]
    public void Search_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Bratu(2).SolveAll(null, new CancellationToken(canceled: true)));

    private static Equation Bratu(double lambda) => Equation.Parse(Invariant($"x(s) = {lambda}*int({Green}*exp(x(t)), t, 0, 1)"));

    /// <summary>x(½) = 2 log cosh(θ/4), where θ = √(2λ)·cosh(θ/4). The two roots lie either side of the fold's θ.</summary>
    private static double[] BratuPeaks(double lambda)
    {
        const double AtFold = 4.798714561030935;
        double Excess(double theta) => theta - Math.Sqrt(2 * lambda) * Math.Cosh(theta / 4);
        double Peak(double low, double high) => 2 * Math.Log(Math.Cosh(Roots.Bracketed(Excess, low, high, Excess(low), Excess(high)) / 4));
        return [Peak(0, AtFold), Peak(AtFold, 100)];
    }

    private static IReadOnlyList<Solution> AssertTwo(IReadOnlyList<Solution> solutions)
    {
        Assert.Equal(2, solutions.Count);
        return solutions;
    }
}
