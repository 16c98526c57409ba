using static System.Math;

namespace Urysohn.Tests.Solving;

/// <summary>One equation of each kind that needs a rule of its own, against a closed form.</summary>
public class KindTests
{
    public static TheoryData<string> Methods => ["modified", "collocation", "iterated"];

    [Fact]
    public void Variable_in_the_lower_limit() => Known.Solves("x(s) = 1 + int(x(t)^2, t, s, 1)/2; s in [0, 1]", s => 2 / (1 + s)); // x′ = −x²/2

    [Fact]
    public void Blow_up_towards_the_left_is_placed() => // x = 1/(s − 1)
        Assert.Contains("s = 1.", Known.Fails("x(s) = 1 + int(x(t)^2, t, s, 2); s in [0, 2]").Message, StringComparison.Ordinal);

    [Theory, InlineData("x(s) = 1 + int(x(t)^2/sqrt(s - t), t, 0, s); s in [0, 1]"), InlineData("x(s) = 1 + int(x(t)^2, t, 0, s); s in [0, 1]")]
    public void Blow_up_is_seen_under_a_singular_kernel_and_at_the_very_end(string text) => Assert.Equal(FailureReason.BlowUp, Known.Fails(text).Reason);

    [Fact]
    public void Limit_on_both_sides_of_the_fixed_one() => Known.Solves("x(s) = 1 + int(x(t), t, 0, s); s in [-1, 1]", Exp);

    [Fact]
    public void Long_oscillation_keeps_its_phase() => Known.Solves("x(s) = 1 - int((s - t)*x(t), t, 0, s); s in [0, 300]", Cos, 1e-7);

    [Fact]
    public void Growth_over_twenty_orders_of_magnitude() => Known.Solves("x(s) = 1 + int(x(t), t, 0, s); s in [0, 50]", Exp);

    [Fact]
    public void Step_guards_a_root() => // ∫₀ˢ (s − t)^−½ dt = 2√s
        Known.Solves("x(s) = 1 + 2*sqrt(s) - int(step(s - t)*x(t)/sqrt(s - t), t, 0, 1)", _ => 1);

    [Theory, InlineData(0.5), InlineData(0.8)]
    public void Solution_is_singular_at_the_right_end(double power)
    {
        // ∫ₛ¹ (t − s)^−α (1 − t)^α dt = (1 − s)·πα/sin πα, a beta function.
        string text = FormattableString.Invariant(
            $"a = {power}; x(s) = (1 - s)^a + (1 - s)*pi*a/sin(pi*a) - int(x(t)/(t - s)^a, t, s, 1); s in [0, 1]");
        Known.Solves(text, s => Pow(1 - s, power));
    }

    [Fact]
    public void Chebyshev_weight_at_both_ends() => // ∫ 1/√(1 − t²) = π and ∫ t²/√(1 − t²) = π/2
        Known.Solves("x(s) = s^2 + int(x(t)/sqrt(1 - t^2), t, -1, 1)/(2*pi)", s => s * s + 0.5);

    [Fact]
    public void Periodic_logarithm_with_several_singular_lines() => // the Fourier coefficient of log|sin u| at frequency 2 is −π
        Known.Solves("x(s) = cos(2*s) + int(log(abs(sin(s - t)))*x(t), t, 0, 2*pi)", s => Cos(2 * s) / (1 + PI), 1e-6);

    [Fact]
    public void Removable_singularity_on_the_diagonal() => // the kernel is s + t
        Known.Solves("x(s) = 0.5 - s + int((s^2 - t^2)/(s - t)*x(t), t, 0, 1)", _ => 1);

    [Theory, InlineData("x(s) = 1 + int(x(t)/(s - t), t, 0, 1)", "Cauchy"), InlineData("x(s) = 1 + int(x(t)/abs(s - t)^1.5, t, 0, 1)", "not integrable")]
    public void Kernel_that_is_not_integrable_is_refused_by_name(string text, string name) =>
        Assert.Contains(name, Assert.Throws<EquationException>(() => Equation.Parse(text)).Message, StringComparison.Ordinal);

    // Powers are eigenfunctions of the next two operators, which look the same at every scale.
    [Fact]
    public void Kernel_of_Abel_transform() =>
        Known.Solves("x(s) = 1 + s + 0.5*int(x(t)/sqrt(s^2 - t^2), t, 0, s); s in [0, 1]", s => 1 / (1 - PI / 4) + 2 * s);

    [Fact]
    public void Running_mean() => Known.Solves("x(s) = sqrt(s) + 1 + 0.5*int(x(t), t, 0, s)/s; s in [0, 1]", s => 2 + 1.5 * Sqrt(s), 1e-8);

