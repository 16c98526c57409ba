using System.Globalization;
using System.Text;

namespace Urysohn.Language;

/// <summary>Text to tokens. Past this point no dialect's spelling is seen.</summary>
internal sealed partial class Lexer
{
    private readonly string text;
    private readonly List<Token> tokens = [];
    private HashSet<string>? wordsOutsideComments;
    private int position, start;
    private bool isSpaced;

    private Lexer(string text) => this.text = text;

    private Place Here => new(text, start, position);

    private Token Last => tokens.Count > 0 ? tokens[^1] : default;

    public static List<Token> Read(string text)
    {
        if (text.Length > Limits.Characters)
            throw new EquationException($"the text is too long: an equation may have {Limits.Characters} characters.");
        Lexer lexer = new(Normalised(text));
        while (lexer.position < lexer.text.Length)
            lexer.ReadNext();
        lexer.RefuseDoubtfulExponents();
        return lexer.tokens;
    }

    /// <summary>The name that a spelling such as λ or \lambda stands for; anything else is returned as it is.</summary>
    public static string NameOf(string spelling)
    {
        try
        {
            return Read(spelling) is [{ Symbol: Symbol.Name } name] ? name.Text : spelling;
        }
        catch (EquationException)
        {
            return spelling;
        }
    }

    /// <summary>One kind of line end, no invisible characters, and plain letters for the italic ones of word processors.</summary>
    private static string Normalised(string text)
    {
        const int FirstLatin = 0x1D400, LastLatin = 0x1D6A3, FirstGreek = 0x1D6A8, LastGreek = 0x1D7C9;
        const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
        const string Greek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
        StringBuilder plain = new();
        foreach (Rune rune in text.ReplaceLineEndings("\n").EnumerateRunes())
        {
            plain.Append(rune.Value switch
            {
                >= FirstLatin and <= LastLatin => Latin[(rune.Value - FirstLatin) % Latin.Length].ToString(),
                >= FirstGreek and <= LastGreek => Greek[(rune.Value - FirstGreek) % Greek.Length].ToString(),
                'ℎ' => "h",
                '\u2062' => " ", // invisible times
                _ => Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format ? "" : rune.ToString(),
            });
        }

        return plain.ToString();
    }

    private static bool IsLatin(char c) => char.IsAsciiLetter(c) || (c is >= 'À' and <= 'ɏ' or >= 'Ѐ' and <= 'ӿ' && char.IsLetter(c));

    private char Peek(int ahead = 0) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private bool Sees(string expected) => text.AsSpan(position).StartsWith(expected);

    private bool Takes(string expected)
    {
        bool sees = Sees(expected);
        position += sees ? expected.Length : 0;
        return sees;
    }

    private string TakeWhile(Func<char, bool> accepts)
    {
        int from = position;
        while (position < text.Length && accepts(text[position]))
            position++;
        return text[from..position];
    }

    private void SkipLine() => TakeWhile(c => c != '\n');

    private void SkipBlanks() => TakeWhile(c => c != '\n' && char.IsWhiteSpace(c));

    private void Add(Symbol symbol, string spelling = "")
    {
        tokens.Add(new(symbol, spelling, Here, isSpaced));
        isSpaced = symbol is Symbol.LineEnd or Symbol.RowEnd or Symbol.Gap or Symbol.Ampersand;
    }

