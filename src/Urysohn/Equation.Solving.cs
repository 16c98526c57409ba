using System.Diagnostics.CodeAnalysis;
using Urysohn.Solving;

namespace Urysohn;

public sealed partial class Equation
{
    /// <summary>Solves the equation.</summary>
    /// <exception cref="SolveException">It was not solved; the exception says why.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Solution Solve(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        try
        {
            return new(this, Solver.Solve(Model, options, cancellationToken), options.MaxThreads);
        }
        catch (OutOfMemoryException)
        {
            // The largest needs are checked beforehand, but many smaller ones can add up under a tight limit.
            throw new SolveException(FailureReason.TooLarge, $"the memory ran out. Try a shorter interval or a looser tolerance.");
        }
    }

    /// <summary>Solves the equation, or returns the reason why it was not solved.</summary>
    public bool TrySolve(
        [NotNullWhen(true)] out Solution? solution,
        [NotNullWhen(false)] out Failure? failure,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        (solution, failure) = (null, null);
        try
        {
            solution = Solve(options, cancellationToken);
            return true;
        }
        catch (SolveException exception)
        {
            failure = exception.Failure;
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            failure = new Failure(FailureReason.Cancelled, "the solve was cancelled.");
        }

        return false;
    }
}
