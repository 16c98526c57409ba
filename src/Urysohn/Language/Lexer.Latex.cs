namespace Urysohn.Language;

internal sealed partial class Lexer
{
    /// <summary>The positions of the braces that close commands such as \mathrm{.</summary>
    private readonly HashSet<int> fontEnds = [];

    /// <summary>For each open environment, whether it lists cases.</summary>
    private readonly Stack<bool> environments = [];

    private bool ClosesFont() => fontEnds.Contains(position);

    /// <summary>\hspace, or several spaces such as \;\;, which do the work of \quad.</summary>
    private bool TakesWideSpace()
    {
        if (Takes(@"\hspace"))
        {
            ReadArgument();
            return true;
        }

        int spaces = 0;
        for (; Takes(@"\;") || Takes(@"\:") || Takes(@"\ ") || (Peek() == '~' && text.Contains('\\') && Takes("~")); spaces++)
            SkipBlanks();
        position = spaces > 1 ? position : start;
        return spaces > 1;
    }

    private void ReadCommand()
    {
        if (Takes(@"\!\("))
            throw Here.Error("this is Mathematica's form for display. Copy the equation as its InputForm.");
        string command = ReadCommandName();
        if (command is "\\\n" or "\\" || char.IsWhiteSpace(command[^1]))
            isSpaced = true;
        else if (command == @"\[" && MathematicaLetter() is { } letter)
            ReadName(letter, position + 1);
        else if (command == @"\\")
            ReadRowEnd();
        else if (Spellings.OpeningSizes.Contains(command))
            ReadSizedBracket(Symbol.Open);
        else if (Spellings.ClosingSizes.Contains(command))
            ReadSizedBracket(Symbol.Close);
        else if (Spellings.Fonts.Contains(command))
            EnterFont();
        else if (Spellings.Annotations.Contains(command))
            ReadArgument();
        else if (Spellings.Accents.Contains(command))
            ReadAccent(command);
        else if (command == @"\begin")
            BeginEnvironment();
        else if (command == @"\end")
            EndEnvironment();
        else if (Spellings.GreekName(command[1..]) is { } greek)
            ReadName(greek, position);
        else if (AddsSpelling(command))
            return;
        else if (Builtins.IsFunction(command[1..]))
            ReadName(command[1..], position);
        else
            throw Here.Error($"unknown command '{Here.Text}'" + Suggestions.For(command, KnownCommands, "."));
    }

    private static IEnumerable<string> KnownCommands => Spellings.Commands.Concat(Builtins.Names.Select(name => '\\' + name));

    private string ReadCommandName()
    {
        int from = position++;
        if (TakeWhile(char.IsAsciiLetter) == "" && position < text.Length)
            position++;
        return text[from..position];
    }

    /// <summary>The rest of \[Lambda], up to its bracket.</summary>
    private string? MathematicaLetter()
    {
        int from = position;
        string word = TakeWhile(char.IsAsciiLetter).Replace("Curly", "");
        string? name =
            Spellings.GreekName(word.StartsWith("Capital", StringComparison.Ordinal) ? word["Capital".Length..] : word.ToLowerInvariant());
        if (name is not null && Peek() == ']')
            return name;
        position = from;
        return null;
    }

    /// <summary>The text of a braced argument, or of the one letter or command that stands for it.</summary>
    private string ReadArgument()
    {
        Takes("*");
        SkipBlanks();
        int from = position;
        if (Peek() == '\\')
            return ReadCommandName();
        position = Peek() == '{' ? ClosingBrace() + 1 : Math.Min(position + 1, text.Length);
        return position - from > 1 ? text[(from + 1)..(position - 1)].Trim() : text[from..position];
    }

    private int ClosingBrace()
    {
        for (int i = position, depth = 0; i < text.Length && depth <= Limits.Nesting; i++)
        {
            depth += text[i] == '{' ? 1 : text[i] == '}' ? -1 : 0;
            if (depth == 0)
                return i;
        }

        throw new Place(text, position, position + 1).Error("this '{' is never closed.");
    }

    private void EnterFont()
    {
        SkipBlanks();
        if (Peek() != '{')
            return;

        // After ^ or \frac the braces also group, as in e^\mathrm{2t}, so they stay.
        int end = ClosingBrace();
        position++;
        if (Last.Symbol is Symbol.Power or Symbol.Subscript or Symbol.Fraction or Symbol.Root)
            Add(Symbol.Open, "{");
        else
            fontEnds.Add(end);
    }

    private void ReadAccent(string command)
    {
        string letter = ReadArgument().TrimStart('\\');
        if (letter == "" || !letter.All(char.IsLetter))
            throw Here.Error($"'{command}' makes a name, so it must stand over one letter.");
        ReadName($"{Spellings.GreekName(letter) ?? letter}_{command[1..].Replace("wide", "").Replace("overline", "bar")}", position);
    }

    private void ReadRowEnd()
    {
        // The extra height in \\[2pt].
        int from = position;
        static bool IsOfLength(char c) => char.IsAsciiLetterOrDigit(c) || c is '.' or '-';
        if (!(Takes("[") && TakeWhile(IsOfLength) is [.., 'p' or 'm' or 'e' or 'c', _] && Takes("]")))
            position = from;
        Add(Symbol.RowEnd);
    }

    private void ReadSizedBracket(Symbol side)
    {
        SkipBlanks();
        if (Takes("|") || Takes(@"\vert"))
            Add(side, "abs");
        else
            Takes(".");
    }

    private void BeginEnvironment()
    {
        string name = ReadArgument().TrimEnd('*');
        if (name is "array" or "alignat" or "alignedat")
            ReadArgument();

        // A brace before a table, as in \left\{\begin{array}, makes it a list of cases.
        int previous = tokens.FindLastIndex(token => token.Symbol != Symbol.LineEnd);
        bool isBraced = previous >= 0 && tokens[previous] is { Symbol: Symbol.Open, IsLatex: true, Text: "(" };
        if (isBraced)
            tokens.RemoveRange(previous, tokens.Count - previous);
        environments.Push(isBraced || name is "cases" or "dcases");
        AddEnvironmentEdge(Symbol.Open, environments.Peek(), name);
    }

    private void EndEnvironment()
    {
        string name = ReadArgument();
        if (!environments.TryPop(out bool isCases))
            throw Here.Error(@"this '\end' has no '\begin'.");
        AddEnvironmentEdge(Symbol.Close, isCases, name);
    }

    private void AddEnvironmentEdge(Symbol side, bool isCases, string name)
    {
        if (isCases)
            Add(side, "cases");
        else if (name.Contains("matrix"))
            throw Here.Error("matrices are not supported; write a system as one equation for each unknown.");
        else
            Add(Symbol.RowEnd);
    }
}
