namespace Urysohn.Cli;

/// <summary>All that a command sees of its process. Results go to <see cref="Output"/>, and the rest to <see cref="Error"/>.</summary>
internal sealed record Shell(Stream Input, TextWriter Output, TextWriter Error)
{
    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    /// <summary>Whether a terminal may be sent colours.</summary>
    public bool HasColour { get; init; }

    /// <summary>The terminal's width in characters, or 0 if it does not tell. It is slow to ask, so ask only a terminal.</summary>
    public Func<int> Width { get; init; } = () => 0;

    public CancellationToken Cancellation { get; init; }

    public void Note(string message) => Say("note", message);

    /// <summary>Writes a message. It may quote the user's text, whose control characters must not reach a terminal.</summary>
    public void Say(string label, string message) =>
        Error.WriteLine($"{label}: {string.Concat(message.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? ' ' : c))}");
}
