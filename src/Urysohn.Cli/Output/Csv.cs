namespace Urysohn.Cli.Output;

/// <summary>Comma-separated values with one header line, quoted as in RFC 4180.</summary>
internal static class Csv
{
    /// <summary>Every digit of a number, and an empty field where there is none.</summary>
    public static string Number(double value) => double.IsFinite(value) ? Digits.All(value) : "";

    public static void Write(TextWriter writer, Block.Table table)
    {
        foreach (IEnumerable<string> row in table.Rows.Prepend(table.Headers))
            writer.WriteLine(string.Join(',', row.Select(Quote)));
    }

    private static string Quote(string field) => field.AsSpan().ContainsAny(",\"\r\n") ? $"\"{field.Replace("\"", "\"\"")}\"" : field;
}
