using System.CommandLine;
using System.Diagnostics;
using Urysohn.Cli.Arguments;
using Urysohn.Cli.Output;
using Urysohn.Cli.Reports;

namespace Urysohn.Cli.Commands;

internal sealed class SolveCommand : Verb
{
    private readonly EquationArguments equations;
    private readonly SolverArguments solver;
    private readonly MethodArguments methods;
    private readonly PointArguments points;
    private readonly ExactArgument exact;
    private readonly OutputArguments output;
    private readonly Option<bool> all = new("--all") { Description = "Search for every solution", Arity = ArgumentArity.Zero };

    public SolveCommand()
        : base("solve", "Solve an equation, with a bound on the error.", "source", EquationArguments.SourceHelp)
    {
        equations = new(this);
        Add(all);
        solver = new(this, "The largest error in each unknown, relative to its largest size [default: 1e-10]");
        methods = new(this, takesLists: false);
        points = new(this);
        exact = new(this, "A known solution; the true error is reported too");
        output = new(this, "Draw the solution, and its error if --exact is given");
    }

    public override string Examples => """
          urysohn solve 'x(s) = 1 + int(1/(s + t + x(t)), t, 0, 1)'
          urysohn solve bratu.eq --set lambda=3 --plot bratu.svg
          urysohn solve bratu.eq --all --at=0.25,0.5 --format json
          urysohn solve problem.eq --method modified --projector q3 -n 16 --out x.csv
        """;

    protected override Fault? Run(string? operand, ParseResult parsed, Shell shell)
    {
        SolveOptions options = solver.Read(parsed) with { Method = methods.ReadOne(parsed), EstimateError = true };
        Equation equation = equations.Read(operand, parsed, shell);
        Grid? asked = points.Read(parsed, equation);
        var known = exact.Read(parsed, equation);
        Destination destination = output.Read(parsed, shell, operand);
        bool searches = parsed.GetResult(all) is { Implicit: false };
        if (options.Method.Cells is not null && solver.HasTolerance(parsed))
            shell.Note("--tol does not apply to a fixed mesh. Drop -n to refine until it is met.");

        SolutionReport[] reports;
        using (var progress = new ProgressLine(shell, "solving"))
        {
            options = options with { Progress = progress.Of<SolveProgress>(Describe) };
            long started = Stopwatch.GetTimestamp();
            IReadOnlyList<Solution> solutions = Solve(equation, options, searches, shell.Cancellation);
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;

            progress.Show("evaluating the solution");
            double[] at = (asked ?? destination.DefaultGrid).On(equation);
            reports = [.. solutions.Select(solution => new SolutionReport(solution, seconds, at, known, shell.Cancellation))];
        }

        destination.Deliver(searches ? new SearchReport(reports, shell.Cancellation) : reports[0]);
        foreach (string note in Notes(reports, searches))
            shell.Note(note);
        return null;
    }

    private static IReadOnlyList<Solution> Solve(Equation equation, SolveOptions options, bool searches, CancellationToken cancellation)
    {
        try
        {
            return searches ? equation.SolveAll(options, cancellation) : [equation.Solve(options, cancellation)];
        }
        catch (SolveException exception) when (SweepAdvice.For(equation, exception.Failure) is { } advice)
        {
            throw new UnsolvedException(new Fault(exception.Failure.Reason, $"{exception.Message} {advice}"));
        }
    }

    private static IEnumerable<string> Notes(SolutionReport[] reports, bool searches)
    {
        foreach (string gap in reports.SelectMany(report => report.Gaps).Distinct())
            yield return gap;
        if (reports.All(report => report.ContradictsExact))
        {
            yield return "the result differs from --exact by more than its error bound. "
                + "Check the formula; if it is another solution, give it to --guess too.";
        }

        // A solution's own notes tell how to seek another, which a search has done.
        IReadOnlyList<string> others = searches
            ? [$"the search found {Digits.Count(reports.Length, "solution")}; others may exist."]
            : reports[0].Solution.Notes;
        foreach (string note in others)
            yield return note;
    }

    private static string Describe(SolveProgress progress) => double.IsFinite(progress.RelativeError)
        ? $"solving: {progress.Unknowns} unknowns, relative error {Digits.Bound(progress.RelativeError)}"
        : $"solving: {progress.Unknowns} unknowns";
}
