using Urysohn.Methods;
using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>
/// Brings a guess nearer by Broyden's secant updates of the iteration x = T(x), for as long as each step is much shorter than
/// the last. That needs no Jacobian, so Newton's method is left with one to form, and forms it at the solution.
/// </summary>
internal static class Broyden
{
    private const int MostSteps = 14;

    /// <summary>From here one Newton step reaches rounding.</summary>
    private const double NearEnough = 1e-7;

    /// <summary>The improved start. It is the guess itself unless the iteration contracts from there.</summary>
    public static double[] Approach(Nystrom system, double[] guess)
    {
        // A guess may aim at a solution that repels this iteration, and then Newton's method alone must follow it.
        if (system.Blocks.Count > 1 || system.Model is { Traits.IsLinear: true } or { Seed: not null } or { Unknowns: [{ Guess: not null }] })
            return guess;
        NystromIterate first = system.Evaluate(guess);
        List<(double[] Vector, double Square)> steps = [];
        (double[] x, double[] step) = (guess, first.Pointwise(first.Residual));
        while (steps.Count < MostSteps && Vectors.Dot(step, step) is > 0 and < double.PositiveInfinity and var square)
        {
            double[] trial = x.Plus(-1, step);
            if (steps.Count > 1 && Vectors.MaxAbs(step) <= NearEnough * Vectors.MaxAbs(trial))
                return trial;

            // The updated inverse, applied without forming it: each step so far adds one correction of rank one.
            steps.Add((step, square));
            double[] next = first.Pointwise(system.Evaluate(trial).Residual);
            for (int k = 1; k < steps.Count; k++)
                Vectors.AddScaled(next, Vectors.Dot(next, steps[k - 1].Vector) / steps[k - 1].Square, steps[k].Vector);
            if (!(Vectors.Dot(next, next) <= 0.3 * square))
                break;
            Elementwise.Affine(next, 1 / (1 - Vectors.Dot(next, step) / square), 0, next);
            (x, step) = (trial, next);
        }

        return steps.Count > 2 && Vectors.MaxAbs(x) > 1e-6 * Vectors.MaxAbs(guess) ? x : guess;
    }
}
