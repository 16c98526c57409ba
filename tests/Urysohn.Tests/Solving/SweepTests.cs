using static System.FormattableString;

namespace Urysohn.Tests.Solving;

/// <summary>Branches against closed forms. In those of rank one, x = 2s·m with m = ∫x, and m solves a scalar equation.</summary>
public sealed class SweepTests
{
    private const string Green = "min(s,t)*(1 - max(s,t))", Bratu = $"x(s) = a*int({Green}*exp(x(t)), t, 0, 1)";

    /// <summary>x = (1 ∓ √(1 − 4a))/2a.</summary>
    private const string Quadratic = "x(s) = 1 + a*int(x(t)^2, t, 0, 1)";

    /// <summary>The largest value of θ²/(2 cosh²(θ/4)), which is λ on Bratu's branch.</summary>
    private const double BratuFold = 3.513830719125161;

    [Theory]
    [InlineData(0, 4, 1e-10)]
    [InlineData(0, 1e6, 1e-10)]
    [InlineData(0, 4, 1e-3)]
    [InlineData(0, 4, 1e-13)]
    public void Bratu_branch_turns_at_its_fold_and_is_unbounded(double from, double to, double tolerance)
    {
        Branch branch = Sweep(Bratu, from, to, new() { Tolerance = tolerance });

        Assert.Equal(BranchEnd.Unbounded, branch.End);
        AssertAt([BratuFold], branch.Folds);
        Assert.Empty(branch.Crossings);
        Assert.All(branch.Points.Skip(1), point =>
        {
            // x(½) = 2 log cosh(θ/4), so λ follows from x(½); it changes by less than 4 for each unit of that.
            double peak = point.Solution.Evaluate(0.5), theta = 4 * Math.Acosh(Math.Exp(peak / 2));
            Assert.Equal(theta * theta / 2 * Math.Exp(-peak), point.Parameter, 8 * tolerance * Math.Max(1, peak));
            Assert.InRange(point.Solution.ErrorEstimate, 0, 1.01 * tolerance * peak);
        });
    }

    [Theory]
    [InlineData(1, -3, 3)]
    [InlineData(1, 3, -3)]
    [InlineData(3e-4, -3, 3)]
    public void Both_folds_of_an_S_curve_are_met_in_order(double width, double from, double to)
    {
        // a = m³ − w·m turns at m = ∓√(w/3).
        Branch branch = Sweep(RankOne(Invariant($"a + (1 + {width})*m - m^3")), from, to);
        double fold = Math.Sign(to) * 2 * Math.Pow(width / 3, 1.5);

        AssertAt([fold, -fold], branch.Folds);
        Assert.Equal((BranchEnd.LeftRange, from, to), (branch.End, branch.Points[0].Parameter, branch.Points[^1].Parameter));
        Assert.All(
            branch.Points,
            point => Assert.Equal(
                point.Parameter, Math.Pow(point.Solution.Quantities["m"], 3) - width * point.Solution.Quantities["m"], 2e-9));
    }

    [Fact]
    public void No_fold_of_a_long_wavy_branch_is_skipped()
    {
        // a = m + 1.2 sin m turns where cos m = −1/1.2.
        double first = Math.Acos(-1 / 1.2);
        double[] folds = [.. Enumerable.Range(0, 6).SelectMany(k => new[] { first + 2 * k * Math.PI, (2 * k + 2) * Math.PI - first })
            .Select(m => m + 1.2 * Math.Sin(m))];

        AssertAt(folds, Sweep(RankOne("a - 1.2*sin(m)"), 0, 40).Folds);
    }

    [Fact]
    public void S_curve_far_narrower_than_a_step_is_seen()
    {
        // a = m − 0.002 tanh u with u = 1000(m − 0.37) turns where cosh² u = 2.
        double offset = 0.002 / Math.Sqrt(2) - Math.Acosh(Math.Sqrt(2)) / 1000;

        AssertAt([0.37 + offset, 0.37 - offset], Sweep(RankOne("a + 0.002*tanh(1000*(m - 0.37))"), 0, 1).Folds);
    }

    [Fact]
    public void Cusp_is_not_a_fold() => Assert.Empty(Sweep(RankOne("a + m - m^3"), -3, 3).Folds);