    private void ReadNext()
    {
        start = position;
        char c = Peek();
        if (TakesWideSpace())
            Add(Symbol.Gap);
        else if (SkipsScaffolding() || SkipsSpaceOrComment())
            isSpaced = true;
        else if (char.IsAsciiDigit(c) || (c == '.' && char.IsAsciiDigit(Peek(1))))
            ReadNumber();
        else if (c == '\\')
            ReadCommand();
        else if (c == '}' && ClosesFont())
            position++;
        else if (Sees(@"{\rm") || Sees(@"{\mathrm{d}}") || (Sees(@"{\displaystyle") && Last.Symbol is Symbol.End or >= Symbol.Stop))
            EnterFont();
        else if (IsLatin(c))
            ReadWord();
        else if (Spellings.GreekName(c.ToString()) is { } greek)
            ReadName(greek, ++position);
        else if (Spellings.Superscripts.Contains(c))
            ReadScript(Symbol.Power, Spellings.Superscripts, Spellings.SuperscriptMeanings);
        else if (Spellings.Subscripts.Contains(c))
            ReadScript(Symbol.Subscript, Spellings.Subscripts, Spellings.SubscriptMeanings);
        else if ("½⅓⅔¼¾⅕⅙⅛".IndexOf(c) is >= 0 and int index)
            ReadVulgarFraction("11213111"[index], "23344568"[index]);
        else
            ReadSign();
    }

    private bool SkipsSpaceOrComment()
    {
        if (Peek() != '\n' && char.IsWhiteSpace(Peek()))
        {
            position++;
        }
        else if (Peek() is '#' or '%')
        {
            if (Takes("%") && CouldBeRemainder())
                throw Here.Error("'%' is ambiguous here: write 'mod(a, b)' for a remainder, or '#' for a comment.");
            SkipLine();
        }
        else if (Takes("(*"))
        {
            int end = text.IndexOf("*)", position, StringComparison.Ordinal);
            position = end >= 0 ? end + 2 : throw Here.Error("this comment is never closed; end it with '*)'.");
        }
        else if (Takes("..."))
        {
            SkipBlanks();
            if (Peek() is not ('\n' or '%'))
                throw Here.Error("'...' stands only at the end of a line that runs on; write every term out.");
            SkipLine();
            Takes("\n");
        }

        return position > start;
    }

    /// <summary>Whether an operand comes before the '%', and after it something that is more like an operand than like prose.</summary>
    private bool CouldBeRemainder()
    {
        if (!Last.EndsOperand)
            return false;
        int after = position;
        SkipBlanks();
        TakeWhile(c => c is '(' or '-' or '+' or '\\' || (c == ' ' && text[position - 1] == '('));
        string first = TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or '.');
        bool isOperand = first != "" && IsMathematics(first);
        SkipBlanks();
        isOperand &= IsMathematics(TakeWhile(char.IsLetter));
        position = after;
        return isOperand;

