using System.Text.Json;
using Urysohn.Cli.Output;

namespace Urysohn.Cli;

/// <summary>How a command failed: the status that JSON prints, and the message.</summary>
internal sealed record Fault(string Status, string Message)
{
    private const string BadInput = "badInput";

    public Fault(FailureReason reason, string message)
        : this(Json.Name(reason), message)
    {
    }

    public Fault(Failure failure)
        : this(failure.Reason, failure.Message)
    {
    }

    public static Fault Of(Exception exception) => exception switch
    {
        BadInputException or EquationException => new(BadInput, exception.Message),
        SolveException unsolved => new(unsolved.Failure),
        UnsolvedException unsolved => unsolved.Fault,
        OperationCanceledException => new(FailureReason.Cancelled, "the work was cancelled."),
        OutOfMemoryException => new(FailureReason.TooLarge, "there is not enough memory. Try a coarser mesh or a larger tolerance."),
        IOException => new(BadInput, $"a standard stream failed: {exception.Message}"),
        AggregateException { InnerException: { } inner } => Of(inner),
        _ => new(
            FailureReason.NotConverged,
            $"a fault in Urysohn itself stopped the work ({exception.GetType().Name}: {exception.Message}). "
            + "Please report it with the equation."),
    };

    /// <summary>Writes the message, and returns the exit code.</summary>
    public int Announce(Shell shell)
    {
        shell.Say(Status == BadInput ? "error" : "not solved", Message);
        return Status == BadInput ? 2 : 1;
    }

    /// <summary>Writes <c>status</c>, which is "solved" where there is no fault, and <c>message</c>.</summary>
    public static void WriteStatus(Utf8JsonWriter json, Fault? fault)
    {
        json.WriteString("status", fault?.Status ?? "solved");
        if (fault is not null)
            json.WriteString("message", fault.Message);
    }
}
