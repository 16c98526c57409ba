#nullable enable

namespace Urysohn.Tests.Docs;

/// <summary>The C# of the manual, word for word. The reference values are those of examples/, whose files give their sources.</summary>
public class SnippetTests
{
    [Fact]
    public void Nystrom_and_the_modified_method_agree_within_their_bounds()
    {
        Equation equation = Equation.Parse("x(s) = 1 + int(1/(s + t + x(t)), t, 0, 1)");
        Solution x = equation.Solve(new SolveOptions { Tolerance = 1e-12 });
        double value = x.Evaluate(0.5), bound = x.ErrorEstimate;

        Solution spline = equation.Solve(new SolveOptions
        {
            Method = Method.Modified(Projector.Q2, cells: 8, gaussPoints: 20),
            EstimateError = true,
        });

        Assert.InRange(bound, 0, 2e-12);
        Assert.InRange(spline.ErrorEstimate, 0, 1e-8);
        Assert.Equal(value, spline.Evaluate(0.5), bound + spline.ErrorEstimate);
    }

    [Fact]
    public void Bratus_problem_has_two_solutions_and_a_fold()
    {
        Equation bratu = Equation.Parse("""
            lambda = 1
            x(s) = lambda*int(min(s,t)*(1 - max(s,t))*exp(x(t)), t, 0, 1)
            mean = int(x(t), t, 0, 1)
            """);
        double mean = bratu.WithParameter("lambda", 2).Solve().Quantities["mean"];
        double[] upper = bratu.WithGuess("4*sin(pi*s)").Solve().Evaluate("x", [0.25, 0.5, 0.75]);

        IReadOnlyList<Solution> both = bratu.SolveAll();
        Branch branch = bratu.Sweep("lambda", from: 1, to: 4);
        double fold = branch.Folds[0].Parameter; // 3.513830719

        // The closed form of examples/bratu.eq, with its a found by bisection, and the mean by Simpson's rule.
        Assert.Equal(0.216936006345, mean, 1e-9);
        Assert.Equal(4.091467246189, upper[1], 1e-9);
        Assert.Equal(2, both.Count);
        Assert.Equal(3.513830719125, fold, 1e-8);
    }

    [Fact]
    public void A_solution_that_blows_up_is_a_failure()
    {
        Equation riccati = Equation.Parse("x(s) = 1 + int(x(t)^2, t, 0, s); s in [0, 2]");
        string report = riccati.TrySolve(out Solution? solution, out Failure? failure)
            ? $"x(2) = {solution.Evaluate(2)}"
            : $"{failure.Reason}: {failure.Message}"; // BlowUp: the solution grows without bound near s = 1. …

        Assert.StartsWith("BlowUp: the solution grows without bound near s = 1.", report); // x = 1/(1 − s)
    }

    [Fact]
    public void Lambdas_give_the_reference_values()
    {
        Equation love = Equation.Fredholm(s => 1, (s, t, u) => -u / (Math.PI * (1 + (s - t) * (s - t))), -1, 1);
        Equation abel = Equation.Volterra(s => 1, (s, t, u) => -u / Math.Sqrt(s - t), 0, 1);

        Unknown h = new("H");
        Equation chandrasekhar = Equation.Of(0, 1,
            mu => h[mu] == 1 + Equation.Parameter("c", 0.9) / 2 * mu * h[mu] * Equation.Integral(t => h[t] / (mu + t), 0, 1));

        Assert.Equal(0.65741153378740431, love.Solve().Evaluate(0), 1e-10);
        Assert.Equal(0.28205917617568265, abel.Solve().Evaluate(1), 1e-10);
        Assert.Equal(1.8500985167698123, chandrasekhar.Solve().Evaluate(1), 2e-10);
    }

    [Fact]
    public void An_opaque_kernel_gives_the_reference_value()
    {
        OpaqueKernel green = OpaqueKernel.Kinked((s, t, u) =>
        {
            (double low, double high) = s < t ? (s, t) : (t, s);
            return low * (1 - high) * Math.Exp(u);
        });
        Solution lower = Equation.Fredholm(s => 0, green, 0, 1).Solve();

        Assert.Equal(0.14053921440047180, lower.Evaluate(0.5), 1e-10);
    }

    [Fact]
    public void A_quadratic_has_two_roots_that_meet_in_a_fold()
    {
        Equation equation = Equation.Parse("a = 0.1; x(s) = 1 + a*int(x(t)^2, t, 0, 1)");
        Branch branch = equation.Sweep("a", 0.1, 1);
        double fold = branch.Folds[0].Parameter; // 0.25
        IReadOnlyList<Solution> both = equation.SolveAll(); // 1.127… and 8.872…

        // x = (1 ± √(1 − 4a))/2a
        Assert.Equal(0.25, fold, 1e-8);
        Assert.Equal([5 - Math.Sqrt(15), 5 + Math.Sqrt(15)], both.Select(x => x.Evaluate(0)).Order(), (a, b) => Math.Abs(a - b) < 1e-9);
    }
}
