using Urysohn.Trials;

namespace Urysohn.Tests.Solving;

/// <summary>A quick sample of the run that tests/Urysohn.Trials makes in full.</summary>
public class RandomEquationTests
{
    private const int PerKind = 10;

    public static TheoryData<string> Kinds => [.. Generator.Kinds];

    [Theory, MemberData(nameof(Kinds))]
    public void Random_equations_are_solved_within_their_estimates(string kind)
    {
        IEnumerable<int> indices = Enumerable.Range(0, int.MaxValue).Where(index => Generator.KindOf(index) == kind).Take(PerKind);
        Outcome[] unsolved = [.. indices.Select(index => Judge.Run(Generator.Make(seed: 1, index), Method.Auto, TimeSpan.FromSeconds(60))).Where(outcome => outcome.Verdict != Verdict.Solved)];

        // One equation in a hundred may be declined, so a sample may hold one. None may be wrong.
        Assert.True(unsolved is [] or [{ Verdict: Verdict.Declined }], string.Join('\n', unsolved.Select(outcome => Report.Describe(outcome, Method.Auto))));
    }

    [Fact]
    public void Judge_calls_an_error_of_three_tolerances_wrong()
    {
        Trial trial = new(0, "smooth", "x(s) = s - 1/4 + int(x(t), t, 0, 1)/2", 1e-6, new(0, 1), [new("x", 1, Nonlinearity.None, z => z)], new Dictionary<string, double>(), [], 4e-15);
        Verdict With(double scale) => Judge.Run(trial with { Unknowns = [trial.Unknowns[0] with { Scale = scale }] }, Method.Auto, TimeSpan.FromSeconds(60)).Verdict;
        Assert.Equal((Verdict.Solved, Verdict.Wrong), (With(1), With(1 + 3e-6)));
    }

    [Fact]
    public void Reference_quadrature_is_good_to_rounding()
    {
        Assert.Equal(Math.PI / Math.Sin(Math.PI / 8), Quadrature.Beta(0.125, 0.875), 8e-15);
        Assert.Equal(Math.Atan(0.7 * 500) + Math.Atan(0.3 * 500), Quadrature.Integrate(y => 500 / (1 + Math.Pow(500 * (y - 0.3), 2)), [0.3]), 4e-15);
        Assert.Equal((Math.Pow(0.3, 1.25) + Math.Pow(0.7, 1.25)) / 1.25, Quadrature.Integrate(y => Math.Pow(Math.Abs(y - 0.3), 0.25), [0.3]), 1e-15);
        Assert.Equal(Math.Sin(400) / 400, Quadrature.Integrate(y => Math.Cos(400 * y), []), 1e-15);
    }
}