    [Theory]
    [InlineData(2)]
    [InlineData(1)]
    public void Circle_closes_when_the_range_starts_at_its_fold(double to)
    {
        Branch branch = Sweep(RankOne("m + (m - 2)^2 + a^2 - 1"), -1, to);

        Assert.Equal((BranchEnd.Closed, -1, -1), (branch.End, branch.Points[0].Parameter, branch.Points[^1].Parameter));
        AssertAt([-1, 1], branch.Folds);
        Assert.All(branch.Points, point => Assert.Equal(1, double.Hypot(point.Solution.Quantities["m"] - 2, point.Parameter), 1e-9));
    }

    [Fact]
    public void Circle_that_starts_midway_leaves_the_range_where_it_came_in()
    {
        Branch branch = Sweep(RankOne("m + (m - 2)^2 + a^2 - 1") + "; guess x(s) = 2*s", 0, 2);

        Assert.Equal((BranchEnd.LeftRange, 0), (branch.End, branch.Points[^1].Parameter));
        Assert.Equal(3, branch.Points[^1].Solution.Quantities["m"], 1e-9);
    }

    /// <summary>Any mesh holds x ≡ 0 exactly, but not the modes that branch off it.</summary>
    [Theory]
    [InlineData(5000, 1e-10, 22)]
    [InlineData(100, 1e-3, 3)]
    public void Trivial_branch_of_the_pendulum_is_crossed_at_each_eigenvalue(double to, double tolerance, int count)
    {
        Branch branch = Sweep($"x(s) = a*int({Green}*sin(x(t)), t, 0, 1)", 0, to, new() { Tolerance = tolerance });

        AssertAt([.. Enumerable.Range(1, count).Select(k => k * k * Math.PI * Math.PI)], branch.Crossings);
        Assert.Empty(branch.Folds);
    }

    [Fact]
    public void Crossings_of_high_modes_are_seen_from_a_start_among_them() =>
        AssertAt(
            [45 * 45 * Math.PI * Math.PI, 44 * 44 * Math.PI * Math.PI],
            Sweep($"x(s) = a*int({Green}*sin(x(t)), t, 0, 1)", 20000, 19000).Crossings);

    [Fact]
    public void Pitchfork_is_a_crossing_and_not_a_fold_along_its_prongs()
    {
        // x = c·s with c² = 1 − 1/a.
        Branch branch = Sweep("x(s) = a*s*int(3*t*x(t) - 5*t*x(t)^3, t, 0, 1); guess x(s) = s", 2, 0.5);

        AssertAt([1], branch.Crossings);
        Assert.Empty(branch.Folds);
        Assert.Equal(-Math.Sqrt(0.5), branch.Points[^1].Solution.Evaluate(1), 1e-10);
    }

    [Theory]
    [InlineData("x(s) = a*int((cos(s - t) + 0.999*cos(2*s - 2*t) + 0.3)*sin(x(t)), t, 0, 2*pi)/pi", 0, 3, new[] { 1, 1 / 0.999, 1 / 0.6 })] // two are double
    [InlineData("x(s) = (1.0001 - (a - 0.5)^2)*int(sin(x(t)), t, 0, 1)", 0, 3, new[] { 0.49, 0.51 })]
    [InlineData("x(s) = s - 0.5 + a*int(x(t), t, 0, 1)", 2, 0, new[] { 1.0 })]
    [InlineData("x(s) = a*int(sin(x(t)), t, 0, 1)", 0, 1, new[] { 1.0 })]
    [InlineData("x(s) = a*int(sin(x(t)), t, 0, 1)", 1, 3, new[] { 1.0 })]
    public void Crossings_are_found_when_double_or_close_or_at_an_end(string text, double from, double to, double[] crossings)
    {
        Branch branch = Sweep(text, from, to);

        AssertAt(crossings, branch.Crossings);
        Assert.Equal(to, branch.Points[^1].Parameter);
    }

    [Fact]
    public void Solution_at_a_crossing_is_within_its_own_bound()
    {
        // m = sin a crosses m = ½.
        Branch branch = Sweep(RankOne("m + (m - sin(a))*(m - 0.5)"), 0, 3);

        AssertAt([Math.PI / 6, 5 * Math.PI / 6], branch.Crossings);
        Assert.All(
            branch.Crossings,
            point => Assert.InRange(
                point.Solution.ErrorEstimate, Math.Abs(point.Solution.Evaluate(1) - 2 * Math.Sin(point.Parameter)), 1e-6));
    }