    [Fact]
    public void Kink_on_the_other_diagonal() => // ∫|s + t − 1| dt = s² − s + ½
        Known.Solves("x(s) = 0.5 + s - s^2 + int(abs(s + t - 1)*x(t)^2, t, 0, 1); guess x(s) = 1", _ => 1);

    [Fact]
    public void Jump_on_a_circle() => Known.Solves("x(s) = 1 + sqrt(1 - s^2) - int(if(s^2 + t^2 < 1, x(t), 0), t, 0, 1)", _ => 1, 1e-6);

    [Fact]
    public void Delay_with_a_guarded_limit() => // Dickman's function
        Known.Solves("x(s) = if(s <= 1, 1, int(x(t), t, s - 1, s)/s); s in [0, 2]", s => s < 1 ? 1 : 1 - Log(s), near: 1);

    [Fact]
    public void Unknown_at_a_fixed_point_and_at_a_shifted_one() =>
        Known.Solves("x(s) = exp(s) - exp(s/2)/4 - 0.5 - (e - 1)/5 + x(s/2)/4 + x(0)/2 + int(x(t), t, 0, 1)/5", Exp);

    [Fact]
    public void Integral_inside_an_integral() => Known.Solves("x(s) = s - int(int(x(r), r, 0, t), t, 0, s); s in [0, 3]", Sin);

    [Fact]
    public void Unknown_that_is_zero_beside_one_that_is_not()
    {
        Solution solution = Known.Solves("u(s) = 1 + int(u(t) + v(t), t, 0, s); v(s) = int(u(t) - exp(t), t, 0, s); s in [0, 1]", Exp);
        Assert.InRange(Abs(solution.Evaluate("v", 0.7)), 0, solution.ErrorEstimates["v"]);
    }

    [Fact]
    public void Zero_solution_is_said_to_be_one()
    {
        Solution solution = Equation.Parse("x(s) = int(s*t*x(t)^2, t, 0, 1); guess x(s) = 0.1").Solve();
        Assert.Equal(0, solution.Evaluate(0.5));
        Assert.Contains("guess", Assert.Single(solution.Notes), StringComparison.Ordinal);
    }

    [Theory, InlineData("<", 0), InlineData("<=", 1)]
    public void Value_at_a_jump_is_the_one_that_was_typed(string comparison, double side) =>
        Assert.Equal(side + 0.5, Equation.Parse($"x(s) = if(s {comparison} 0.5, 1, 0) + int(x(t), t, 0, 1)/2").Solve().Evaluate(0.5), 1e-10);

    [Fact]
    public void Helper_with_an_integral_of_its_own_is_resolved() => // x = 2
        Assert.Equal(2 * Sin(60.0) / 60, Equation.Parse("x(s) = 1 + int(x(t), t, 0, 1)/2; h(s) = int(cos(200*s*t)*x(t), t, 0, 1)").Solve().Evaluate("h", 0.3), 1e-12);

    [Fact]
    public void Removable_singularity_in_the_data_loses_no_digits() => Known.Solves( // the integrand is odd
        "x(s) = (1 - cos(s))/s^2 + int(t*x(t), t, -1, 1)", s => 2 * Pow(Sin(s / 2) / s, 2), 1e-12, near: 0);

    [Fact]
    public void Root_of_an_unknown_has_a_value_where_that_vanishes()
    {
        // x = eˢ − 1, so h(0) is at most the root of the bound.
        Solution solution = Equation.Parse("x(s) = int(1 + x(t), t, 0, s); h(s) = sqrt(x(s)); s in [0, 1]").Solve(new() { Tolerance = 1e-3 });
        Assert.InRange(solution.Evaluate("h", 0), 0, Sqrt(solution.ErrorEstimate));
    }

    [Fact]
    public void Stiff_Green_kernel_makes_boundary_layers() => Known.Solves( // x″ = 10⁶x with x = 1 at both ends
        "x(s) = 1 - 1e6*int(min(s, t)*(1 - max(s, t))*x(t), t, 0, 1)", s => Exp(-1000 * s) + Exp(-1000 * (1 - s)), 1e-8);

    [Theory, MemberData(nameof(Methods))]
    public void Spline_methods_follow_jumps_and_roots_to_a_tolerance(string name)
    {
        Method method = name == "modified" ? Method.Modified() : name == "iterated" ? Method.Iterated() : Method.Collocation();
        Known.Solves("x(s) = floor(2.5*s) + int(x(t), t, 0, 1)/2", s => Floor(2.5 * s) + 0.8, 1e-8, method);
        Known.Solves("x(s) = sqrt(s) + pi*s/2 - int(x(t)/sqrt(s - t), t, 0, s); s in [0, 1]", Sqrt, 1e-5, method);
    }
}
