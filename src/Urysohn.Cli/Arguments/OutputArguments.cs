using System.CommandLine;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Arguments;

/// <summary><c>--format</c>, <c>--out</c> and <c>--plot</c>.</summary>
internal sealed class OutputArguments(Command command, string plotHelp)
{
    private readonly Flag format = new(command, "--format", "table|csv|json", "How to print [default: table]");
    private readonly Flag file = new(command, "--out", "file", "Write to this file; .csv, .json or .txt gives the format");
    private readonly Flag plot = new(command, "--plot", "file.svg", plotHelp);

    /// <summary>Checks that the files can be written, and that none of them would replace another or the source.</summary>
    public Destination Read(ParseResult parsed, Shell shell, string? source = null)
    {
        var (result, picture) = (file.In(parsed) is { Text: not "-" } word ? word : null, plot.In(parsed));
        Format chosen = (format.In(parsed)?.Choice("table", "csv", "json") ?? Extension(result)) switch
        {
            "table" or "txt" or "" => Format.Table,
            "csv" => Format.Csv,
            "json" => Format.Json,
            _ => throw result!.Refuse(
                $"cannot tell the format of '{result.Text}'. Name it .csv, .json or .txt, or add --format; --plot writes pictures."),
        };
        if (picture is not null && Extension(picture) != "svg")
            throw picture.Refuse($"writes SVG. Try --plot {Path.ChangeExtension(picture.Text, "svg")}.");

        var (resultFile, pictureFile) = (OutputFile.Check(result?.Text), OutputFile.Check(picture?.Text));
        if (File.Exists(source) && (resultFile?.Replaces(source) == true || pictureFile?.Replaces(source) == true))
            throw new BadInputException($"'{source}' holds the equation, and would be overwritten. Choose another name for the output.");
        if (picture is not null && resultFile?.Replaces(picture.Text) == true)
            throw new BadInputException("--out and --plot name the same file. Choose two names.");
        return new Destination(shell, chosen, resultFile, pictureFile);
    }

    private static string Extension(Word? path) => Path.GetExtension(path?.Text ?? "").TrimStart('.').ToLowerInvariant();
}
