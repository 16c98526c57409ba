using System.CommandLine;
using System.Diagnostics;
using Urysohn.Cli.Arguments;
using Urysohn.Cli.Output;
using Urysohn.Cli.Reports;

namespace Urysohn.Cli.Commands;

internal sealed class SweepCommand : Verb
{
    private const int MaxCount = 100_000;

    private readonly Flag over, count, growth;
    private readonly EquationArguments equations;
    private readonly SolverArguments solver;
    private readonly PointArguments points;
    private readonly OutputArguments output;

    public SweepCommand()
        : base("sweep", "Follow the solution along a parameter, round its folds.", "source", EquationArguments.SourceHelp)
    {
        over = new(this, "--over", "name=a:b", "The parameter and its range; the branch starts at a");
        count = new(this, "--count", "N", "N even values of the parameter, in place of adaptive steps");
        growth = new(this, "--growth-limit", "G", "The branch is unbounded once it has grown G times [default: 1e6]");
        equations = new(this);
        solver = new(this, "The largest relative error at each point [default: 1e-10]");
        points = new(this);
        output = new(this, "Draw the bifurcation diagram");
    }

    public override string Examples => """
          urysohn sweep bratu.eq --over lambda=0:4
          urysohn sweep bratu.eq --over lambda=0:4 --plot diagram.svg
          urysohn sweep 'x(s) = 1 + a*int(x(t)^2, t, 0, 1)' --over a=0:0.2 --count 21 --at=0.5 --out branch.csv
        """;

    protected override Fault? Run(string? operand, ParseResult parsed, Shell shell)
    {
        Word range = over.In(parsed) ?? throw new BadInputException("a sweep needs a parameter and its range, as in --over lambda=0:4.");
        var (name, from, to) = Range(range);
        SweepOptions options = ReadOptions(parsed);
        Equation equation = equations.Read(operand, parsed, shell, (name, from));
        Grid? asked = points.Read(parsed, equation);
        Destination destination = output.Read(parsed, shell, operand);

        SweepReport report;
        using (var progress = new ProgressLine(shell, "sweeping"))
        {
            options = options with { Progress = progress.Of<BranchPoint>(point => $"sweeping: {name} = {point.Parameter:G6}") };
            long started = Stopwatch.GetTimestamp();
            Branch branch = Sweep(equation, name, from, to, options, shell.Cancellation);
            double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;

            progress.Show("evaluating the solutions");
            Grid? grid = asked ?? (destination.Format == Format.Json ? destination.DefaultGrid : null);
            report = new SweepReport(branch, options.Tolerance, seconds, grid);
        }

        destination.Deliver(report);
        if (destination.Format == Format.Csv)
        {
            foreach (var (label, text) in report.Landmarks())
                shell.Say(label, text);
        }

        return report.Fault;
    }

    private static Branch Sweep(
        Equation equation, string name, double from, double to, SweepOptions options, CancellationToken cancellation)
    {
        try
        {
            return equation.Sweep(name, from, to, options, cancellation);
        }
        catch (SolveException exception)
        {
            var (start, end) = (Digits.All(from), Digits.All(to));
            throw new UnsolvedException(new Fault(
                exception.Failure.Reason,
                $"the branch cannot start at {name} = {start}: {exception.Message} To start at the other end, "
                + $"use --over {name}={end}:{start}."));
        }
    }

    private SweepOptions ReadOptions(ParseResult parsed)
    {
        SolveOptions each = solver.Read(parsed);
        int? values = count.In(parsed)?.Integer(2, MaxCount);
        var options = new SweepOptions { Tolerance = each.Tolerance, MaxThreads = each.MaxThreads, Count = values };
        if (growth.In(parsed) is not { } word)
            return options;
        return word.Number() is > 1 and var limit
            ? options with { GrowthLimit = limit }
            : throw word.Refuse($"must be above 1, not {word.Text}.");
    }

    private static (string Name, double From, double To) Range(Word word)
    {
        var (name, range) = word.Assignment("name=a:b");
        var (from, to) = range.Split(':') switch
        {
            [var a, var b] => (a.Number(), b.Number()),
            [var a, var b, var c] => throw word.Refuse(
                $"{range.Text} has two readings: "
                + $"from {a.Text} to {c.Text} in steps of {b.Text}, or from {a.Text} to {b.Text} in steps of {c.Text}. "
                + $"Write --over {name}=a:b, with --count N for even values."),
            _ => throw word.Refuse($"needs the form name=a:b, not '{word.Text}'."),
        };
        if (!double.IsFinite(to - from))
            throw word.Refuse($"{range.Text} is wider than double precision holds. Choose a shorter range.");
        return from != to
            ? (name, from, to)
            : throw word.Refuse($"needs two different ends. For one value, use 'urysohn solve' with --set {name}={Digits.All(from)}.");
    }
}
