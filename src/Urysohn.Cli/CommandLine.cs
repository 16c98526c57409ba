using System.CommandLine;
using System.CommandLine.Help;
using Urysohn.Cli.Arguments;
using Urysohn.Cli.Commands;
using Urysohn.Cli.Output;

namespace Urysohn.Cli;

/// <summary>Runs one command. Exit 0: solved. Exit 1: understood and not solved. Exit 2: bad input.</summary>
internal static class CommandLine
{
    private const string Examples = """
          urysohn solve 'x(s) = 1 + int(1/(s + t + x(t)), t, 0, 1)'
          urysohn solve bratu.eq --set lambda=3 --plot bratu.svg
          urysohn study problem.eq --method modified --projector q2 -n 4,8,16,32 --exact '1/(s + 1)'
          urysohn sweep bratu.eq --over lambda=0:4
          urysohn paper 3
        """;

    public static int Run(string[] args, Shell shell)
    {
        try
        {
            Fault? fault = Dispatch(args, shell);
            shell.Output.Flush();
            return fault?.Announce(shell) ?? 0;
        }
        catch (Exception exception)
        {
            var fault = Fault.Of(exception);
            if (AsksForJson(args) && exception is not IOException)
            {
                Json.Write(shell.Output, json => Fault.WriteStatus(json, fault));
                shell.Output.Flush();
            }

            return fault.Announce(shell);
        }
    }

    private static Fault? Dispatch(string[] args, Shell shell)
    {
        var version = new Option<bool>("--version") { Description = "Show the version" };
        var root =
            new Command("urysohn", "Solves integral equations of the second kind, typed as they stand on paper, with an error bound.")
        {
            new SolveCommand(), new StudyCommand(), new SweepCommand(), new PaperCommand(), new HelpOption(), version,
        };

        // An equation may start with '-' or '@', so neither bundles of flags nor response files are read.
        var configuration = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(args is [] ? ["--help"] : [.. args.SelectMany(Unbundle)], configuration);
        var verb = parsed.CommandResult.Command as Verb;
        if (parsed.Action is HelpAction)
        {
            parsed.Invoke(new InvocationConfiguration { Output = shell.Output, Error = shell.Error });
            shell.Output.WriteLine($"Examples:\n{verb?.Examples ?? Examples}");
            return null;
        }

        if (parsed.GetResult(version) is { Implicit: false })
        {
            shell.Output.WriteLine($"urysohn {typeof(CommandLine).Assembly.GetName().Version!.ToString(3)}");
            return null;
        }

        if (verb is null)
        {
            string[] verbs = [.. root.Subcommands.Select(command => command.Name)];
            throw new BadInputException(args[0].Contains('=') || File.Exists(args[0])
                ? "a command must come first. Try 'urysohn solve' before the equation."
                : $"unknown command '{args[0]}'{Spelling.Suggest(args[0], verbs)} The commands are {Spelling.List(verbs)}.");
        }

        return verb.Run(parsed, shell);
    }

    /// <summary>-n16 is -n 16.</summary>
    private static string[] Unbundle(string arg) =>
        arg is ['-', 'n', >= '0' and <= '9', ..] && !arg.Contains('=') ? ["-n", arg[2..]] : [arg];

    /// <summary>Looks at the words themselves, as a script expects JSON even when they do not parse.</summary>
    private static bool AsksForJson(string[] args) => args
        .Select((arg, i) => arg == "--format" && i + 1 < args.Length ? $"{arg}={args[i + 1]}" : arg)
        .Any(arg => arg.Equals("--format=json", StringComparison.OrdinalIgnoreCase));
}
