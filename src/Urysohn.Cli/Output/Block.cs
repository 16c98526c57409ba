namespace Urysohn.Cli.Output;

/// <summary>A part of a page. All of its strings are text, never markup.</summary>
internal abstract record Block
{
    /// <summary>Labelled lines. A text may have several lines.</summary>
    internal sealed record Facts(IReadOnlyList<(string Label, string Text)> Lines) : Block;

    /// <summary>A small curve, which only a terminal shows.</summary>
    internal sealed record Sketch(Func<Figure> Figure) : Block;

    internal sealed record Table(IReadOnlyList<string> Headers, IEnumerable<string[]> Rows, string? Title = null) : Block;
}
