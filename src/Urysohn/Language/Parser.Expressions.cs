using System.Collections.Immutable;
using System.Globalization;
using static Urysohn.Language.Syntax;

namespace Urysohn.Language;

// From loosest to tightest: lambda, conditional, or, and, not, comparison, range, sum, product, sign, juxtaposition, power.
internal sealed partial class Parser
{
    private int bracketDepth;
    private bool isInBars, isInCases, awaitsColon;

    private T Nested<T>(Func<T> read)
    {
        // A bracket passes here twice: as an expression and as a factor.
        if (++nesting > 2 * Limits.Nesting + 2)
            throw Current.Place.Error($"the expression is nested too deeply: the limit is {Limits.Nesting} levels.");
        T result = read();
        nesting--;
        return result;
    }

    private Syntax ReadExpression() => Nested(() => ReadLambda() ?? ReadConditional());

    private Lambda? ReadLambda()
    {
        (int start, Place first) = (position, Current.Place);
        bool isPython = !awaitsColon && !Current.IsLatex && Peek(1).Symbol == Symbol.Name && TakesWord("lambda");
        bool isMatlab = !isPython && Takes(Symbol.At);
        bool isBracketed = Current.Text == "(" && Takes(Symbol.Open);
        List<Name> arguments = [];
        while (Sees(Symbol.Name) && (arguments is [] || Previous.Symbol == Symbol.Comma))
        {
            arguments.Add(ReadName("an argument"));
            if (isPython || isBracketed)
                Takes(Symbol.Comma);
        }

        if (arguments is not [] && (!isBracketed || Takes(Symbol.Close)) && (isMatlab || Takes(isPython ? Symbol.Colon : Symbol.Arrow)))
        {
            Syntax body = ReadExpression();
            return new Lambda(From(first), [.. arguments], body);
        }

        position = start;
        return null;
    }

    private Syntax ReadConditional()
    {
        Syntax first = ReadDisjunction();
        if (Takes(Symbol.Question))
        {
            (bool outer, awaitsColon) = (awaitsColon, true);
            Syntax then = ReadExpression();
            awaitsColon = outer;
            Expect(Symbol.Colon, "the ':' of 'condition ? a : b'");
            Syntax otherwise = ReadExpression();
            return new Operation(From(first.Place), "if", [first, then, otherwise]);
        }

        if (!isInCases && Takes(Symbol.If))
        {
            Syntax condition = ReadDisjunction();
            Expect(Symbol.Else, "the 'else' of 'a if condition else b'");
            Syntax otherwise = ReadExpression();
            return new Operation(From(first.Place), "if", [condition, first, otherwise]);
        }

        return first;
    }

    private Syntax ReadChain(Func<Syntax> readOperand, Func<Symbol?> takeOperator)
    {
        List<Link> links = [new(Symbol.End, readOperand())];
        while (takeOperator() is { } symbol)
            links.Add(new(symbol, readOperand()));
        return links is [var only] ? only.Operand : new Chain(From(links[0].Operand.Place), [.. links]);
    }

    private Syntax ReadDisjunction() => ReadChain(ReadConjunction, () =>
    {
        if (isInBars || !Takes(Symbol.Bar))
            return Takes(Symbol.Or) ? Symbol.Or : null;
        if (!Current.IsSpaced)
            Takes(Symbol.Bar);
        return Symbol.Or;
    });

    private Syntax ReadConjunction() =>
        ReadChain(ReadNegation, () => Takes(Symbol.And) || (!isInCases && Takes(Symbol.Ampersand)) ? Symbol.And : null);

    private Syntax ReadNegation()
    {
        Place first = Current.Place;
        if (!Takes(Symbol.Not) && !Takes(Symbol.Bang))
            return ReadComparison();
        Syntax operand = Nested(ReadNegation);
        return new Operation(From(first), "not", [operand]);
    }

    private Syntax ReadComparison()
    {
        // Outside brackets '=' is the statement's own, unless it is the '==' of a conditional on the right side.
        bool IsComparison() => Current.Symbol is > Symbol.Equal and < Symbol.In
            || (Sees(Symbol.Equal) && (bracketDepth > 0 || (isOnRightSide && Current.Place.Text == "==" && hasConditional)));
        Syntax left = ReadChain(ReadRange, () => IsComparison() ? Take().Symbol : null);
        if (!Takes(Symbol.In))
            return left;

        position += Sees(Symbol.Name) && Peek(1).Symbol == Symbol.Equal ? 2 : 0; // t ∈ I := [0, 1]
        Syntax set = ReadRange();
        if (set is Name { Text: "R" } or Brackets { Items: [Name { Text: "R" }] })
            throw set.Place.Error(Refusals.Infinite);
        var (start, end) = AsInterval(set is Brackets { Kind: "(" } pair ? pair with { Kind = "[" } : set)
            ?? throw set.Place.Error("expected an interval, such as '[0, 1]'.");
        Symbol From(bool isOpen) => isOpen ? Symbol.Less : Symbol.LessOrEqual;
        string written = set is Brackets ? set.Place.Text : "[]";
        return new Chain(
            left.Place.To(set.Place), [new(Symbol.End, start), new(From(written[0] == '('), left), new(From(written[^1] == ')'), end)]);
    }