    [Theory]
    [InlineData("x(s) = 1 + a*int(x(t), t, 0, 1)", 0)] // 1/(1 − a)
    [InlineData("x(s) = 1 + a*int(x(t)^2, t, 0, s); s in [0, 1]", 0)] // 1/(1 − a·s)
    [InlineData("x(s) = 1 + int(x(t)^2, t, 0, s); s in [0, a]", 0.5)]
    [InlineData("x(s) = 1/(1 - a) + int(s*x(t), t, 0, 1)", 0)]
    public void Pole_at_one_is_an_unbounded_end(string text, double from)
    {
        Branch branch = Sweep(text, from, 2);

        Assert.Equal((BranchEnd.Unbounded, null), (branch.End, branch.Failure));
        Assert.InRange(branch.Points[^1].Parameter, 1 - 1e-5, 1);
        Assert.Empty(branch.Folds.Concat(branch.Crossings));
    }

    [Theory]
    [InlineData("x(s) = 1 + a*int(x(t), t, 0, s); s in [0, 1]", 0, 20)] // e^(a·s)
    [InlineData("x(s) = a + int(x(t), t, 0, 1)/2", 1e-9, 1)]
    [InlineData($"x(s) = a*int({Green}*(sin(x(t)) + 1e-9), t, 0, 1)", 0, 15)] // buckles at π², and levels off
    public void Large_growth_alone_is_not_unbounded(string text, double from, double to) =>
        Assert.Equal(to, Sweep(text, from, to).Points[^1].Parameter);

    [Theory]
    [InlineData("x(s) = a^2 + int(x(t), t, 0, 1)/2", -1, 1, 2)]
    [InlineData("x(s) = 0.1 + 10*abs(a) + int(x(t), t, 0, 1)/2", -1, 1, 20.2)]
    [InlineData("x(s) = sqrt(a) + int(x(t), t, 0, 1)/2", 0, 1, 2)]
    [InlineData("x(s) = 1 + sqrt(1 - a) + int(x(t), t, 0, 1)/2", 0, 1, 2)]
    [InlineData("x(s) = abs(s - a) + int(x(t), t, 0, 1)/2", -0.5, 1.5, 1.5)] // the kink enters and leaves
    [InlineData("x(s) = 1 + if(s < a, 1, 0) + int(x(t), t, 0, 1)/2", 0, 0.5, 2.5)]
    [InlineData("x(s) = s^a + int(x(t), t, 0, 1)/2", 2, 0.25, 1.8)]
    [InlineData("x(s) = 1 + a*int((s - t)*x(t), t, 0, s); s in [0, 1]", 1, -4, -0.4161468365471424)] // cos 2
    [InlineData("x(s) = 1 + int(cos(a*t)*x(t), t, s, 2); s in [0, 2]", 0, 1.5707963267948966, 0.5290778082677353)] // e^(−2/π)
    [InlineData("x(s) = 1 - a*int(x(t)/sqrt(pi*(s - t)), t, 0, s); s in [0, 1]", 0, 1, 0.427583576155807)] // e·erfc 1
    public void Parameter_may_stand_anywhere(string text, double from, double to, double atOne)
    {
        Branch branch = Sweep(text, from, to);

        Assert.Equal((BranchEnd.LeftRange, to), (branch.End, branch.Points[^1].Parameter));
        Assert.Equal(atOne, branch.Points[^1].Solution.Evaluate(1), 1e-9 * Math.Max(1, atOne));
        Assert.Empty(branch.Folds.Concat(branch.Crossings));
    }

    [Fact]
    public void Fold_in_the_length_of_the_interval_is_the_root_of_Bratus() =>
        AssertAt([Math.Sqrt(BratuFold)], Sweep("x(s) = int(min(s,t)*(a - max(s,t))/a*exp(x(t)), t, 0, a)", 1, 3).Folds);

    [Theory]
    [InlineData("x(s) = 1e-12 + a*int(x(t)^2, t, 0, 1)", 1e12)]
    [InlineData("x(s) = 1e12 + a*int(x(t)^2, t, 0, 1)", 1e-12)]
    [InlineData("x(s) = 1e-9 + 1e-27*a*int(y(t)^2, t, 0, 1); y(s) = 1e18*int(x(t), t, 0, 1)", 1)]
    public void Units_do_not_matter(string text, double unit)
    {
        Branch branch = Sweep(text, 0.1 * unit, unit);

        Assert.Equal(0.25, Assert.Single(branch.Folds).Parameter / unit, 1e-10);
        Assert.Equal(
            (1 + Math.Sqrt(0.6)) / (1 - Math.Sqrt(0.6)),
            branch.Points[^1].Solution.Evaluate(0) / branch.Points[0].Solution.Evaluate(0),
            1e-8);
    }

