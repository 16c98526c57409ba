using System.Globalization;

namespace Urysohn.Cli.Arguments;

/// <summary>The text given to an option, read as a number, a choice or a list. Each refusal names the option.</summary>
internal sealed record Word(string Option, string Text)
{
    public BadInputException Refuse(string reason) => new($"{Option} {reason}");

    /// <summary>A finite number, or a constant expression such as pi/2.</summary>
    public double Number()
    {
        if (Text.Contains(',') && double.TryParse(Text.Replace(',', '.'), CultureInfo.InvariantCulture, out _))
            throw Refuse($"needs a decimal point, not a comma: write {Text.Replace(',', '.')}.");
        if (!double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            value = Constant(Text);
        return double.IsFinite(value) ? value : throw Refuse($"needs a finite number, such as 0.5 or pi/2, not '{Text}'.");
    }

    public int Integer(int least, int most)
    {
        if (!double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || value != Math.Floor(value))
            throw Refuse($"needs a whole number, not '{Text}'.");
        return value >= least && value <= most ? (int)value : throw Refuse($"must be at least {least} and at most {most}, not {Text}.");
    }

    /// <summary>The choice that the text names, in any letter case.</summary>
    public string Choice(params string[] choices) =>
        choices.FirstOrDefault(choice => choice.Equals(Text, StringComparison.OrdinalIgnoreCase))
        ?? throw Refuse($"takes {Spelling.List(choices, "or")}, not '{Text}'{Spelling.Suggest(Text, choices)}");

    public Word[] Split(char separator) =>
        [.. Text.Split(separator, StringSplitOptions.TrimEntries).Select(part => this with { Text = part })];

    /// <summary>name=value, as in the example.</summary>
    public (string Name, Word Value) Assignment(string example) => Split('=') is [{ Text: not "" } name, { Text: not "" } value]
        ? (name.Text, value)
        : throw Refuse($"needs the form {example}, not '{Text}'.");

    /// <summary>Runs a parser of the library on the text, and says which option a fault lies in.</summary>
    public T Parse<T>(Func<string, T> parse)
    {
        try
        {
            return parse(Text);
        }
        catch (EquationException exception)
        {
            throw new BadInputException($"in {Option}: {exception.Message}");
        }
    }

    /// <summary>The library reads an expression as a function of an equation's variable; here that has a name nobody types.</summary>
    private static double Constant(string text)
    {
        try
        {
            return Equation.Parse("x(s_unused) = int(x(t), t, 0, 1)").ParseFunctions(text)["x"](0);
        }
        catch (EquationException)
        {
            return double.NaN;
        }
    }
}
