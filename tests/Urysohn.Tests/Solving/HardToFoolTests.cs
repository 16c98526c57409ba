using static System.Math;

namespace Urysohn.Tests.Solving;

/// <summary>Equations on which two meshes agree and are both wrong. Volterra equations are checked against their equivalent ODEs.</summary>
public class HardToFoolTests
{
    [Theory, InlineData(1e-3), InlineData(1e-6)]
    public void Solution_leaves_an_unstable_equilibrium(double tolerance) => Known.Solves(
        "x(s) = 1 + 1e-8 + int(1000*(x(t) - 1)*(2 - x(t)), t, 0, s); s in [0, 1]",
        s => 1 + 1 / (1 + (1 / (1 + 1e-8 - 1) - 1) * Exp(-1000 * s)),
        tolerance,
        near: 0.0184);

    [Fact]
    public void Growing_oscillation_of_a_tiny_seed_is_resolved() => Known.Solves(
        "x(s) = 1 + 1e-6 + int((200 - 1e6*(s - t))*(x(t) - 1), t, 0, s); s in [0, 0.15]",
        s => 1 + (1 + 1e-6 - 1) * Exp(100 * s) * (Cos(Sqrt(990000) * s) + 100 / Sqrt(990000) * Sin(Sqrt(990000) * s)), // by Laplace transform
        1e-3);

    [Fact]
    public void Blow_up_from_an_unstable_equilibrium_is_seen() =>
        Assert.Equal(FailureReason.BlowUp, Known.Fails("x(s) = 1.000001 + int(1000*(x(t)^2 - 1), t, 0, s); s in [0, 1]", 1e-3).Reason);

    [Fact]
    public void Solution_that_regrows_from_below_rounding_is_declined() => // x = exp(50(s − 1)² − 50) passes through 2e-22
        Assert.Equal(FailureReason.ToleranceNotMet, Known.Fails("x(s) = 1 + int(100*(t - 1)*x(t), t, 0, s); s in [0, 2]", 1e-3).Reason);

    [Fact]
    public void Stiff_decay_needs_no_short_panels_once_it_is_over() =>
        Assert.InRange(Known.Solves("x(s) = 1 - 1e6*int(x(t)^3, t, 0, s); s in [0, 1]", s => 1 / Sqrt(1 + 2e6 * s), 1e-8).Counters.Unknowns, 1, 2000);

    [Theory, InlineData(1e-3), InlineData(1e-10)]
    public void Spike_that_moves_with_the_unknown_is_found(double tolerance) => // x = s + c, and the spike's area is 0.002·√π
        Known.Solves("x(s) = s + 50*int(exp(-((x(t) - 0.61)/0.002)^2), t, 0, 1)", s => s + Sqrt(PI) / 10, tolerance);

    [Theory, InlineData(20, 7), InlineData(60, 20)]
    public void Spike_that_a_wave_passes_many_times_is_found(int omega, int crossings)
    {
        // x = sin ωs passes 0.3 with slope ω·√0.91, so by Laplace's method each pass adds w·√π/slope, up to a relative w².
        string text = $"x(s) = sin({omega}*s) + int(x(t) - sin({omega}*t), t, 0, 1)/2; q = int(exp(-((x(t) - 0.3)/1e-5)^2), t, 0, 1)";
        Solution solution = Known.Solves(text, s => Sin(omega * s), 1e-6);
        double exact = crossings * 1e-5 * Sqrt(PI) / (omega * Sqrt(0.91));
        Assert.Equal(exact, solution.Quantities["q"], 1e-6 * exact);
    }

    [Fact]
    public void Switch_that_the_solution_crosses_only_between_nodes_is_found()
    {
        // x = sin s, which is above 0.9999 on an interval of length 2·acos 0.9999.
        Solution solution = Known.Solves("x(s) = s - int((s - t)*x(t), t, 0, s); q = int(step(x(t) - 0.9999), t, 0, 3); s in [0, 3]", Sin, 1e-7);
        Assert.Equal(2 * Acos(0.9999), solution.Quantities["q"], solution.ErrorEstimates["q"] + 1e-13);
    }

