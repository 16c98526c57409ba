using System.Diagnostics;

namespace Urysohn.Trials;

/// <summary>Solves a trial and measures the true error.</summary>
internal static class Judge
{
    private const double Epsilon = 2.220446049250313e-16;
    private const int EvenPoints = 1000;

    public static Outcome Run(Trial trial, Method method, TimeSpan limit)
    {
        using CancellationTokenSource timer = new(limit);
        Stopwatch clock = Stopwatch.StartNew();
        try
        {
            return Equation.Parse(trial.Text).TrySolve(out Solution? solution, out Failure? failure, new() { Tolerance = trial.Tolerance, Method = method }, timer.Token)
                ? Measure(trial, solution, clock.Elapsed.TotalSeconds)
                : new(trial, Verdict.Declined, failure.Message, clock.Elapsed.TotalSeconds, Reason: failure.Reason);
        }
        catch (Exception exception)
        {
            return new(trial, Verdict.Crashed, exception is EquationException ? exception.Message : exception.ToString(), clock.Elapsed.TotalSeconds);
        }
    }

    private static Outcome Measure(Trial trial, Solution solution, double seconds)
    {
        double[] points = Points(trial);
        List<Error> errors = [.. trial.Unknowns.Select(x => Largest(trial, x, points, solution))];
        foreach (var (name, exact) in trial.Quantities)
            errors.Add(new(name, Math.Abs(solution.Quantities[name] / exact - 1), solution.ErrorEstimates[name] / exact));

        Verdict verdict = !errors.All(error => error.Size <= trial.Tolerance + trial.ReferenceError) ? Verdict.Wrong
            : !errors.All(error => error.Size <= error.Estimate + trial.ReferenceError) ? Verdict.AboveEstimate
            : Verdict.Solved;
        string detail = string.Join("; ", errors.Select(error => FormattableString.Invariant($"{error.Place}: error {error.Size:0.0e0}, estimate {error.Estimate:0.0e0}")));
        return new(trial, verdict, detail, seconds, errors[0].Size > 10 * trial.ReferenceError ? errors[0].Estimate / errors[0].Size : null);
    }

    private static Error Largest(Trial trial, Unknown x, double[] points, Solution solution)
    {
        Func<double, double> v = x.At("s").At;
        double[] values = solution.Evaluate(x.Name, points);
        double size = 0, largest = 0, place = points[0];
        for (int i = 0; i < points.Length && !double.IsNaN(largest); i++)
        {
            // Inside the interval the position is rounded, and the reference is uncertain by what that does to it.
            double z = trial.Domain.PositionOf(points[i]), exact = v(z);
            double doubt = z is 0 or 1 ? 0 : Math.Max(Math.Abs(v(z * (1 - Epsilon)) - exact), Math.Abs(v(Math.Min(1, z * (1 + Epsilon))) - exact));
            double error = Math.Abs(values[i] / x.Scale - exact) - doubt;
            size = Math.Max(size, Math.Abs(exact));
            if (!(error <= largest))
                (largest, place) = (error, points[i]);
        }

        return new(FormattableString.Invariant($"{x.Name}({place:R})"), largest / size, solution.ErrorEstimates[x.Name] / (x.Scale * size));
    }

    /// <summary>The ends, points spread by the golden ratio, and points that close in on each end and feature from 0.1 to 1e-14.</summary>
    private static double[] Points(Trial trial)
    {
        IEnumerable<double> even = Enumerable.Range(1, EvenPoints).Select(i => i * 0.6180339887498949 % 1);
        IEnumerable<double> close =
            from centre in trial.Features.Union([0, 1])
            from level in Enumerable.Range(4, 53)
            from side in (int[])[-1, 1]
            select centre + side * double.Exp10(-level / 4.0);
        var (start, end) = trial.Domain;
        return [start, end, .. even.Concat(close).Select(z => start + z * (end - start)).Where(s => s > start && s < end).Distinct()];
    }

    /// <summary>An error and its estimate, both relative to the size of the unknown or quantity.</summary>
    private sealed record Error(string Place, double Size, double Estimate);
}
