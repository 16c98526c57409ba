using System.CommandLine;

namespace Urysohn.Cli.Arguments;

/// <summary>The equation: its source, <c>--set</c> and <c>--guess</c>.</summary>
internal sealed class EquationArguments(Command command)
{
    public const string SourceHelp = "The equation in quotes, a file that holds it, or - for standard input";

    private readonly Flag set = new(command, "--set", "name=value", "Set or override a parameter; may be repeated");
    private readonly Flag guess =
        new(command, "--guess", "expr", "Where Newton starts [default: the equation with its integrals set to zero]");

    /// <summary>Reads the equation. A swept parameter is set to the start of its range, and need not be defined in the text.</summary>
    public Equation Read(string? source, ParseResult parsed, Shell shell, (string Name, double Start)? swept = null)
    {
        var parameters = new Dictionary<string, double>();
        foreach (var (name, value) in set.AllIn(parsed).Select(word => word.Assignment("name=value")))
            parameters[name] = value.Number();
        if (swept is var (parameter, start) && !parameters.TryAdd(parameter, start))
            throw new BadInputException($"--set and --over both give {parameter}. Keep one.");

        Equation equation = source switch
        {
            null or "" => throw new BadInputException(
                $"there is no equation. Give it in quotes, or name a file; 'urysohn {command.Name} --help' has examples."),

            // A read cannot be cancelled, so it is left behind on its own thread.
            "-" => Task.Run(() => Equation.Parse(shell.Input, parameters)).WaitAsync(shell.Cancellation).GetAwaiter().GetResult(),
            _ when source.Contains('=') && !File.Exists(source) => Equation.Parse(source, parameters),
            _ => ReadFile(source, parameters),
        };
        return guess.In(parsed)?.Parse(equation.WithGuess) ?? equation;
    }

    private static Equation ReadFile(string path, Dictionary<string, double> parameters)
    {
        if (Directory.Exists(path))
            throw new BadInputException($"'{path}' is a folder. Name the file that holds the equation.");
        if (!File.Exists(path))
            throw new BadInputException($"there is no file '{path}'. If this is the equation itself, it needs an '='.");
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Equation.Parse(stream, parameters);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"cannot read the file '{path}': {exception.Message}");
        }
    }
}