    private Syntax ReadRange() => ReadChain(ReadSum, () => Takes(Symbol.Range) ? Symbol.Range : null);

    private Syntax ReadSum() =>
        ReadChain(ReadProduct, () => (Sees(Symbol.Plus) || Sees(Symbol.Minus)) && !EndsIntegrand() ? Take().Symbol : null);

    private Syntax ReadProduct()
    {
        List<Link> links = [new(Symbol.End, ReadSigned(ReadJuxtaposition))];
        while (Sees(Symbol.Times) || Sees(Symbol.Divide))
        {
            Symbol symbol = Take().Symbol;
            if (symbol == Symbol.Times && SeesClosingDifferential())
                break;
            if (symbol == Symbol.Times)
                links.Add(new(symbol, ReadSigned(ReadJuxtaposition)));
            else
                AddDenominator(links, ReadSigned(ReadJuxtaposition));
        }

        return links is [var only] ? only.Operand : new Chain(From(links[0].Operand.Place), [.. links]);
    }

    /// <summary>Splits a/b c into (a/b) c where no writer would mean a/(b c). The binder refuses the rest.</summary>
    private void AddDenominator(List<Link> links, Syntax denominator)
    {
        if (denominator is Juxtaposition { Factors: [var first, var second, ..] factors } product && EndsDenominator(first.Operand, second))
        {
            links.Add(new(Symbol.Divide, first.Operand));
            links.Add(new(Symbol.Times, new Juxtaposition(second.Operand.Place.To(product.Place), factors[1..], product.Next)));
        }
        else
        {
            links.Add(new(Symbol.Divide, denominator));
        }
    }

    private bool EndsDenominator(Syntax first, Factor next) =>
        isMathematica || next.Operand is Integration || (next.IsSpaced && BaseOf(first) switch
        {
            Number or Name { Text: "pi" } => BaseOf(next.Operand) is not Name { Text: "pi" },
            Brackets => BaseOf(next.Operand) is not Brackets,
            Application or Operation => BaseOf(next.Operand) is Application,
            _ => false,
        });

    private static Syntax BaseOf(Syntax syntax) => syntax is Raised power ? power.Base : syntax;

    private static bool NamesFunction(Syntax syntax) =>
        (BaseOf(syntax) is Application call ? call.Head : BaseOf(syntax)) is Name name && Builtins.IsFunction(name.Text);

    private Syntax ReadSigned(Func<Syntax> readOperand)
    {
        if (!Sees(Symbol.Plus) && !Sees(Symbol.Minus))
            return readOperand();
        Token sign = Take();
        Syntax operand = Nested(() => ReadSigned(readOperand));
        if (sign.Symbol == Symbol.Plus)
            return operand;

        // The sign goes to the first factor, so that a/-2s is seen to be as ambiguous as a/2s.
        return operand is Juxtaposition { Factors: [{ Operand: Number or Brackets } first, ..] } product
            ? product with
            {
                Place = From(sign.Place),
                Factors = product.Factors.SetItem(0, first with { Operand = Negated(first.Operand) }),
            }
            : Negated(operand);

        Syntax Negated(Syntax syntax) => syntax is Number number
            ? new Number(sign.Place.To(syntax.Place), -number.Value)
            : new Operation(sign.Place.To(syntax.Place), "negate", [syntax]);
    }

    private Syntax ReadJuxtaposition()
    {
        List<Factor> factors = [];
        do
        {
            bool isSpaced = Current.IsSpaced, isNumber = Sees(Symbol.Number);
            Syntax factor = TakesInnerDifferential() ? new Number(Previous.Place, 1) : ReadPower();
            if (factors is [.., var previous])
                RefuseDoubtfulNeighbours(previous.Operand, factor, isSpaced, isNumber);
            factors.Add(new(factor, isSpaced));
        }
        while (StartsFactor(factors[^1].Operand));

        // A lone name may yet be "sinx", whose reading depends on what follows.
        return factors is [var only] && (only.Operand is not Name || Current.Symbol != Symbol.Divide)
            ? only.Operand
            : new Juxtaposition(From(factors[0].Operand.Place), [.. factors], Current.Symbol);
    }

