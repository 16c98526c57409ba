using System.CommandLine;

namespace Urysohn.Cli.Arguments;

/// <summary>An option with a value. It stays text until a <see cref="Word"/> reads it, the same way in every locale.</summary>
internal sealed class Flag : Option<string[]>
{
    private readonly string placeholder;

    /// <summary>Adds the option to a command.</summary>
    public Flag(Command command, string name, string placeholder, string description)
        : base(name)
    {
        (HelpName, Description, this.placeholder) = (placeholder, description, placeholder);
        Arity = ArgumentArity.ZeroOrMore;
        command.Add(this);
    }

    /// <summary>The value, or null if the option is absent.</summary>
    public Word? In(ParseResult parsed) => AllIn(parsed) switch
    {
        [] => null,
        [var word] => word,
        _ => throw new BadInputException($"{Name} is given more than once. Keep one."),
    };

    /// <summary>The values of an option that may be repeated.</summary>
    public Word[] AllIn(ParseResult parsed)
    {
        if (parsed.GetResult(this) is not { Implicit: false } result)
            return [];
        return result.Tokens.Count >= result.IdentifierTokenCount && result.Tokens.All(token => !string.IsNullOrWhiteSpace(token.Value))
            ? [.. result.Tokens.Select(token => new Word(Name, token.Value))]
            : throw new BadInputException($"{Name} needs a value: {Name} {placeholder}.");
    }
}
