namespace Urysohn.Language;

/// <summary>A stretch of source text that a message can point at. The default is no place at all.</summary>
internal readonly record struct Place(string? Source, int Start, int End)
{
    // A longer line is cut round the fault, so that the carets stay under it in a terminal.
    private const int ShownWidth = 110;

    /// <summary>The text, on one line and short enough to quote.</summary>
    public string Text
    {
        get
        {
            string text = string.Join(' ', Source![Start..End].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            return Printable(text.Length > 60 ? $"{text[..40]}…{text[^15..]}" : text);
        }
    }

    public Place To(Place last) => this with { End = Math.Max(End, last.End) };

    public EquationException Error(string message)
    {
        if (Source is null)
            return new(message);
        int lineStart = Start == 0 ? 0 : Source.LastIndexOf('\n', Start - 1) + 1;
        int lineEnd = Source.IndexOf('\n', Start) is >= 0 and int found ? found : Source.Length;
        int line = Source.AsSpan(0, lineStart).Count('\n') + 1, column = Start - lineStart + 1;

        int from = Math.Max(lineStart, Math.Min(Start - ShownWidth / 2, lineEnd - ShownWidth)), to = Math.Min(lineEnd, from + ShownWidth);
        string lead = from > lineStart ? "  …" : "  ";
        string shown = lead + Printable(Source[from..to]).TrimEnd() + (to < lineEnd ? "…" : "");
        string carets = new string(' ', lead.Length + Start - from) + new string('^', Math.Max(1, Math.Min(End, to) - Start));
        string position = Source.AsSpan().TrimEnd().Contains('\n') ? $" (line {line}, column {column})" : "";
        return new($"{message}{position}\n{shown}\n{carets}", line, column);
    }

    /// <summary>The refusal of text that has two readings.</summary>
    public EquationException Ambiguous(string first, string second) =>
        Error($"'{Text}' is ambiguous: write '{first}' or '{second}'.");

    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c));
}
