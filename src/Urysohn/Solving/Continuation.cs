using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Follows a branch over a range: what is met on each step, what of that is reported, and where the branch ends.</summary>
/// <param name="corrector">Solves the points.</param>
/// <param name="from">The end of the range at which the branch starts.</param>
/// <param name="to">The other end.</param>
/// <param name="options">The values to report, and the limit on growth.</param>
internal sealed class Continuation(Corrector corrector, double from, double to, SweepOptions options)
{
    private const int MostSteps = 10_000, MostSetbacks = 8;

    private readonly double low = Math.Min(from, to), high = Math.Max(from, to);

    /// <summary>The values at which a point is wanted, in rising order.</summary>
    private readonly double[] values = EvenValues(from, to, options.Count ?? 2);

    /// <summary>The setbacks that no longer count: one for every five steps.</summary>
    private double forgiven;

    /// <summary>Hears of a station. It is a point of the branch, or a landmark, or both.</summary>
    public delegate void Listener(Station station, bool isPoint);

    /// <summary>
    /// The first station. One at a fold or a crossing cannot be solved by itself, and is approached from inside the range.
    /// </summary>
    /// <exception cref="SolveException">There is none.</exception>
    public Station Start()
    {
        corrector.Extent = high - low;
        try
        {
            return corrector.First(from, Math.Sign(to - from));
        }
        catch (SolveException failure) when (failure.Failure.Reason is FailureReason.Singular or FailureReason.NotConverged)
        {
            if (corrector.Work >= Workspace.MostWork / 30 || FromInside(from + (to - from) / 1000) is not { } station)
                throw;
            return station;
        }
    }

    /// <summary>Reports the first station and all that follow, and says how the branch ends.</summary>
    /// <exception cref="SolveException">The branch is lost.</exception>
    public BranchEnd Follow(Station first, Listener listener)
    {
        Growth growth = new(options.GrowthLimit);
        growth.IsPassedAt(first, 0);
        listener(first, isPoint: true);
        try
        {
            foreach (Leg leg in Legs(first))
            {
                leg.Stops.ForEach(stop => listener(stop.Station, stop.IsPoint));
                if (leg.End is { } end)
                    return end;
                if (growth.IsPassedAt(leg.Stops[^1].Station, corrector.Extent))
                    return BranchEnd.Unbounded;
            }
        }
        catch (SolveException loss)
        {
            if (growth.IsHalfway && loss.Failure.Reason == FailureReason.ToleranceNotMet)
                return BranchEnd.Unbounded;
            throw growth.Explained(loss);
        }

        throw growth.Explained(
            new(FailureReason.TooLarge, $"it has not ended within the limit on work. Try a shorter range, or a looser tolerance."));
    }