    private bool StartsFactor(Syntax previous) => Current.Symbol switch
    {
        Symbol.Name => !SeesClosingDifferential(),
        Symbol.Number or Symbol.Open or Symbol.Fraction or Symbol.Root or Symbol.Integral => true,
        Symbol.If => !isInCases && !Current.IsSpaced && Peek(1).Symbol == Symbol.Open && Previous.Symbol == Symbol.Number,
        Symbol.Bar => !isInBars && !(Peek(1) is { Symbol: Symbol.Bar, IsSpaced: false }) && !IsCondition(previous),
        _ => false,
    };

    private bool IsCondition(Syntax syntax) =>
        syntax is Brackets { Items: [Chain { Links: [_, { Operator: >= Symbol.Equal and <= Symbol.Or }, ..] }] }
            && Peek(1).Symbol is Symbol.Open or Symbol.Not;

    private void RefuseDoubtfulNeighbours(Syntax left, Syntax right, bool isSpaced, bool rightStartsWithNumber)
    {
        Place both = left.Place.To(right.Place);
        (string a, string b) = (left.Place.Text, right.Place.Text);
        bool lacksOperator = left is Number || (right is Number && left is not (Brackets or Operation));
        if (rightStartsWithNumber && !isMathematica && !NamesFunction(left) && lacksOperator)
            throw both.Error($"an operator is missing between '{a}' and '{b}'{(bracketDepth > 0 ? ", or a comma" : "")}.");
        if (left is Number && right is Operation { Function: "divide", Operands: [var p, var q] }
            && Unbraced(p) is Number && Unbraced(q) is Number)
        {
            throw both.Ambiguous($"{a} + {b}", $"{a}*{b}");
        }

        bool mayJoinExponent = !isSpaced && right is not Integration && !NamesFunction(right);
        if (left is Raised { Base: Name { Text: "e" } or Number, Exponent: not Brackets } power && mayJoinExponent)
            throw both.Ambiguous($"{power.Base.Place.Text}^({power.Exponent.Place.Text}*{b})", $"{a}*{b}");
        if (right is Brackets { Kind: "(", Items: [Number] } && isSpaced && Sees(Symbol.End) && left is not Raised { Base: Name })
            throw right.Place.Error($"'{b}' is ambiguous: write '*{b}' for a factor, or leave out the number of the equation.");
    }

    private static Syntax Unbraced(Syntax syntax) => syntax is Brackets { Kind: "{", Items: [var inner] } ? inner : syntax;

    private Syntax ReadPower() => Nested(() =>
    {
        DropBracesRoundFunction();
        Syntax operand = ReadPrimary();
        if (Takes(Symbol.Subscript))
            operand = ReadPositivePart(operand);
        if (Takes(Symbol.Bang))
        {
            operand = Sees(Symbol.Bang)
                ? throw Current.Place.Error("the double factorial is not supported; write it with 'gamma'.")
                : new Operation(From(operand.Place), "factorial", [operand]);
        }

        if (!Takes(Symbol.Power))
            return operand;
        bool isSigned = Current is { Symbol: Symbol.Plus or Symbol.Minus, IsSpaced: false } && Peek(1).Symbol != Symbol.Number;
        if (operand is Brackets && isSigned && (Sees(Symbol.Plus) || Peek(1).IsSpaced))
        {
            throw operand.Place.To(Current.Place)
                .Error("this sign is ambiguous: write 'max(…, 0)' for a positive part, or put the exponent in brackets.");
        }

        bool isElementwise = Previous.Place.Text == ".^";
        Syntax exponent = ReadSigned(ReadPower);
        Place place = From(operand.Place);
        if (operand is Integration && operand.Place.Text[^1] is not (')' or ']'))
            throw place.Error("this power is ambiguous: put brackets round the whole integral, or round what is raised in it.");
        if (isElementwise && exponent is Raised tower)
        {
            throw place.Ambiguous(
                $"({operand.Place.Text}^{tower.Base.Place.Text})^{tower.Exponent.Place.Text}",
                $"{operand.Place.Text}^({exponent.Place.Text})");
        }

        if (exponent is Number { Value: 1 or -1 } && Sees(Symbol.Divide) && Peek(1) is { Symbol: Symbol.Number } divisor)
        {
            throw place.To(divisor.Place)
                .Ambiguous($"{operand.Place.Text}^({exponent.Place.Text}/{divisor.Text})", $"({place.Text})/{divisor.Text}");
        }

        return new Raised(place, operand, exponent);
    });

