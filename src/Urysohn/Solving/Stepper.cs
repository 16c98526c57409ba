using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>
/// Pseudo-arclength steps: along the tangent, then back to the branch at right angles. It chooses their length and their
/// scales.
/// </summary>
internal sealed class Stepper
{
    /// <summary>The turn of the tangent, in radians or so, that a step aims at, and the most that it may have.</summary>
    private const double Turn = 0.15, MostTurn = 0.4;

    /// <summary>Lengths of steps: a change of the solution relative to its size, or of the parameter relative to its span.</summary>
    private const double FirstLength = 0.0309, Longest = 0.6, Shortest = 1e-11;

    /// <summary>A turn that a step this short does not resolve is a corner, as |λ| makes one.</summary>
    private const double Corner = 1e-6;

    /// <summary>Steps are not cut below this for a fold or a crossing that only may be there.</summary>
    private const double Scrutiny = 2e-4;

    private const int MostCorners = 16, StepsToCoarsen = 8, MostNodes = 4000;

    private readonly Corrector corrector;
    private readonly double low, high;
    private (double Low, double High) covered;
    private double length = FirstLength;
    private int steps, corners;
    private bool coarsens;

    public Stepper(Corrector corrector, Station first, double low, double high)
    {
        (this.corrector, Current, this.low, this.high) = (corrector, first, low, high);
        (covered, Metric) = ((first.Parameter, first.Parameter), new(first.Sizes, high - low));
    }

    public Station Current { get; private set; }

    public Metric Metric { get; private set; }

    public bool IsStuck => length < Shortest || corners > MostCorners;

    /// <summary>The next step, or null if it is too long to be sure of what lies on it.</summary>
    /// <exception cref="SolveException">Its end was not solved.</exception>
    public Step? Try()
    {
        double[] tangent = Metric.Resized(Current.Tangent, 1);
        length = Math.Min(length, (high - low) / 20 / Math.Abs(tangent[^1]));
        Station next = Correct(tangent);
        Arc arc = new(Current, next, Metric);
        double turn = Metric.Norm(Metric.Resized(next.Tangent, 1).Plus(-1, Current.Chart.Carry(tangent, next.Chart)));
        if (turn > MostTurn && IsCorner(next.Chart))
            return new(arc, null, turn);
        if (turn > MostTurn || (length > Scrutiny && arc.MayHideFolds))
            return null;
        Crossings crossings = new(arc);
        if (crossings.Count > 3 && length > Scrutiny)
            return null;
        if (crossings.AreResolved())
            return new(arc, crossings, turn);
        corrector.LeastNodes = next.Chart.Mesh.Size < MostNodes
            ? next.Chart.Mesh.Size + 1
            : throw new SolveException(
                FailureReason.TooLarge, $"another branch seems to cross, and {MostNodes} nodes do not tell where. Try a shorter range.");
        return Try();
    }

    public void Shorten() => (length, coarsens) = (0.43 * length, false);

    public void Take(Step step)
    {
        (Station last, Station next) = (Current, step.Arc.To);
        covered = (Math.Min(covered.Low, next.Parameter), Math.Max(covered.High, next.Parameter));
        double extent = covered.High - covered.Low, span = extent > 0 ? Math.Min(high - low, 10 * extent) : Metric.Span;

        // A scale fades only as the parameter moves on, so that a solution can pass through zero.
        double fading = Math.Exp(-10 * Math.Abs(next.Parameter - last.Parameter) / span);
        Metric metric = new([.. next.Sizes.Zip(Metric.Sizes, (size, old) => Math.Max(size, fading * old))], span);

        // Aim a little past a crossing that seems to lie ahead: its eigenvalue may come back, and hide two within one step.
        double pastCrossing = Math.Max(1.5 * step.Crossings?.Ahead ?? 2, Math.Max(0.25, Scrutiny / length));
        double factor = Math.Min(Math.Clamp(Turn / step.Turn, 0.5, 2), pastCrossing);
        corners = length < Corner ? corners + 1 : length > Scrutiny ? 0 : corners;
        length = step.Crossings is null ? 10 * Scrutiny : Math.Min(Longest, factor * metric.Norm(Metric.Resized(next.Tangent, length)));
        (Current, Metric, corrector.Extent) = (next, metric, extent > 0 ? extent : corrector.Extent);
        coarsens = ++steps % StepsToCoarsen == 0;
    }

    private bool IsCorner(Chart next) => length < (Current.Chart.Fits(next.Model) ? Corner : Scrutiny);

    private Station Correct(double[] tangent)
    {
        bool IsNearOnAverage(double[] found, double[] vector) =>
            Metric.MeanNorm(found.Plus(-1, vector), Current.Chart.Mesh) <= Math.Sqrt(length) + 4 * corrector.Tolerance;
        Guess Ahead(double[] vector, double distance) => length < Scrutiny
            ? new(Current.Chart, vector, found => IsNearOnAverage(found, vector))
            : Guess.Within(MostTurn / 2 * distance + 4 * corrector.Tolerance, Metric, Current.Chart, vector);
        double[] predicted = Current.Vector.Plus(length, tangent);
        double inRange = Math.Clamp(predicted[^1], low, high);
        try
        {
            return corrector.OnPlane(Ahead(predicted, length), Metric.Normal(tangent), corrector.Tolerance, coarsens);
        }
        catch (SolveException) when (inRange != Current.Parameter && (inRange != predicted[^1] || length < Corner))
        {
            // The equation may have no meaning beyond the range, and round a sharp corner the plane misses the branch.
            double distance = (inRange - Current.Parameter) / tangent[^1];
            return corrector.AtValue(Ahead([.. Current.Vector.Plus(distance, tangent)[..^1], inRange], distance), Math.Sign(tangent[^1]));
        }
    }
}

/// <summary>A step that may be taken.</summary>
/// <param name="Arc">The branch along it.</param>
/// <param name="Crossings">The crossings on it; null if it goes round a corner.</param>
/// <param name="Turn">How far the tangent turns.</param>
internal sealed record Step(Arc Arc, Crossings? Crossings, double Turn);
