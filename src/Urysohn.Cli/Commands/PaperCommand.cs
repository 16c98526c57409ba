using System.CommandLine;
using Urysohn.Cli.Arguments;
using Urysohn.Cli.Output;
using Urysohn.Cli.Reports;
using Urysohn.Cli.Studies;

namespace Urysohn.Cli.Commands;

internal sealed class PaperCommand : Verb
{
    private readonly OutputArguments output;

    public PaperCommand()
        : base(
            "paper",
            "Compute the tables of Dagnino, Dallefrate and Remogna anew, beside the published figures.",
            "table",
            "A table from 1 to 9 [default: all of them]") =>
        output = new(this, "Draw error against mesh for one table");

    public override string Examples => """
          urysohn paper
          urysohn paper 3
          urysohn paper 4 --format csv --plot table4.svg
        """;

    protected override Fault? Run(string? operand, ParseResult parsed, Shell shell)
    {
        IReadOnlyList<PaperTable> tables = operand is null
            ? Paper.Tables
            : [Paper.Tables[new Word("the table", operand).Integer(1, Paper.Tables.Count) - 1]];
        Destination destination = output.Read(parsed, shell);
        if (destination.HasPlot && tables.Count > 1)
            throw new BadInputException("--plot draws one table. Name it, as in 'urysohn paper 4 --plot table4.svg'.");

        PaperReport report;
        using (var progress = new ProgressLine(shell, "solving"))
        {
            Action<string> ProgressOf(PaperTable table) => step => progress.Show($"table {table.Number}: {step}");
            report = new PaperReport([.. tables.Select(table => (table, table.Compute(ProgressOf(table), shell.Cancellation)))]);
        }

        destination.Deliver(report);
        return report.Fault;
    }
}
