using static Urysohn.Language.Syntax;

namespace Urysohn.Language;

internal sealed partial class Parser
{
    private const string IntegralForms = "write 'int(integrand, t, a, b)' or 'int_a^b integrand dt'.";

    /// <summary>The innermost integral sign whose integrand is being read.</summary>
    private OpenIntegral? open;

    private Integration ReadIntegral()
    {
        Token sign = Take();
        if (Sees(Symbol.Open) && !(sign.Text == "" || SeesBracketedLimits()))
            return ReadIntegralCall(sign);

        (Syntax lower, Syntax upper) = OutsideIntegrands(() => ReadLimits(sign));
        (OpenIntegral? outer, open) = (open, new(bracketDepth, position));
        Syntax integrand = ReadSum();
        bool isClosedByDifferential = open.Variable is null;
        Name variable = open.Variable ?? TakeDifferential()
            ?? throw sign.Place.Error("this integral has no differential, such as 'dt'; " + IntegralForms);
        open = outer;
        if (isClosedByDifferential && Current is { Text: "(", Symbol: Symbol.Open, IsSpaced: false }
            && Peek(1).Symbol == Symbol.Name && Peek(2).Symbol == Symbol.Close)
        {
            throw variable.Place.To(Peek(2).Place)
                .Error($"integrals against a measure are not supported. Write its density, and then 'd{Peek(1).Text}'.");
        }

        Integration integral = new(From(sign.Place), integrand, variable, lower, upper);
        if (!isClosedByDifferential || !Sees(Symbol.Divide))
            return integral;

        // In ∫ x(t) dt/(s + t) the denominator belongs to the integrand.
        int end = EndOfOperand(position + 1);
        if (!tokens[position..end].Any(token => token.IsWord(variable.Text))
            || tokens[position..end].Any(token => token.Symbol == Symbol.Integral))
        {
            return integral;
        }

        position++;
        List<Link> links = [new(Symbol.End, integrand)];
        AddDenominator(links, ReadJuxtaposition());
        return integral with { Place = From(sign.Place), Integrand = new Chain(From(integrand.Place), [.. links]) };
    }

    private int EndOfOperand(int index)
    {
        for (int depth = 0, bars = 0; ; index++)
        {
            Symbol symbol = tokens[index].Symbol;
            depth += tokens[index].Nesting;
            bars += symbol == Symbol.Bar ? 1 : 0;
            bool isOperator = symbol is Symbol.Plus or Symbol.Minus or Symbol.Times or Symbol.Divide or Symbol.Equal;
            if (symbol == Symbol.End || depth < 0 || (depth == 0 && bars % 2 == 0 && isOperator))
                return index;
        }
    }

    /// <summary>Whether the brackets ahead are the limits of "int[0, 1] … dt" or "int(0 to 1) … dt".</summary>
    private bool SeesBracketedLimits()
    {
        int parts = 1, index = position;
        for (int depth = 0; index == position || depth > 0; index++)
        {
            Symbol symbol = tokens[index].Symbol;
            depth += tokens[index].Nesting;
            parts += depth == 1 && (symbol is Symbol.Comma or Symbol.Range) ? 1 : 0;
            if ((depth == 2 && symbol == Symbol.Comma) || symbol == Symbol.Equal)
                return false;
        }

        return parts == 2 && tokens[index].Symbol is Symbol.Name or Symbol.Number or Symbol.Open or Symbol.Bar or Symbol.Fraction;
    }

    private T OutsideIntegrands<T>(Func<T> read)
    {
        (OpenIntegral? outer, open) = (open, null);
        T result = read();
        open = outer;
        return result;
    }

