namespace Urysohn;

/// <summary>The account of an equation that was understood and not solved.</summary>
public sealed class Failure
{
    internal Failure(FailureReason reason, string message) => (Reason, Message) = (reason, message);

    /// <summary>The kind of failure.</summary>
    public FailureReason Reason { get; }

    /// <summary>What happened, where, and what to try.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