    /// <summary>Equation editors write {u_1}(t), {u^2}(t) and {\sin^2}t.</summary>
    private void DropBracesRoundFunction()
    {
        bool isExponent = position > 0 && Previous.Symbol == Symbol.Power;
        if (isExponent || Current is not { Symbol: Symbol.Open, Text: "{" } || Peek(1).Symbol != Symbol.Name || Peek(1).Text == "e")
            return;
        int close = Peek(2).Symbol == Symbol.Power && Peek(3).Symbol == Symbol.Number ? 4 : 2;
        bool isArgument = tokens[Math.Max(0, position - 3)..position] is [{ Symbol: Symbol.Name } before, { Symbol: Symbol.Power }, _]
            && Builtins.NeedsNoBrackets(before.Text);
        if (!isArgument && Peek(close) is { Symbol: Symbol.Close, Text: "{" }
            && (Peek(close + 1) is { Symbol: Symbol.Open, Text: "(" } || Builtins.NeedsNoBrackets(Peek(1).Text)))
        {
            tokens.RemoveAt(position + close);
            tokens.RemoveAt(position);
        }
    }

    /// <summary>What follows the '_' of (s − t)_+.</summary>
    private Operation ReadPositivePart(Syntax operand)
    {
        bool isBraced = Current is { Symbol: Symbol.Open, Text: "{" } && Takes(Symbol.Open);
        return operand is Brackets && Takes(Symbol.Plus) && (!isBraced || Takes(Symbol.Close))
            ? new(From(operand.Place), "max", [operand, new Number(Previous.Place, 0)])
            : throw From(operand.Place).Error(
                "a subscript stands only on a name, or in '(…)_+'. "
                + "Write an indicator function as its condition in brackets, such as '(t <= s)'.");
    }

    private Syntax ReadPrimary()
    {
        Token first = Current;
        switch (first.Symbol)
        {
            case Symbol.Name or Symbol.If when first.Symbol == Symbol.Name || Peek(1).Symbol == Symbol.Open:
                SplitOffDifferential();
                Token word = Take();
                Name name = new(word.Place, word.Symbol == Symbol.If ? "if" : word.Text);
                if (!Builtins.IsFunction(name.Text))
                    DropBracesRoundFunction();
                if (Current is not { Symbol: Symbol.Open, Text: "(" or "[" or "{" })
                    return name;
                Brackets arguments = ReadBrackets();
                return new Application(From(first.Place), name, arguments);
            case Symbol.And or Symbol.Or when Peek(1).Symbol == Symbol.Open:
                position++;
                ImmutableArray<Syntax> operands = ReadBrackets().Items;
                return new Operation(From(first.Place), first.Symbol == Symbol.And ? "and" : "or", operands);
            case Symbol.Number:
                return new Number(Take().Place, double.Parse(first.Text, CultureInfo.InvariantCulture));
            case Symbol.Open when first.Text == "cases":
                return ReadCases();
            case Symbol.Open:
                Brackets brackets = ReadBrackets();
                return first.Text.Length == 1 ? brackets : new Operation(brackets.Place, first.Text, brackets.Items);
            case Symbol.Bar:
                return ReadBars();
            case Symbol.Fraction:
                position++;
                Syntax numerator = ReadAtom(), denominator = OutsideIntegrands(ReadAtom);
                return new Operation(From(first.Place), "divide", [numerator, denominator]);
            case Symbol.Root:
                return ReadRoot();
            case Symbol.Integral:
                return ReadIntegral();
            default:
                throw Unexpected("a number, a name or a bracket");
        }
    }

    /// <summary>What LaTeX takes as one argument: a group, a command, or a single digit or letter.</summary>
    private Syntax ReadAtom()
    {
        bool IsWhole(string name) => Spellings.GreekName(name) is not null || name == "infinity" || assigned.Contains(name);
        if (Sees(Symbol.Number) || (Sees(Symbol.Name) && !IsWhole(Current.Text)))
            SplitCurrent(1);

        return Sees(Symbol.Name) ? ReadName("a name") : Nested(ReadPrimary);
    }

