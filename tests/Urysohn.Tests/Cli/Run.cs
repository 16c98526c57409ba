using System.Globalization;
using System.Text.Json;
using Urysohn.Cli;

namespace Urysohn.Tests.Cli;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record Run(int Exit, string Output, string Error)
{
    /// <summary>x = s + ∫ s·t·x(t) dt has the solution 3s/2, whose mean is 3/4.</summary>
    public const string Linear = "x(s) = s + int(s*t*x(t), t, 0, 1)";

    /// <summary>x = 1 + a·x² has the solutions (1 ± √(1 − 4a))/2a, which meet in a fold at a = 1/4.</summary>
    public const string Quadratic = "a = 0.1875; x(s) = 1 + a*int(x(t)^2, t, 0, 1)";

    /// <summary>Test 2 of the paper, whose solution is 1/(s + 1).</summary>
    public const string Rational = "x(s) = 1/(s + 1) - int(1/(s + t + 1/(t + 1)), t, 0, 1) + int(1/(s + t + x(t)), t, 0, 1)";

    public JsonElement Json => JsonElement.Parse(Output);

    public string[][] Csv => [.. Output.ReplaceLineEndings("\n").TrimEnd().Split('\n').Select(line => line.Split(','))];

    public static Run Of(params string[] args) => In(shell => shell, args);

    public static Run In(Func<Shell, Shell> adjust, params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exit = CommandLine.Run(args, adjust(new Shell(Stream.Null, output, error)));
        return new Run(exit, output.ToString(), error.ToString());
    }

    public static Run Solved(params string[] args)
    {
        Run run = Of(args);
        Assert.True(run.Exit == 0, run.Error);
        return run;
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
