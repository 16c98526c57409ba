namespace Urysohn;

/// <summary>An equation is mistyped, or is of a kind that Urysohn does not solve.</summary>
/// <remarks>Where text is at fault, the message ends with its line and a caret under the place.</remarks>
public sealed class EquationException : Exception
{
    internal EquationException(string message, int? line = null, int? column = null)
        : base(message) => (Line, Column) = (line, column);

    /// <summary>The line at fault, counted from 1, if the fault has a place in text.</summary>
    public int? Line { get; }

    /// <summary>The column at fault, counted from 1, if the fault has a place in text.</summary>
    public int? Column { get; }
}