    /// <summary>Makes two tokens of the current one, if it is plain letters or digits.</summary>
    private void SplitCurrent(int length)
    {
        Token whole = Current;
        int middle = whole.Place.Start + length;
        if (length >= whole.Text.Length || whole.Place.End - whole.Place.Start != whole.Text.Length
            || !char.IsLetterOrDigit(whole.Text[length]) || whole.Text[0] == '.')
        {
            return;
        }

        string rest = whole.Text[length..];
        Symbol symbol = char.IsAsciiDigit(rest[0]) ? Symbol.Number : Symbol.Name;
        if (symbol != whole.Symbol && !rest.All(char.IsAsciiDigit))
            return;
        tokens[position] = whole with { Text = whole.Text[..length], Place = whole.Place with { End = middle } };
        tokens.Insert(position + 1, new(symbol, rest, whole.Place with { Start = middle }, false));
    }

    private Operation ReadRoot()
    {
        Token sign = Take();
        Syntax? degree = sign.IsLatex && Current is { Symbol: Symbol.Open, Text: "[" } ? ReadBrackets() : null;
        bool isBare = !Sees(Symbol.Open) && !Sees(Symbol.Bar);
        Syntax radicand = Nested(ReadPrimary);
        if (isBare && !Current.IsSpaced && (Current.Symbol is Symbol.Name or Symbol.Open && !SeesClosingDifferential()))
            throw sign.Place.To(Current.Place).Ambiguous($"sqrt({radicand.Place.Text})*…", $"sqrt({radicand.Place.Text}*…)");
        return degree is null ? new(From(sign.Place), sign.Text, [radicand]) : new(From(sign.Place), "nthroot", [radicand, degree]);
    }

    private Operation ReadBars()
    {
        bool followsOperand = position > 0 && Previous.Symbol is Symbol.Bar or Symbol.Name or Symbol.Number or Symbol.Close && !isInBars;
        Token bar = Take();
        if (followsOperand && Current.Symbol is Symbol.Plus or Symbol.Minus
            && tokens.Take(position - 1).Any(token => token.Symbol == Symbol.Bar))
        {
            throw bar.Place.Error("this '|' is ambiguous: it may open a modulus or close one. Write 'abs(…)'.");
        }

        Syntax inside = Inside(bars: true, cases: false, ReadExpression);
        return Takes(Symbol.Bar) ? new(From(bar.Place), "abs", [inside]) : throw bar.Place.Error("this '|' is never closed.");
    }

    private T Inside<T>(bool bars, bool cases, Func<T> read)
    {
        var outer = (isInBars, isInCases, awaitsColon);
        (isInBars, isInCases, awaitsColon) = (bars, cases, false);
        bracketDepth++;
        T result = read();
        bracketDepth--;
        (isInBars, isInCases, awaitsColon) = outer;
        return result;
    }

    private Brackets ReadBrackets()
    {
        Token open = Take();
        List<Syntax> items = [];
        while (!Sees(Symbol.Close) && (items is [] || Takes(Symbol.Comma)))
            items.Add(Inside(bars: false, cases: false, ReadExpression));

        Token close = Expect(Symbol.Close, $"an operator, a comma or the end of this '{open.Place.Text}'");
        bool isHalfOpen = items.Count == 2 && (open.Text + close.Text) is "([" or "[(";
        if (close.Text != open.Text && !isHalfOpen)
            throw close.Place.Error($"this '{close.Place.Text}' does not match the '{open.Place.Text}' before it.");
        return new(From(open.Place), isHalfOpen ? "interval" : open.Text, [.. items]);
    }

    /// <summary>Rows of a value and its condition, and perhaps a last value without one.</summary>
    private Operation ReadCases()
    {
        Place first = Take().Place;
        List<Syntax> operands = [];
        bool SkipsPunctuation()
        {
            int start = position;
            while (Takes(Symbol.Comma) || Takes(Symbol.Ampersand) || Takes(Symbol.Gap) || Takes(Symbol.Colon) || Takes(Symbol.If))
                continue;
            return position > start;
        }

        while (!Takes(Symbol.Close))
        {
            if (Takes(Symbol.RowEnd) || SkipsPunctuation())
                continue;
            if (operands.Count % 2 == 1)
                throw Current.Place.Error("no case can follow the one that holds otherwise.");
            operands.Add(Inside(bars: false, cases: true, ReadExpression));
            if (!SkipsPunctuation() && !Sees(Symbol.Else))
                throw Unexpected("'&' and the condition of this case");
            if (!Takes(Symbol.Else))
                operands.Add(Inside(bars: false, cases: true, ReadExpression));
            SkipsPunctuation();
            if (!Sees(Symbol.Close))
                Expect(Symbol.RowEnd, @"'\\' or the end of the cases; join two conditions with 'and'");
        }

        return new(From(first), "cases", [.. operands]);
    }
}
