using System.CommandLine;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Arguments;

/// <summary>Where to print: <c>--at</c> or <c>--points</c>.</summary>
internal sealed class PointArguments(Command command)
{
    private const int MaxPoints = 1_000_000;

    private readonly Flag at = new(command, "--at", "a,b,…", "Print the solution at these points");
    private readonly Flag points = new(command, "--points", "N", "Print it at N evenly spaced points, with both ends");

    /// <summary>The points that were asked for, or null.</summary>
    public Grid? Read(ParseResult parsed, Equation equation)
    {
        int? count = points.In(parsed)?.Integer(2, MaxPoints);
        double[] chosen = [.. at.AllIn(parsed).SelectMany(word => word.Split(',')).Select(word => word.Number())];
        if (chosen is [])
            return count is null ? null : new Grid(count.Value);
        if (count is not null)
            throw new BadInputException("--at and --points each choose the points. Keep one.");

        var (start, end) = (equation.Start, equation.End);
        if (Array.FindAll(chosen, point => point < start || point > end) is [var point, ..])
            throw new BadInputException($"--at {Digits.All(point)} is outside the domain [{Digits.All(start)}, {Digits.All(end)}].");
        return new Grid(chosen.Length, chosen);
    }
}
