using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>How Newton's method ended.</summary>
/// <param name="Failure">Why it found no root; null if it found one.</param>
/// <param name="Root">The root, or the last vector reached.</param>
/// <param name="Last">The last iterate: a step before the root, or the one at fault.</param>
/// <param name="Inverse">The last Jacobian that was used.</param>
internal sealed record NewtonResult(FailureReason? Failure, double[] Root, Iterate Last, Inverse? Inverse)
{
    public bool Converged => Failure is null;
}

/// <summary>
/// Newton's method, damped by Deuflhard's natural monotonicity test: a step is taken if the next correction, with the same
/// Jacobian, is shorter. Only corrections are measured, each unknown on its own scale, so no scaling of the equation matters.
/// </summary>
/// <param name="Tolerance">The error to leave, relative to the size of each unknown.</param>
/// <param name="MostJacobians">How many Jacobians to form before giving up.</param>
/// <param name="LeastDamping">The shortest fraction of a step to try.</param>
internal sealed record Newton(double Tolerance, int MostJacobians = 60, double LeastDamping = 1e-7)
{
    /// <summary>An iterative solve need not be much better than the step that it serves.</summary>
    private const double LinearTolerance = 1e-4;

    public NewtonResult Solve(INonlinearSystem system, double[] start, Workspace workspace)
    {
        Blocks blocks = system.Blocks;
        Iterate current = system.Evaluate(start);
        if (!current.Residual.IsFinite())
            return new(FailureReason.NotFinite, start, current, null);

        double[] largest = blocks.Sizes(start);
        (Inverse? inverse, double[]? step, double damping) = (null, null, 1);
        for (int jacobians = 0; ;)
        {
            bool isFresh = step is null;
            if (isFresh && jacobians++ == MostJacobians)
                return new(FailureReason.NotConverged, current.Vector, current, inverse);
            inverse = isFresh ? current.Linearise() : inverse!;
            step ??= inverse(current.Residual, LinearTolerance);
            if (step is null)
                return new(FailureReason.Singular, current.Vector, current, inverse);

            workspace.NewtonSteps++;
            double[] scales = blocks.Scales(current.Vector, step);
            double size = blocks.Norm(step, scales);
            if (size <= Tolerance)
                return new(null, current.Vector.Plus(-1, step), current, inverse);

            (Iterate trial, double[]? next, double contraction) = (current, null, 0);
            for (damping = isFresh ? Math.Min(1, 4 * damping) : 1; ;)
            {
                workspace.Context.Cancellation.ThrowIfCancellationRequested();
                trial = system.Evaluate(Stepped(current.Vector, damping, step!, blocks, largest));
                next = trial.Residual.IsFinite() ? inverse(trial.Residual, LinearTolerance) : null;
                contraction = next is null ? double.PositiveInfinity : blocks.Norm(next, Established(scales, blocks, next)) / size;
                if (!(contraction <= 0.5) && damping == 1 && current.IsAtRounding)
                    return new(null, current.Vector, current, inverse);
                if (contraction <= 1 - damping / 4 || !isFresh)
                    break;

                // The deviation from the linear model estimates the curvature, and so the best damping.
                double best = next is null ? damping / 2 : damping * damping * size / (2 * blocks.Norm(next.Plus(damping - 1, step), scales));
                damping = best >= damping / 10 ? Math.Min(best, damping / 2) : damping / 10;
                if (damping < LeastDamping)
                    return new(trial.Residual.IsFinite() ? FailureReason.NotConverged : FailureReason.NotFinite, current.Vector, trial, inverse);
            }

            step = null;
            if (!(contraction < 1))
                continue;
            current = trial;
            if (damping < 1)
                continue;

            // Further steps with this Jacobian would each gain about the factor 2θ. One from far away must not be the last,
            // since it would misjudge how the solution responds to errors.
            double left = blocks.Norm(next, blocks.Scales(current.Vector, next)), rate = 2 * Math.Max(contraction, left / size);
            if (left == 0 || (rate < 0.5 && rate * left <= Tolerance))
                return new(null, current.Vector.Plus(-1, next), current, inverse);
            if (rate < 0.25 && size < 0.05 && Math.Log(Tolerance / left) / Math.Log(rate) <= 2 + system.JacobianCost)
                step = next;
        }
    }

    /// <summary>x − λ·step. An unknown that has all but vanished is set to zero, since its relative error would never fall.</summary>
    private static double[] Stepped(double[] x, double damping, double[] step, Blocks blocks, double[] largest)
    {
        double[] moved = x.Plus(-damping, step);
        for (int u = 0; u < blocks.Unknowns; u++)
        {
            double size = Vectors.MaxAbs(moved.AsSpan(blocks[u]));
            bool vanishes = size < 1e-14 * largest[u];
            largest[u] = vanishes ? 0 : Math.Max(size, largest[u]);
            if (vanishes)
                moved.AsSpan(blocks[u]).Clear();
        }

        return moved;
    }

    /// <summary>The scales, without those of unknowns that the others have only just stirred from zero.</summary>
    private static double[] Established(double[] scales, Blocks blocks, double[] next)
    {
        if (blocks.Unknowns == 1)
            return scales;
        double[] sizes = blocks.Sizes(next), kept = [.. scales.Select((scale, u) => u < blocks.Unknowns && sizes[u] > 100 * scale ? 0 : scale)];
        return kept.Take(blocks.Unknowns).Any(scale => scale > 0) ? kept : scales;
    }
}