        bool IsMathematics(string word) =>
            word.Length <= 1 || word is "pi" or "if" or "dt" || !word.All(char.IsLetter)
                || Peek() is '(' or '[' or '_' || IsUsedOutsideComments(word);
    }

    private bool IsUsedOutsideComments(string word)
    {
        wordsOutsideComments ??= [.. text.Split('\n')
            .SelectMany(line => string.Concat(line.Split('#', '%')[0].Select(c => char.IsLetter(c) ? c : ' ')).Split(' '))];
        return wordsOutsideComments.Contains(word);
    }

    private void ReadNumber()
    {
        string digits = TakeWhile(char.IsAsciiDigit);
        if ((Peek() == '.' && Peek(1) is not ('.' or '*' or '/' or '^') && Takes(".")) || Takes("{,}"))
            digits += "." + TakeWhile(char.IsAsciiDigit);

        int mantissaEnd = position;
        if (Takes("e") || Takes("E") || Takes("*^"))
        {
            string sign = Takes("-") || Takes("−") ? "-" : Takes("+") ? "+" : "";
            if (char.IsAsciiDigit(Peek()))
                digits += "e" + sign + TakeWhile(char.IsAsciiDigit);
            else
                position = mantissaEnd;
        }

        if (Peek() == '.' && char.IsAsciiDigit(Peek(1)))
            throw (Here with { End = position + 2 }).Error("this number has a decimal point too many.");
        double value = double.Parse(digits, CultureInfo.InvariantCulture);
        if (!double.IsFinite(value) || (value == 0 && digits.Split('e')[0].Any(c => c is >= '1' and <= '9')))
            throw Here.Error("this number is beyond the range of double precision.");
        Add(Symbol.Number, digits);
    }

    /// <summary>Where e stands for Euler's number, or the text is LaTeX, 2e-1 may be 2e − 1.</summary>
    private void RefuseDoubtfulExponents()
    {
        if (!tokens.Any(token =>
            token.IsWord("e") || token.Symbol == Symbol.Fraction || (token.Symbol == Symbol.Integral && token.IsLatex)))
        {
            return;
        }

        for (int i = 0; i < tokens.Count; i++)
        {
            bool isValueOfParameter = i > 0 && tokens[i - 1].Symbol == Symbol.Equal
                && (i + 1 == tokens.Count || tokens[i + 1].Symbol is Symbol.Stop or Symbol.LineEnd or Symbol.Comma);
            if (tokens[i] is { Symbol: Symbol.Number, Text: [>= '2' and <= '9' and var m, 'e', '+' or '-', var n] typed }
                && !isValueOfParameter)
            {
                throw tokens[i].Place.Ambiguous($"{m}.0{typed[1..]}", $"{m}*e {typed[2]} {n}");
            }
        }
    }

    private void ReadWord()
    {
        if (Peek(1) == '.' && position + 4 <= text.Length
            && Spellings.Refused.TryGetValue(text.Substring(position, 4), out string? abbreviated))
        {
            throw (Here with { End = position + 4 }).Error(abbreviated);
        }

        string word = TakeWhile(c => IsLatin(c) || char.IsAsciiDigit(c)), module = "";
        while (Spellings.Modules.Contains(word) && Peek() == '.' && IsLatin(Peek(1)))
        {
            position++;
            (module, word) = (module + word, TakeWhile(c => IsLatin(c) || char.IsAsciiDigit(c)));
        }

        if (word == "function" && Last.Symbol is Symbol.End or Symbol.LineEnd && Peek() == ' ' && Peek(1) != '=')
            throw Here.Error(Refusals.FunctionBody);
        if (Spellings.Integrals.Contains(word.ToLowerInvariant()) && SeesIntegrandOrLimits())
            Add(Symbol.Integral, word);
        else if (module != "")
            ReadName(Spellings.Qualifier + (word == "sinc" && module is "np" or "numpy" or "jnp" or "torch" ? "sincpi" : word), position);
        else if (Peek() == '_' || !AddsSpelling(word))
            ReadName(Spellings.GreekName(word) ?? word, position);
    }

    /// <summary>Whether a word such as "integral" is used as one, and not as the name of a quantity.</summary>
    private bool SeesIntegrandOrLimits() => text.AsSpan(position).TrimStart(' ') switch
    {
        ['_', var a, var b, ..] rest when IsLatin(a) && IsLatin(b) => rest.StartsWith("_pi^"),
        ['(' or '[' or '_' or '^', ..] or ['f', 'r', 'o', 'm', ' ', ..] or ['o', 'f', ' ', ..] => true,
        var rest => rest is [var c, ..] && Spellings.Subscripts.Contains(c),
    };

    /// <summary>Completes a name with its subscripts and primes, which begin at <paramref name="stemEnd"/>.</summary>
    private void ReadName(string name, int stemEnd)
    {
        position = stemEnd;
        if (text[start] != '\\')
            name += TakeWhile(char.IsAsciiDigit);
        else if (Sees(" _"))
            position++;
        while (true)
        {
            while (Peek() == '}' && ClosesFont())
                position++;
            if (name.Length > Limits.NameLength)
                throw Here.Error($"this name is too long: the limit is {Limits.NameLength} characters.");
            if (IsUpperLimitBeforeLower())
                break;
            if (Spellings.Subscripts.Contains(Peek()))
                name += "_" + string.Concat(TakeWhile(Spellings.Subscripts.Contains)
                    .Select(c => Spellings.SubscriptMeanings[Spellings.Subscripts.IndexOf(c)]));
            else if (Takes("_"))
                name += ReadSubscript();
            else if (Takes("'") || Takes("′") || Takes("’") || Takes(@"^\prime") || Takes(@"^{\prime}"))
                name += "'";
            else
                break;
        }

        Add(Symbol.Name, name);
    }

    /// <summary>Whether this is the x of ∫^x_0, which does not own the subscript.</summary>
    private bool IsUpperLimitBeforeLower() => tokens is [.., { Symbol: Symbol.Integral }, { Symbol: Symbol.Power }] && Peek() == '_';

    private string ReadSubscript()
    {
        if (Peek() == '{')
        {
            string inside = string.Concat(ReadArgument().Split(['\\', '{', '}', ' ', ','])
                .Where(part => !Spellings.Fonts.Contains('\\' + part) && part != "rm"));
            return inside != "" && inside.All(c => char.IsLetterOrDigit(c) || c is '_')
                ? "_" + (Spellings.GreekName(inside) ?? inside)
                : throw Here.Error("a subscript is part of a name, and may hold only letters and digits.");
        }

        if (Peek() is '+' or '-')
        {
            throw (Here with { End = position + 1 }).Error(
                "a subscript is part of a name, and may hold only letters and digits. Write '(x)_+' or 'max(x, 0)' for a positive part.");
        }

        Takes(@"\");
        string subscript = TakeWhile(c => IsLatin(c) || char.IsAsciiDigit(c));
        if (subscript == "" && Spellings.GreekName(Peek().ToString()) is not null)
            subscript = text[position++].ToString();
        return subscript == "" ? "" : "_" + (Spellings.GreekName(subscript) ?? subscript); // Mathematica's pattern s_ is s
    }

    /// <summary>Reads ⁻¹ as ^{-1}.</summary>
    private void ReadScript(Symbol symbol, string small, string meanings)
    {
        string plain = string.Concat(TakeWhile(small.Contains).Select(c => meanings[small.IndexOf(c)]));
        Add(symbol);
        Add(Symbol.Open, "{");
        foreach (Token token in Read(plain))
            Add(token.Symbol, token.Text);
        Add(Symbol.Close, "{");
    }

    private void ReadVulgarFraction(char numerator, char denominator)
    {
        position++;
        Add(Symbol.Fraction);
        Add(Symbol.Number, numerator.ToString());
        Add(Symbol.Number, denominator.ToString());
    }

    private void ReadSign()
    {
        for (int length = Math.Min(3, text.Length - start); length > 0; length--)
        {
            position = start + length;
            if (AddsSpelling(text[start..position]))
                return;
        }

        char c = text[start];
        if (c == '\'' && Last.EndsOperand)
            throw Here.Error(Refusals.Derivative);
        if (c is '\'' or '"')
        {
            throw Here.Error(
                "quoted text has no meaning here. Leave out the quotes round an equation, and settings of accuracy such as 'AbsTol'; "
                + "write a weight into the integrand.");
        }

        throw Here.Error(c is > ' ' and <= '~' || char.IsLetter(c) || (char.IsSymbol(c) && c != '\uFFFD')
            ? $"the character '{c}' has no meaning here."
            : $"the character U+{(char.IsHighSurrogate(c) ? char.ConvertToUtf32(text, start) : c):X4} has no meaning here.");
    }

    private bool AddsSpelling(string spelling)
    {
        if (Spellings.Refused.TryGetValue(spelling, out string? refusal))
            throw Here.Error(refusal);
        if (spelling == "~" && !text.Contains('\\'))
        {
            Add(Symbol.Not);
        }
        else if (Spellings.Layout.Contains(spelling))
        {
            isSpaced = true;
        }
        else if (Spellings.Symbols.TryGetValue(spelling, out var meaning))
        {
            Add(meaning.Symbol, meaning.Text);
        }
        else
        {
            return false;
        }

        return true;
    }
}
