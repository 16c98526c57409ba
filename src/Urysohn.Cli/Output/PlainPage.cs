namespace Urysohn.Cli.Output;

/// <summary>A page as plain text, for a pipe or a file.</summary>
internal static class PlainPage
{
    public static void Write(TextWriter writer, IEnumerable<Block> page)
    {
        string gap = "";
        foreach (Block block in page.Where(block => block is not Block.Sketch))
        {
            writer.Write(gap);
            gap = writer.NewLine;
            if (block is Block.Table table)
                WriteTable(writer, table);
            else
                WriteFacts(writer, (Block.Facts)block);
        }
    }

    /// <summary>The first column is set to the left, and the others to the right.</summary>
    public static void WriteTable(TextWriter writer, Block.Table table)
    {
        string[][] rows = [[.. table.Headers], .. table.Rows];
        int[] widths = [.. table.Headers.Select((_, column) => rows.Max(row => row[column].Length))];
        if (table.Title is not null)
            writer.WriteLine(table.Title);
        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            writer.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    /// <summary>Each line of the facts, with its label padded to a common width.</summary>
    public static IEnumerable<(string Label, string Text)> Lines(Block.Facts facts)
    {
        int width = facts.Lines.Max(line => line.Label.Length) + 2;
        return facts.Lines.SelectMany(fact =>
            fact.Text.Split('\n').Select((line, i) => ((i == 0 ? fact.Label : "").PadRight(width), line)));
    }

    private static void WriteFacts(TextWriter writer, Block.Facts facts)
    {
        foreach (var (label, text) in Lines(facts))
            writer.WriteLine(label + text);
    }
}
