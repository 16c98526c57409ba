using System.CommandLine;

namespace Urysohn.Cli.Arguments;

/// <summary><c>--tol</c> and <c>--threads</c>.</summary>
internal sealed class SolverArguments(Command command, string toleranceHelp)
{
    private const int MaxThreads = 4096;

    private readonly Flag tolerance = new(command, "--tol", "T", toleranceHelp);
    private readonly Flag threads =
        new(command, "--threads", "N", "The most threads to use; it never changes a result [default: one on each core]");

    public bool HasTolerance(ParseResult parsed) => tolerance.In(parsed) is not null;

    public SolveOptions Read(ParseResult parsed)
    {
        var options = new SolveOptions { MaxThreads = threads.In(parsed)?.Integer(1, MaxThreads) };
        if (tolerance.In(parsed) is not { } word)
            return options;
        double value = word.Number();
        return value >= SolveOptions.MinTolerance && value < 1
            ? options with { Tolerance = value }
            : throw word.Refuse($"must be below 1 and at least 1e-15, the rounding of double precision, not {word.Text}. Try --tol 1e-12.");
    }
}
