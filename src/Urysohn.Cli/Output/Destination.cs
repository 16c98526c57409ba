namespace Urysohn.Cli.Output;

/// <summary>Where a report goes, and in what form.</summary>
internal sealed class Destination(Shell shell, Format format, OutputFile? file, OutputFile? plot)
{
    public Format Format => format;

    public bool HasPlot => plot is not null;

    /// <summary>Whether the report's page, with its summary, goes to standard output.</summary>
    public bool ShowsPage => format == Format.Table && file is null;

    /// <summary>Few points for a reader, and enough to plot for a program.</summary>
    public Grid DefaultGrid => new(format == Format.Table ? 11 : 101);

    public void Deliver(IReport report)
    {
        // Files come first, so that standard output holds the result or a failure and never both.
        plot?.Write(writer => writer.Write(Svg.Draw(report.Figure())));
        if (file is not null)
            file.Write(writer => Write(report, writer));
        else if (ShowsPage && shell.OutputIsTerminal)
            TerminalPage.Write(shell, report.Page());
        else
            Write(report, shell.Output);

        shell.Output.Flush();
        if (shell.ErrorIsTerminal)
        {
            foreach (OutputFile written in new[] { file, plot }.OfType<OutputFile>())
                shell.Say("wrote", written.Name);
        }
    }

    private void Write(IReport report, TextWriter writer)
    {
        if (format == Format.Json)
            Json.Write(writer, report.WriteJson);
        else if (format == Format.Csv)
            Csv.Write(writer, report.Records());
        else
            PlainPage.Write(writer, report.Page());
    }
}