    [Theory, InlineData(1e-3), InlineData(1e-10)]
    public void Step_in_the_unknown_passes_its_error_on(double tolerance) =>
        Known.Solves("x(s) = int(1 + 5*step(x(t) - 0.37), t, 0, s); s in [0, 1]", s => s < 0.37 ? s : 0.37 + 6 * (s - 0.37), tolerance, near: 0.37);

    [Theory, InlineData(2e-3), InlineData(1e-5), InlineData(1e-7)]
    public void Spike_in_the_data_is_found_however_narrow(double width)
    {
        // The integral of x is twice the spike's area.
        string text = FormattableString.Invariant($"x(s) = exp(-((s - 0.3719)/{width})^2) + int(x(t), t, 0, 1)/2");
        Known.Solves(text, s => Exp(-Pow((s - 0.3719) / width, 2)) + width * Sqrt(PI), 1e-6, near: 0.3719);
    }

    [Fact]
    public void Bump_in_the_middle_of_the_kernel_is_found()
    {
        // The kernel is g(s)·h(t) with Gaussians that do not meet, though it is not written so: ∫h·x = ∫h.
        const string Text = "x(s) = 1 + 100*int(exp(-((s - 0.3)^2 + (t - 0.7)^2)/0.004^2)*x(t), t, 0, 1)";
        Known.Solves(Text, s => 1 + 0.4 * Sqrt(PI) * Exp(-Pow((s - 0.3) / 0.004, 2)), 1e-8, near: 0.3);
    }

    [Fact]
    public void Endless_oscillation_is_not_taken_for_rounding_around_zero() =>
        Assert.NotEqual(FailureReason.Cancelled, Known.Fails("x(s) = sin(1/s) + int(x(t), t, 0, 1)/2").Reason);

    [Fact]
    public void Double_loop_beyond_the_limit_on_work_is_declined_before_it_starts() =>
        Assert.Equal(FailureReason.TooLarge, Known.Fails("x(s) = 1 + int(cos(2e5*s*t)*x(t), t, 0, 1)/2").Reason);

    [Fact]
    public void Tail_of_a_spike_is_seen_beside_a_graded_end()
    {
        const string Text = "v(s) = sqrt(1.5 + 0.367*exp(-((s - 0.723)/0.0124)^2)); k(s, t, u) = 0.168*besselk(0, abs(s - t))*tanh(u); "
            + "x(s) - int(k(s, t, x(t)), t, 0, 1) = v(s) - int(k(s, t, v(t)), t, 0, 1)";
        Known.Solves(Text, s => Sqrt(1.5 + 0.367 * Exp(-Pow((s - 0.723) / 0.0124, 2))), 1e-3, near: 0.75);
    }

    [Fact]
    public void Pole_of_tiny_weight_is_named()
    {
        Failure failure = Known.Fails("x(s) = 1 + 1e-9/(s - 0.3337) + int(x(t), t, 0, 1)/2", 1e-3);
        Assert.Equal(FailureReason.NotFinite, failure.Reason);
        Assert.Contains("0.3337", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Integral_that_diverges_slowly_is_named() =>
        Assert.Contains("not integrable at t = 0", Known.Fails("x(s) = 1 + 1e-6*int(x(t)/t, t, 0, 1)", 1e-3).Message, StringComparison.Ordinal);

    [Fact]
    public void Equation_just_past_its_fold_has_no_solution() => // c = 1 + a·c² has no real root for a > 1/4
        Known.Fails("x(s) = 1 + 0.25000001*int(x(t)^2, t, 0, 1)", 1e-3);

    [Fact]
    public void Guess_leads_to_a_solution_that_repels_iteration() => // the larger root of c = 1 + c²/5
        Known.Solves("x(s) = 1 + int(x(t)^2, t, 0, 1)/5; guess x(s) = 3.5 + cos(2*pi*s)", _ => (5 + Sqrt(5)) / 2);
}