    private (Syntax Lower, Syntax Upper) ReadLimits(Token sign)
    {
        (Syntax? lower, Syntax? upper) = (null, null);
        while (true)
        {
            if (lower is null && Takes(Symbol.Subscript))
                lower = ReadLimit(sign);
            else if (upper is null && Takes(Symbol.Power))
                upper = ReadLimit(sign);
            else
                break;
        }

        if (lower is null && upper is null && TakesWord("from"))
        {
            lower = ReadSum();
            Expect(Symbol.Range, "'to'");
            int of = tokens.FindIndex(position, token => token.IsWord("of") || token.Symbol == Symbol.Integral);
            if (of >= 0 && tokens[of].IsWord("of"))
                tokens[of] = tokens[of] with { Symbol = Symbol.Colon };
            upper = of >= 0 && tokens[of].Symbol == Symbol.Colon ? ReadSum() : ReadLimit(sign);
            Takes(Symbol.Colon);
        }
        else if (lower is null && upper is null && Sees(Symbol.Open))
        {
            lower = ReadBrackets();
        }

        lower = lower is null ? null : Unbraced(lower);
        if (upper is null && lower is Name { Text: "R" })
            throw lower.Place.Error(Refusals.Infinite);
        if (upper is null && lower is not null && AsInterval(lower is Brackets pair ? pair with { Kind = "[" } : lower) is { } interval)
            return interval;
        if (lower is Chain { Links: [{ Operand: Name }, { Operator: Symbol.Equal } start] })
            lower = start.Operand;
        return lower is not null && upper is not null
            ? (lower, upper)
            : throw sign.Place.Error("this integral needs both its limits; " + IntegralForms);
    }

    private Syntax ReadLimit(Token sign)
    {
        if (Sees(Symbol.Open))
            return ReadBrackets();
        Syntax limit = ReadSigned(() =>
        {
            if (sign.IsLatex && Current is { Symbol: Symbol.Number, Text: [_, not '.', ..] digits })
                throw Current.Place.Ambiguous($"{{{digits}}}", $"{{{digits[0]}}} {digits[1..]}");
            return Sees(Symbol.Number) ? ReadPrimary() : sign.IsLatex || !Sees(Symbol.Name) ? ReadAtom() : ReadName("a limit");
        });

        // In int_0^2pi and int_0^1-s it is not clear where the limit ends.
        bool runsOn = Current.Symbol is Symbol.Plus or Symbol.Minus or Symbol.Times or Symbol.Divide
            || (limit is Number && (Current.IsWord("pi") || (Sees(Symbol.Name) && sign.Text != "")));
        if (runsOn && !Current.IsSpaced)
        {
            throw limit.Place.To(Current.Place)
                .Error($"the limit is ambiguous: it may be '{limit.Place.Text}' alone, or run on. Put it in braces or brackets.");
        }

        return limit;
    }

    private Integration ReadIntegralCall(Token sign)
    {
        Brackets brackets = OutsideIntegrands(ReadBrackets);
        Place place = From(sign.Place);

        // SciPy and Julia return the value and its error, and count from 0 and from 1.
        if (Current is { Text: "[", IsSpaced: false } && Peek(1).Symbol == Symbol.Number && Peek(2).Symbol == Symbol.Close)
        {
            position += Peek(1).Text == (sign.Text == "quadgk" ? "1" : "0")
                ? 3
                : throw Current.Place.To(Peek(2).Place).Error("this index does not pick the integral's value; leave it out.");
        }

        Syntax[] items = [.. brackets.Items.Where((item, i) => i < 2 || !IsQuadratureOption(item))];
        if (items is [_, _, Brackets { Items.Length: 3 }, ..])
            throw place.Error(Refusals.SeveralDimensions);
        if (items is [var f, .., var range] && items.Length <= 3 && range is Brackets { Items.Length: 2 or 3 } list)
            items = [f, .. items[1..^1], .. list.Items];
        if (items is [var g, Chain { Links: [var t, { Operator: Symbol.Equal } ends] }] && AsInterval(ends.Operand) is var (from, to))
            items = [g, t.Operand, from, to];

        Name dummy = new(place, "t"); // for a function passed by its name
        return items switch
        {
            [Lambda { Arguments: [var variable] } lambda, var a, var b] => new(place, lambda.Body, variable, a, b),
            [Name function, var a, var b] =>
                new(place, new Application(function.Place, function, new(function.Place, "(", [dummy])), dummy, a, b),
            [not Lambda and var integrand, Name variable, var a, var b] => new(place, integrand, variable, a, b),
            _ => throw DecimalCommaAmong(items.Length > 4 ? items : [])
                ?? place.Error("an integral needs its integrand, its variable and two limits; " + IntegralForms),
        };
    }

