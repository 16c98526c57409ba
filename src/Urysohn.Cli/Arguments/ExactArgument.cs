using System.CommandLine;

namespace Urysohn.Cli.Arguments;

/// <summary><c>--exact</c>: a known solution.</summary>
internal sealed class ExactArgument(Command command, string help)
{
    private readonly Flag exact = new(command, "--exact", "expr", help);

    /// <summary>A function for each unknown that is given; none if the option is absent.</summary>
    public IReadOnlyDictionary<string, Func<double, double>> Read(ParseResult parsed, Equation equation)
    {
        if (exact.In(parsed) is not { } word)
            return new Dictionary<string, Func<double, double>>();

        // The ends and one point between them may be removable singularities, as in sin(s)/s.
        const int MostUndefined = 3;
        var functions = word.Parse(equation.ParseFunctions);
        return functions.Values.All(function => Grid.Fine.On(equation).Count(point => !double.IsFinite(function(point))) <= MostUndefined)
            ? functions
            : throw word.Refuse("is not finite on all of the domain. Check its roots, logarithms and divisions.");
    }
}