    [Fact]
    public void Count_gives_each_value_every_time_the_branch_passes_it()
    {
        Branch branch = Sweep(Quadratic, 0.05, 1, new() { Count = 20 });

        Assert.Equal([0.05, 0.1, 0.15, 0.2, 0.25, 0.2, 0.15, 0.1, 0.05], branch.Points.Select(point => point.Parameter));
        Assert.All(branch.Points.Index().Where(point => point.Index != 4), point =>
        {
            (double a, Solution solution) = (point.Item.Parameter, point.Item.Solution);
            double exact = (1 + Math.Sign(point.Index - 4) * Math.Sqrt(1 - 4 * a)) / (2 * a);
            Assert.Equal(exact, solution.Evaluate(0.3), 1e-10 * exact);
            Assert.Equal(a, solution.Equation.Parameters["a"]);
        });
    }

    [Fact]
    public void Fold_at_the_end_of_the_range_ends_the_branch()
    {
        // Conservative scattering: ∫H = 2(1 − √(1 − a))/a is 2 at a = 1.
        Branch branch = Sweep("H(s) = 1 + a/2*s*H(s)*int(H(t)/(s + t), t, 0, 1); m = int(H(t), t, 0, 1)", 0, 1, new() { Count = 11 });

        Assert.Equal((BranchEnd.LeftRange, 11, 1), (branch.End, branch.Points.Count, branch.Points[^1].Parameter));
        Assert.Equal(2, branch.Points[^1].Solution.Quantities["m"], 1e-8);
    }

    [Theory]
    [InlineData("x(s) = 1 + sqrt(1 - a) + int(x(t), t, 0, 1)/2")]
    [InlineData("x(s) = if(a < 1, 1, 2) + int(x(t), t, 0, 1)/2")]
    [InlineData("x(s) = 1 + int(x(t), t, a, 1)/2; s in [a, 1]")]
    public void Lost_branch_keeps_all_up_to_where_the_equation_ends(string text)
    {
        Branch branch = Sweep(text, 0, 2);

        Assert.Equal(BranchEnd.Lost, branch.End);
        Assert.NotNull(branch.Failure);
        Assert.InRange(branch.Points[^1].Parameter, 1 - 1e-4, 1);
    }

    [Fact]
    public void Cancelled_sweep_keeps_the_points_that_progress_heard_of()
    {
        using CancellationTokenSource source = new();
        List<BranchPoint> heard = [];
        Listener listener = new(point =>
        {
            heard.Add(point);
            if (heard.Count == 3)
                source.Cancel();
        });
        Branch branch = Parse(Bratu, 0).Sweep("a", 0, 4, new() { Progress = listener }, source.Token);

        Assert.Equal((BranchEnd.Lost, FailureReason.Cancelled, 3), (branch.End, branch.Failure?.Reason, heard.Count));
        Assert.Equal(heard, branch.Points);
        Assert.ThrowsAny<OperationCanceledException>(() => Parse(Bratu, 0).Sweep("a", 0, 4, null, source.Token));
    }

    [Fact]
    public void Sweep_that_cannot_start_says_why()
    {
        Assert.Equal(FailureReason.NotConverged, Assert.Throws<SolveException>(() => Sweep(Quadratic, 1, 0)).Failure.Reason);
        Assert.Throws<ArgumentException>(() => Sweep(Quadratic, 0, 0));
        Assert.Throws<ArgumentException>(() => Sweep(Quadratic, 0, double.NaN));
        Assert.Throws<EquationException>(() => Parse(Quadratic, 0).Sweep("b", 0, 1));
    }

    private static string RankOne(string map) => $"m = int(x(t), t, 0, 1); x(s) = 2*s*({map})";

    private static Equation Parse(string text, double a) => Equation.Parse(Invariant($"a = {a}; {text}"));

    private static Branch Sweep(string text, double from, double to, SweepOptions? options = null) =>
        Parse(text, from).Sweep("a", from, to, options);

    private static void AssertAt(double[] expected, IEnumerable<BranchPoint> points) =>
        Assert.Equal(expected, points.Select(point => point.Parameter), (a, b) => Math.Abs(a - b) <= 1e-8);

    private sealed class Listener(Action<BranchPoint> hear) : IProgress<BranchPoint>
    {
        public void Report(BranchPoint value) => hear(value);
    }
}
