using System.Globalization;
using System.Text.RegularExpressions;
using Urysohn.Tests.Cli;

namespace Urysohn.Tests.Docs;

/// <summary>Runs a command as a page prints it, and compares its output with what the page shows.</summary>
internal static class Transcript
{
    /// <summary>The arguments of a line that runs the command line, or null for any other line.</summary>
    public static string[] Arguments(string line) =>
        Regex.Match(line, @"^(\$ )?(urysohn|dotnet run .*src/Urysohn\.Cli --) (.*)") is { Success: true } command
        ? [.. Regex.Matches(command.Groups[3].Value, @"('[^']*'|""[^""]*""|\S)+").TakeWhile(word => word.Value != "#").Select(word => Regex.Replace(word.Value, @"'([^']*)'|""([^""]*)""", "$1$2"))]
        : null;

    /// <summary>Reads files from the root of the checkout, and writes them to a folder that is then deleted.</summary>
    public static Run Execute(string[] arguments)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("urysohn-docs");
        try
        {
            return Run.Of([.. arguments.Select((word, i) => i > 0 && arguments[i - 1] is "--plot" or "--out" ? Path.Combine(scratch.FullName, Path.GetFileName(word))
                : File.Exists(Repository.PathOf(word)) ? Repository.PathOf(word) : word)]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>Each line that is shown is printed, in that order. A page may leave lines out, and '…' stands for the rest of one.</summary>
    public static void AssertShows(IEnumerable<string> shown, string output)
    {
        string[] printed = output.Split('\n');
        int next = 0;
        foreach (string line in shown.Where(line => line != "…"))
        {
            next = Array.FindIndex(printed, next, candidate => Agree(Words(line), Words(candidate))) + 1;
            Assert.True(next > 0, $"The page shows\n{line}\nbut the command prints\n{output}");
        }
    }

    private static string[] Words(string line) => line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries);

    private static bool Agree(string[] shown, string[] printed) => (shown, printed) switch
    {
        (["…"], _) or ([], []) => true,

        // A bound moves with the processor's rounding, and is held to its order of size.
        (["at", "most", var a], ["at", "most", var b]) => Math.Abs(Math.Log10(Run.Number(a) / Run.Number(b))) <= 1,
        ([var a, .. var rest], [var b, .. var others]) => Agree(a, b) && Agree(rest, others),
        _ => false,
    };

    /// <summary>Decimals agree to the last place of the shorter. An error, which has an exponent, agrees to 2% or to rounding.</summary>
    private static bool Agree(string shown, string printed)
    {
        static bool IsDecimal(string word, out double value) => double.TryParse(word, CultureInfo.InvariantCulture, out value) && word.Contains('.');
        static int Places(string word) => word.Length - word.IndexOf('.') - 1;
        return shown == printed || (IsDecimal(shown, out double a) && IsDecimal(printed, out double b)
            && Math.Abs(a - b) <= (shown.Contains('e') ? 0.02 * Math.Abs(a) + 1e-14 : 1.5 * Math.Pow(10, -Math.Min(Places(shown), Places(printed)))));
    }
}
