namespace Urysohn;

public sealed partial class Equation
{
    /// <summary>Searches for every solution, by deflation from several starts. Others than those returned may exist.</summary>
    /// <returns>At least one solution; each meets the tolerance, and no two are the same.</returns>
    /// <exception cref="SolveException">No solution was found; the exception says why.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<Solution> SolveAll(SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        throw new SolveException(FailureReason.NotConverged, $"there is no search for all solutions of {Kind} yet");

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
    /// <exception cref="EquationException">There is no such parameter.</exception>
    /// <exception cref="SolveException">The first point was not solved; the exception says why.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled before the first point was solved.</exception>
    public Branch Sweep(string parameter, double from, double to, SweepOptions? options = null, CancellationToken cancellationToken = default) =>
        throw new SolveException(FailureReason.NotConverged, $"there is no sweep of {Language.Lexer.NameOf(parameter)} for {Kind} yet");
}
