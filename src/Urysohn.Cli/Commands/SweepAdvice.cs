using Urysohn.Cli.Arguments;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Commands;

/// <summary>Where an equation may lack a solution, the sweep that would show for which values it has one.</summary>
internal static class SweepAdvice
{
    /// <summary>The advice, or null if no sweep would help.</summary>
    public static string? For(Equation equation, Failure failure)
    {
        if (failure.Reason is not (FailureReason.NotConverged or FailureReason.Singular))
            return null;

        // The range starts at 0 if that leaves an equation. A parameter that is the domain's length does not.
        string[] names = [.. equation.Parameters.Keys.Order(StringComparer.Ordinal)];
        IEnumerable<string> ranges =
            from share in (double[])[0, 0.1]
            from name in names
            let end = equation.Parameters[name] is not 0 and var value ? value : 1
            where HasMeaning(equation, name, share * end)
            select $"{name}={Digits.Short(share * end)}:{Digits.All(end)}";
        return ranges.FirstOrDefault() is { } range
            ? $"To see for which {Spelling.List(names, "or")} there is a solution, try 'urysohn sweep' with --over {range}."
            : null;
    }

    private static bool HasMeaning(Equation equation, string name, double value)
    {
        try
        {
            equation.WithParameter(name, value);
            return true;
        }
        catch (EquationException)
        {
            return false;
        }
    }
}
