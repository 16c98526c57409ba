using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>
/// Locates a fold: the zero of the tangent's last entry. The parameter is stationary there, so its error is of second order.
/// </summary>
internal static class Folds
{
    /// <summary>Whatever the tolerance, a fold is sought to this one if the equation allows.</summary>
    private const double Sharp = 1e-10;

    /// <summary>Whether the parameter moves in opposite directions at two stations, by more than rounding explains.</summary>
    public static bool LieBetween(Station a, Station b, Metric metric)
    {
        (double p, double q) = (Slope(a, metric), Slope(b, metric));
        return a.Landmark != Landmark.Fold && p < 0 != q < 0 && Math.Abs(p - q) > 1e-14;
    }

    /// <summary>The fold on an arc that has one, and its τ.</summary>
    /// <exception cref="SolveException">A point of the arc was not solved.</exception>
    public static (double Tau, Station Station) Locate(Arc arc, Corrector corrector)
    {
        try
        {
            return Locate(arc, corrector, Math.Min(corrector.Tolerance, Sharp));
        }
        catch (SolveException) when (corrector.Tolerance > Sharp)
        {
            return Locate(arc, corrector, corrector.Tolerance);
        }
    }

    private static (double, Station) Locate(Arc arc, Corrector corrector, double tolerance)
    {
        (double first, double last) = (Slope(arc.From, arc.Metric), Slope(arc.To, arc.Metric));
        (double Tau, Station Station) latest = (double.NaN, arc.To);
        double SlopeAt(double tau)
        {
            if (Math.Abs(tau - latest.Tau) < 1e-9)
                return 0;
            Chart chart = latest.Station.Chart;
            Guess guess = Guess.Within(arc.Length + 4 * corrector.Tolerance, arc.Metric, chart, arc.Chart.Carry(arc.At(tau), chart));
            latest = (tau, corrector.OnPlane(guess, arc.Chart.Carry(arc.Metric.Normal(arc.TangentAt(0.5)), chart), tolerance));
            return Slope(latest.Station, arc.Metric);
        }

        double root = Roots.Bracketed(SlopeAt, 0, 1, first, last);
        if (double.IsNaN(latest.Tau))
            SlopeAt(root);
        return (latest.Tau, latest.Station with { Landmark = Landmark.Fold });
    }

    private static double Slope(Station station, Metric metric) => station.Tangent[^1] / metric.Span / metric.Norm(station.Tangent);
}