    /// <summary>
    /// Whether an argument is a harmless option, "name = value" or "Name -> value". Others, such as a weight, change the
    /// integral.
    /// </summary>
    private static bool IsQuadratureOption(Syntax argument) => argument switch
    {
        Chain { Links: [{ Operand: Name name }, { Operator: Symbol.Equal }, ..] } => name,
        Lambda { Arguments: [var name] } => name,
        _ => null,
    } is { } option && (Spellings.QuadratureOptions.Contains(option.Text)
        ? true
        : throw option.Place.Error(
            $"the option '{option.Text}' is not supported. Leave it out, and write what it means into the integrand."));

    /// <summary>The fault, if two neighbours in a list that is too long look like the halves of one number.</summary>
    public static EquationException? DecimalCommaAmong(IReadOnlyList<Syntax> items)
    {
        foreach ((Place left, Place right) in items.Zip(items.Skip(1), (a, b) => (a.Place, b.Place)))
        {
            string text = left.Source!;
            if (right.Start != left.End + 1 || !char.IsAsciiDigit(text[left.End - 1]) || !char.IsAsciiDigit(text[right.Start]))
                continue;
            int start = text.AsSpan(0, left.End).LastIndexOfAnyExceptInRange('0', '9') + 1;
            int length = text.AsSpan(right.Start).IndexOfAnyExceptInRange('0', '9');
            return StatementSplitter.DecimalComma(left with { Start = start }, right with { End = right.Start + length });
        }

        return null;
    }

    /// <summary>The variable, if the tokens from <paramref name="index"/> on are "dt" or "d t", and how many they are.</summary>
    private (string Variable, int Length)? DifferentialAt(int index)
    {
        if (tokens[index] is not { Symbol: Symbol.Name, Text: ['d', .. var rest] } token)
            return null;
        if (rest == "" && tokens[index + 1] is { Symbol: Symbol.Name } next
            && IsLetter(next.Text) && !(assigned.Contains("d") && next.IsSpaced))
        {
            return (next.Text, 2);
        }

        return IsLetter(rest) && !assigned.Contains(token.Text) ? (Spellings.GreekName(rest) ?? rest, 1) : null;
    }

    private static bool IsLetter(string name) =>
        name.Split('_')[0].TrimEnd("'0123456789".ToCharArray()) is var stem && (stem.Length == 1 || Spellings.GreekName(stem) is not null);

    private Name? TakeDifferential()
    {
        if (DifferentialAt(position) is not var (variable, length))
            return null;
        Place first = Current.Place;
        position += length;
        return new(From(first), variable);
    }

    /// <summary>Whether the differential that ends the open integrand comes next.</summary>
    private bool SeesClosingDifferential() =>
        open is { Variable: null } && open.BracketDepth == bracketDepth && position > open.Start && DifferentialAt(position) is not null;

    /// <summary>Takes a differential that stands first or in a numerator. The integrand then runs to the end of the term.</summary>
    private bool TakesInnerDifferential()
    {
        if (open is not { Variable: null } || SeesClosingDifferential() || TakeDifferential() is not { } variable)
            return false;
        open.Variable = variable;
        if (bracketDepth > open.BracketDepth && Current.Symbol is Symbol.Plus or Symbol.Minus)
            throw variable.Place.Error("the differential must end the integrand, or multiply all of it.");
        return true;
    }

    private bool EndsIntegrand() => open is { Variable: not null } && open.BracketDepth == bracketDepth;

    /// <summary>Reads "tdt" as "t dt".</summary>
    private void SplitOffDifferential()
    {
        if (open is { Variable: null } && Current is { Symbol: Symbol.Name, Text: [_, .., 'd', _] word }
            && !assigned.Contains(word) && Spellings.GreekName(word) is null && Peek(1).Symbol != Symbol.Open)
        {
            SplitCurrent(word.Length - 2);
        }
    }

    private sealed record OpenIntegral(int BracketDepth, int Start)
    {
        public Name? Variable { get; set; }
    }
}
