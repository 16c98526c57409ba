using System.CommandLine;
using Urysohn.Cli.Arguments;

namespace Urysohn.Cli.Commands;

/// <summary>A command, with its options and at most one operand.</summary>
internal abstract class Verb : Command
{
    private readonly Argument<string[]> operands;

    protected Verb(string name, string description, string operand, string operandHelp)
        : base(name, description)
    {
        // Every word that is no option arrives here, so that a misspelt option is named as one.
        operands = new(operand) { Description = operandHelp, Arity = ArgumentArity.ZeroOrMore };
        Add(operands);
    }

    public abstract string Examples { get; }

    /// <summary>Throws if there is no result at all, and returns a fault if the result that was printed is partial.</summary>
    public Fault? Run(ParseResult parsed, Shell shell)
    {
        string[] words = [.. parsed.GetResult(operands)?.Tokens.Select(token => token.Value) ?? []];
        string help = $"'urysohn {Name} --help' lists the options.";
        if (words.FirstOrDefault(LooksLikeOption)?.Split('=')[0] is { } unknown)
        {
            throw new BadInputException(
                $"unknown option '{unknown}'{Spelling.Suggest(unknown, Options.Select(option => option.Name))} {help}");
        }

        if (parsed.Errors is [var error, ..])
            throw new BadInputException($"{error.Message} {help}");
        if (words.Length > 1)
        {
            throw new BadInputException(
                $"'{words[1]}' is one argument too many. Put an equation in single quotes, and write a list with commas and no spaces.");
        }

        return Run(words.FirstOrDefault(), parsed, shell);
    }

    protected abstract Fault? Run(string? operand, ParseResult parsed, Shell shell);

    /// <summary>--name, --name=value or -x; but not an equation that starts with a minus sign.</summary>
    private static bool LooksLikeOption(string word) =>
        word is ['-', _, ..] && !File.Exists(word) && word.Split('=')[0].All(c => char.IsLetter(c) || c == '-')
            && (word[1] == '-' || !word.Contains('='));
}
