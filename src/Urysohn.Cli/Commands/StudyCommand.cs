using System.CommandLine;
using Urysohn.Cli.Arguments;
using Urysohn.Cli.Output;
using Urysohn.Cli.Reports;
using Urysohn.Cli.Studies;

namespace Urysohn.Cli.Commands;

internal sealed class StudyCommand : Verb
{
    private readonly EquationArguments equations;
    private readonly MethodArguments methods;
    private readonly ExactArgument exact;
    private readonly SolverArguments solver;
    private readonly OutputArguments output;

    public StudyCommand()
        : base(
            "study", "Measure the errors, orders and times of methods on finer and finer meshes.", "source", EquationArguments.SourceHelp)
    {
        equations = new(this);
        methods = new(this, takesLists: true);
        exact = new(this, "The known solution [default: a finer solution stands in for it]");
        solver = new(this, "The tolerance of that finer solution [default: the smallest that can be met]");
        output = new(this, "Draw error against mesh, with the theoretical slopes");
    }

    public override string Examples => """
          urysohn study problem.eq --method modified --projector q2 -n 4,8,16,32 --exact '1/(s + 1)'
          urysohn study bratu.eq --method collocation,iterated,modified --projector q2,q3 --plot orders.svg
          urysohn study problem.eq --degree 1,3,5 --out orders.csv
        """;

    protected override Fault? Run(string? operand, ParseResult parsed, Shell shell)
    {
        SolveOptions options = solver.Read(parsed);
        Method[][] plan = methods.ReadSeries(parsed);
        Equation equation = equations.Read(operand, parsed, shell);
        var known = exact.Read(parsed, equation);
        Destination destination = output.Read(parsed, shell, operand);

        StudyReport report;
        using (var progress = new ProgressLine(shell, "finding a finer solution"))
        {
            Reference reference = known.Count > 0 ? Reference.Exact(equation, known)
                : solver.HasTolerance(parsed) ? Reference.Finer(equation.Solve(options, shell.Cancellation), shell.Cancellation)
                : Reference.Finest(equation, options, shell.Cancellation);
            var study = new Study(equation, reference, options, progress.Show, shell.Cancellation);
            report = new StudyReport(equation, reference, [.. plan.Select(study.Run)]);
        }

        destination.Deliver(report);
        if (known.Count == 0 && !destination.ShowsPage)
            shell.Note($"errors are measured against {report.Reference.Description}.");
        return report.Fault;
    }
}
