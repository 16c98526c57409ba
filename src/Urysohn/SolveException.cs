namespace Urysohn;

/// <summary>An equation was understood and not solved.</summary>
public sealed class SolveException : Exception
{
    internal SolveException(FailureReason reason, FormattableString message)
        : this(new Failure(reason, FormattableString.Invariant(message)))
    {
    }

    internal SolveException(Failure failure)
        : base(failure.Message) => Failure = failure;

    /// <summary>The reason, as <see cref="Equation.TrySolve"/> returns it.</summary>
    public Failure Failure { get; }
}
