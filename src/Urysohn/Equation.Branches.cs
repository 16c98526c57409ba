using Urysohn.Solving;

namespace Urysohn;

public sealed partial class Equation
{
    /// <summary>Searches for every solution, by deflation from several starts. Others than those returned may exist.</summary>
    /// <returns>At least one solution; each meets the tolerance, and no two are the same.</returns>
    /// <exception cref="SolveException">No solution was found; the exception says why.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<Solution> SolveAll(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        return [.. new Search(Model, options, cancellationToken).Run().Select(result => new Solution(this, result, options.MaxThreads))];
    }

    /// <summary>Follows a solution as a parameter moves from one value towards another, round any folds.</summary>
    /// <param name="parameter">One of the <see cref="Parameters"/>, in any spelling that the language reads: λ is lambda.</param>
    /// <param name="from">Where the branch starts.</param>
    /// <param name="to">The other end of the range.</param>
    /// <param name="options">The tolerance, the steps, and what counts as unbounded.</param>
    /// <param name="cancellationToken">Stops the sweep.</param>
    /// <returns>
    /// The branch. If it is lost or cancelled after its first point, it holds what was computed, and
    /// <see cref="Branch.Failure"/> says why it stops there.
    /// </returns>
    /// <exception cref="EquationException">
    /// There is no such parameter, or the equation has no meaning at <paramref name="from"/>.
    /// </exception>
    /// <exception cref="ArgumentException">The ends of the range are the same, or not finite.</exception>
    /// <exception cref="SolveException">The first point was not solved; the exception says why.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled before the first point was solved.</exception>
    public Branch Sweep(
        string parameter, double from, double to, SweepOptions? options = null, CancellationToken cancellationToken = default)
    {
        (parameter, options) = (ParameterNamed(parameter), options ?? new());
        if (from == to || !double.IsFinite(to - from))
            throw new ArgumentException("The range needs two different, finite ends.", nameof(to));

        Family family = new(WithParameter(parameter, from), parameter);
        List<BranchPoint> points = [], folds = [], crossings = [];
        void Record(Station station, bool isPoint)
        {
            BranchPoint point = new(station.Parameter, new(family.At(station.Parameter), station.Result, options.MaxThreads));
            if (station.Landmark != Landmark.None)
                (station.Landmark == Landmark.Fold ? folds : crossings).Add(point);
            if (!isPoint)
                return;
            points.Add(point);
            options.Progress?.Report(point);
        }

        Continuation continuation = new(new(family.ModelAt, options, cancellationToken), from, to, options);
        Station first = continuation.Start();
        (BranchEnd end, Failure? failure) = (BranchEnd.Lost, null);
        try
        {
            end = continuation.Follow(first, Record);
        }
        catch (SolveException exception)
        {
            failure = exception.Failure;
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            failure = new(FailureReason.Cancelled, "the sweep was cancelled.");
        }

        return new(parameter, points.AsReadOnly(), end)
        {
            Folds = folds.AsReadOnly(),
            Crossings = crossings.AsReadOnly(),
            Failure = failure,
        };
    }
}
