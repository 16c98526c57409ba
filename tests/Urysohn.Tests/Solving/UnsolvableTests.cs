namespace Urysohn.Tests.Solving;

public class UnsolvableTests
{
    [Theory]
    [InlineData("x(s) = 1 + int(x(t)^2, t, 0, 1)", FailureReason.NotConverged, "converge|solution")] // c = 1 + c² has no real root
    [InlineData("G(s,t) = min(s,t)*(1 - max(s,t)); x(s) = 4*int(G(s,t)*exp(x(t)), t, 0, 1)", FailureReason.NotConverged, "converge|solution")] // past Bratu's fold
    [InlineData("x(s) = s + int(x(t), t, 0, 1)", FailureReason.Singular, "singular|eigenvalue")] // its integral reads 0 = 1/2
    [InlineData("x(s) = 1 + int(sqrt(t - 2)*x(t), t, 0, 1)", FailureReason.NotFinite, "sqrt")]
    [InlineData("x(s) = 1/(s - 0.4) + int(sin(x(t)), t, 0, 1)/9", FailureReason.NotFinite, @"0\.4|0\.39")]
    [InlineData("x(s) = s + int(x(t)^2, t, 0, s); s in [0, 2]", FailureReason.BlowUp, @"1\.5[67]")] // x = tan s
    public void Equation_without_a_solution_fails_with_its_own_reason(string text, FailureReason reason, string pattern)
    {
        using CancellationTokenSource limit = new(TimeSpan.FromSeconds(60));
        Assert.False(Equation.Parse(text).TrySolve(out _, out Failure failure, cancellationToken: limit.Token));
        Assert.Matches("(?i)" + pattern, failure.Message);
        Assert.Equal(reason, failure.Reason);
    }

    [Fact]
    public void Singularity_that_is_not_integrable_is_named()
    {
        Exception refusal = Record.Exception(() => Equation.Parse("x(s) = 1 + int(x(t)/abs(s - t), t, 0, 1)/9").Solve());
        Assert.True(refusal is EquationException or SolveException, refusal?.ToString());
        Assert.Matches("integrable|diverge", refusal.Message);
    }

    [Fact]
    public void Volterra_equation_without_a_domain_asks_for_one() =>
        Assert.Contains("s in [", Assert.Throws<EquationException>(() => Equation.Parse("x(s) = 1 + int(x(t), t, 0, s)")).Message, StringComparison.Ordinal);

    [Fact]
    public void Tolerance_below_rounding_and_mesh_beyond_the_limit_are_refused_at_once()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolveOptions { Tolerance = 1e-30 });
        Assert.Throws<ArgumentOutOfRangeException>(() => Method.Modified(cells: 2_000_000_000));
    }
}
