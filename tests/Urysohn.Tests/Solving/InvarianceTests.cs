using static System.FormattableString;

namespace Urysohn.Tests.Solving;

/// <summary>What must not change a result: scale, threads, and the way that a parameter gets its value.</summary>
public class InvarianceTests
{
    private const string Wave = "x(s) = s + int(cos(600*s*t + x(t)), t, 0, 1)/2";

    [Theory, InlineData(1e12, 1), InlineData(1e-12, 1), InlineData(1, 1e12), InlineData(1, 1e-12), InlineData(1e-12, 1e12)]
    public void Scaling_changes_nothing_but_the_scale(double size, double length)
    {
        static Solution Solve(double c, double l) => Equation.Parse(Invariant(
            $"x(s) = {c}*(sqrt(s/{l}) + int(abs(s - t)/{l}*sin(x(t)/{c}), t, 0, {l})/{l})")).Solve();
        (Solution unit, Solution scaled) = (Solve(1, 1), Solve(size, length));
        Assert.Equal(unit.Evaluate(0.3), scaled.Evaluate(0.3 * length) / size, unit.ErrorEstimate + scaled.ErrorEstimate / size);
        Assert.Equal(unit.Counters.Unknowns, scaled.Counters.Unknowns);
    }

    [Fact]
    public void Rounding_of_the_nodes_enters_the_estimate_far_from_zero()
    {
        Equation far = Equation.Parse("x(s) = exp(s - 1e8) + int(x(t), t, 1e8, 1e8 + 1)/2");
        Assert.InRange(far.Solve(new() { Tolerance = 1e-6 }).ErrorEstimate, 1e-16 * 1e8, 1e-5);
        Assert.False(far.TrySolve(out _, out Failure failure));
        Assert.Equal(FailureReason.ToleranceNotMet, failure.Reason);
    }

    [Theory]
    [InlineData(Wave)]
    [InlineData("x(s) = sin(3*s) + int(tanh(x(t))/(1 + 4*(s - t)^2), t, 0, 100)/2")]
    [InlineData("x(s) = 1 - int(2*x(t)/(1 + (s - t)^2)*cos(t), t, 0, s); s in [0, 100]")]
    [InlineData("x(s) = cos(20*s) + int(log(abs(s - t))*sin(x(t)), t, 0, 1)/3")]
    public void Thread_count_never_changes_a_result(string text)
    {
        Equation equation = Equation.Parse(text);
        double[] points = [.. Enumerable.Range(0, 50).Select(i => equation.End * i / 49)];
        Solution one = equation.Solve(new() { MaxThreads = 1, Tolerance = 1e-8 }), five = equation.Solve(new() { MaxThreads = 5, Tolerance = 1e-8 });
        Assert.Equal(one.Evaluate("x", points), five.Evaluate("x", points));
        Assert.Equal(one.ErrorEstimate, five.ErrorEstimate);
    }

    [Fact]
    public void One_equation_serves_many_threads_at_once()
    {
        const string Text = "x(s) = int(exp(s*t), t, 0, 1) - int(x(t)^2/sqrt(abs(s - t)), t, 0, 1)/9";
        Equation shared = Equation.Parse(Text);
        double alone = Equation.Parse(Text).Solve().Evaluate(0.4);
        Assert.All(Enumerable.Range(0, 8).AsParallel().Select(_ => shared.Solve().Evaluate(0.4)).ToArray(), value => Assert.Equal(alone, value));
    }

    [Theory, InlineData("a", 0.3), InlineData("w", 0.01), InlineData("b", 2)]
    public void New_value_of_a_parameter_is_as_good_as_typing_it(string name, double value)
    {
        const string Text = "a = 0.1; w = 1; b = 1; x(s) = 1 + a*int(w*x(t)/(w^2 + (s - t)^2), t, 0, b)";
        Solution changed = Equation.Parse(Text).WithParameter(name, value).Solve();
        Solution typed = Equation.Parse(Text, new Dictionary<string, double> { [name] = value }).Solve();
        Assert.Equal(typed.Evaluate(0.5), changed.Evaluate(0.5), typed.ErrorEstimate + changed.ErrorEstimate);
    }

    [Fact]
    public void Cancellation_stops_a_solve_that_is_under_way()
    {
        using CancellationTokenSource source = new();
        SolveOptions options = new() { Method = Method.Modified(cells: 20_000, gaussPoints: 20), Progress = new Canceller(source) };
        Assert.False(Equation.Parse(Wave).TrySolve(out _, out Failure failure, options, source.Token));
        Assert.Equal(FailureReason.Cancelled, failure.Reason);
    }

    [Fact]
    public void Mesh_beyond_the_memory_at_hand_is_declined()
    {
        Assert.False(Equation.Parse(Wave).TrySolve(out _, out Failure failure, new() { Method = Method.Nystrom(100_000, 1000) }));
        Assert.Equal(FailureReason.TooLarge, failure.Reason);
    }

    private sealed class Canceller(CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => source.CancelAfter(20);
    }
}