    /// <summary>To 15 digits of the range's ends, so that the values from 0 to 1 are 0.3 and not 0.30000000000000004.</summary>
    private static double[] EvenValues(double from, double to, int count)
    {
        int decimals = 14 - (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(from), Math.Abs(to))));
        double scale = Math.Pow(10, decimals);
        double Tidy(double value) => decimals is >= 0 and <= 22 ? Math.Round(value * scale) / scale + 0.0 : value;
        bool IsInside(double value) => value > Math.Min(from, to) && value < Math.Max(from, to);
        IEnumerable<double> inner = Enumerable.Range(1, count - 2).Select(i => Tidy(from + (to - from) * i / (count - 1)));
        return [.. inner.Where(IsInside).Append(from).Append(to).Distinct().Order()];
    }

    /// <summary>The station at the start of the range, as a short branch from inside meets it, turned round.</summary>
    private Station? FromInside(double inside)
    {
        try
        {
            Continuation back = new(corrector, inside, from, options with { Count = null });
            IEnumerable<Leg> legs = back.Legs(corrector.First(inside, Math.Sign(from - to))).Take(100);
            Station? found = legs.SelectMany(leg => leg.Stops).FirstOrDefault(stop => stop.Station.Parameter == from).Station;
            return found is null ? null : found with { Tangent = Array.ConvertAll(found.Tangent, entry => -entry) };
        }
        catch (SolveException)
        {
            return null;
        }
    }

    /// <summary>Step after step, until the range ends or the work runs out.</summary>
    private IEnumerable<Leg> Legs(Station first)
    {
        // A large equation may take long, but one that grows ever harder must not take for ever. Values and landmarks are extra.
        double allowance = Workspace.MostWork / 4 + 500.0 * corrector.Work;
        Stepper stepper = new(corrector, first, low, high);
        for (int steps = 0; steps < MostSteps && corrector.Work < allowance; steps++)
        {
            long before = corrector.Work;
            (Step step, Leg leg) = Advance(stepper, first);
            allowance += leg.Stops.Count > 1 ? corrector.Work - before : 0;
            stepper.Take(step);
            yield return leg;
            if (leg.End is not null)
                break;
        }
    }

    /// <summary>The next step, shortened until all that lies on it is solved.</summary>
    private (Step, Leg) Advance(Stepper stepper, Station first)
    {
        SolveException? failure = null;
        forgiven = Math.Min(forgiven + 0.2, corrector.Setbacks);
        for (long before = corrector.Work; ; stepper.Shorten())
        {
            bool isSpent = corrector.Setbacks - forgiven > MostSetbacks || corrector.Work - before > Workspace.MostWork / 2;
            if (stepper.IsStuck || (failure is not null && isSpent))
                throw failure ?? TooSharp();
            try
            {
                if (stepper.Try() is { } step)
                    return (step, Walk(step, first));
            }
            catch (SolveException exception)
            {
                // A value that is not finite says more than the failures of Newton's method next to it.
                failure = failure?.Failure.Reason == FailureReason.NotFinite ? failure : exception;
            }
        }
    }

    private static SolveException TooSharp() => new(new Failure(
        FailureReason.NotConverged,
        "it turns too sharply to be followed, however short the step. "
        + "The equation may not be smooth in the parameter there, or not defined beyond."));

    /// <summary>Goes along a step from landmark to landmark, between which the parameter moves one way.</summary>
    private Leg Walk(Step step, Station first)
    {
        Leg leg = new([]);
        Station last = step.Arc.From;
        foreach (Station next in Landmarks(step).Select(Snapped).Append(step.Arc.To))
        {
            foreach (Station station in ValuesBetween(last, next, step.Arc))
            {
                leg.Stops.Add((station, true));
                if (IsAtAnEnd(station))
                    return leg with { End = BranchEnd.LeftRange };
            }

            if (next.Parameter < low || next.Parameter > high)
                return leg with { End = BranchEnd.LeftRange };
            bool isValue = Array.BinarySearch(values, next.Parameter) >= 0;
            if (next.Landmark != Landmark.None && next.Parameter == from && IsAt(first, next, step.Arc.Metric))
            {
                if (step.Arc.From == first)
                    throw new SolveException(FailureReason.Singular, $"it does not leave its first point.");
                return Closed(leg, next);
            }

            leg.Stops.Add((next, isValue || (options.Count is null && next.Landmark != Landmark.Crossing)));

            // A branch that starts at a fold may close, so it goes on where it only touches an end.
            if (IsAtAnEnd(next) && (next.Landmark == Landmark.None || first.Landmark != Landmark.Fold))
                return leg with { End = BranchEnd.LeftRange };
            last = next;
        }

        return leg;
    }

    private bool IsAtAnEnd(Station station) => station.Parameter == low || station.Parameter == high;

    /// <summary>The first point ends the branch too, and is not a landmark twice.</summary>
    private static Leg Closed(Leg leg, Station again) =>
        new([.. leg.Stops, (again with { Landmark = Landmark.None }, true)], BranchEnd.Closed);

    /// <summary>Near a fold, an error ε in the parameter is one of √ε in the solution.</summary>
    private bool IsAt(Station first, Station station, Metric metric) =>
        metric.Distance(first, station) <= Math.Min(0.05, 30 * Math.Sqrt(corrector.Tolerance));

    private IEnumerable<Station> Landmarks(Step step)
    {
        var found = step.Crossings?.Locate(corrector) ?? [];
        bool hasFold = Folds.LieBetween(step.Arc.From, step.Arc.To, step.Arc.Metric) && !found.Exists(crossing => crossing.Turns);
        if (hasFold && Folds.Locate(step.Arc, corrector) is var (tau, fold))
            found.Add((tau, fold, true));
        return found.OrderBy(landmark => landmark.Tau).Select(landmark => landmark.Station);
    }

    /// <summary>A landmark that is at one of the values, as nearly as it is known, stands for it: the equation is singular there.</summary>
    private Station Snapped(Station landmark)
    {
        double nearest = values.MinBy(value => Math.Abs(value - landmark.Parameter));
        double accuracy = landmark.Landmark == Landmark.Fold ? Math.Min(corrector.Tolerance, 1e-10) / 2 : 1e-8;
        return Math.Abs(nearest - landmark.Parameter) <= accuracy * corrector.ScaleAt(nearest)
            ? landmark with { Vector = [.. landmark.Vector[..^1], nearest] }
            : landmark;
    }

    private IEnumerable<Station> ValuesBetween(Station a, Station b, Arc whole)
    {
        int Above(double parameter) => Array.BinarySearch(values, parameter) is var found && found >= 0 ? found + 1 : ~found;
        (double least, double most) = (Math.Min(a.Parameter, b.Parameter), Math.Max(a.Parameter, b.Parameter));
        IEnumerable<double> between = values[Above(least)..Above(most)].Where(value => value != most);
        Arc? arc = null;
        foreach (double value in a.Parameter < b.Parameter ? between : between.Reverse())
        {
            arc ??= new(a, b, whole.Metric);
            double[] vector = [.. arc.At(arc.Where(value))[..^1], value];
            yield return corrector.AtValue(Guess.Within(arc.Length + 4 * corrector.Tolerance, whole.Metric, arc.Chart, vector), heading: 0);
        }
    }

    /// <summary>What is met on one step, and the end of the branch if that is among it.</summary>
    private sealed record Leg(List<(Station Station, bool IsPoint)> Stops, BranchEnd? End = null);
}
