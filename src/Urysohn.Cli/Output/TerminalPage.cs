using Spectre.Console;

namespace Urysohn.Cli.Output;

/// <summary>A page in a terminal. Spectre.Console is slow to load, so no other type mentions it.</summary>
internal static class TerminalPage
{
    /// <summary>Laying out a longer table takes seconds, and it scrolls away anyhow.</summary>
    private const int MostStyledRows = 500;

    public static void Write(Shell shell, IEnumerable<Block> page)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(shell.Output),
            Ansi = shell.HasColour ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = shell.HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // Spectre would fit a wide table to the window by breaking its numbers in two.
        console.Profile.Width = short.MaxValue;
        console.Profile.Capabilities.Unicode = true;

        bool isFirst = true;
        foreach (Block block in page)
        {
            if (!isFirst)
                console.WriteLine();
            isFirst = false;
            if (block is Block.Facts facts)
                WriteLabelled(console, PlainPage.Lines(facts), Style.Plain);
            else if (block is Block.Sketch sketch)
                WriteLabelled(console, Braille.Draw(sketch.Figure(), shell.Width()), new Style(Color.Teal));
            else if (block is Block.Table table && table.Rows.Skip(MostStyledRows).Any())
                PlainPage.WriteTable(shell.Output, table);
            else
                WriteTable(console, (Block.Table)block);
        }
    }

    private static void WriteLabelled(IAnsiConsole console, IEnumerable<(string Label, string Text)> lines, Style style)
    {
        foreach (var (label, text) in lines)
            console.Write(new Paragraph().Append(label, new Style(decoration: Decoration.Dim)).Append(text, style).Append("\n"));
    }

    private static void WriteTable(IAnsiConsole console, Block.Table source)
    {
        var bold = new Style(decoration: Decoration.Bold);
        var table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach (var (column, header) in source.Headers.Index())
            table.AddColumn(new TableColumn(new Text(header, bold)) { Alignment = column == 0 ? Justify.Left : Justify.Right });
        foreach (string[] row in source.Rows)
            table.AddRow(row.Select(cell => new Text(cell)));
        if (source.Title is not null)
            console.Write(new Text(source.Title + "\n", bold));
        console.Write(table);
    }
}
