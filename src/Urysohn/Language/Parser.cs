using static Urysohn.Language.Syntax;

namespace Urysohn.Language;

/// <summary>Tokens to syntax, by recursive descent. This part reads statements.</summary>
internal sealed partial class Parser
{
    private readonly List<Token> tokens;

    /// <summary>The names that the text gives a value, so that a parameter dx is not taken for a differential.</summary>
    private readonly HashSet<string> assigned;

    /// <summary>In Mathematica a/b c has one reading.</summary>
    private readonly bool isMathematica;

    private readonly bool hasConditional;
    private int position, nesting;
    private bool isOnRightSide;

    private Parser(List<Token> statement, HashSet<string> assigned, bool isMathematica)
    {
        Place last = statement[^1].Place;
        tokens = [.. statement, new(Symbol.End, "", last with { Start = last.End }, false)];
        (this.assigned, this.isMathematica) = (assigned, isMathematica);
        hasConditional = statement.Any(token => token.Symbol is Symbol.Question or Symbol.Else);
    }

    private Token Current => tokens[position];

    private Token Previous => tokens[position - 1];

    /// <param name="text">The source.</param>
    /// <param name="givenNames">Names that have a value from outside the text.</param>
    /// <param name="areGuesses">Whether each statement is read as if "guess" stood before it.</param>
    public static List<Statement> Parse(string text, IEnumerable<string> givenNames, bool areGuesses = false)
    {
        List<Token> all = Lexer.Read(text);
        List<List<Token>> statements = StatementSplitter.Split(all);
        static bool IsAssignment(List<Token> statement) => statement is [{ Symbol: Symbol.Name }, { Symbol: Symbol.Equal }, ..];
        HashSet<string> assigned = [.. givenNames, .. statements.Where(IsAssignment).Select(statement => statement[0].Text)];
        bool isMathematica =
            all.Zip(all.Skip(1)).Any(pair => pair is ({ Symbol: Symbol.Integral, Text: "Integrate" or "NIntegrate" }, { Text: "[" }));
        return [.. statements.Where(statement => !SolvesNamedEquation(statement))
            .Select(statement => new Parser(statement, assigned, isMathematica).ReadStatement(areGuesses))];
    }

    /// <summary>"intsolve(eq, y(x))" adds nothing to the statement that named the equation.</summary>
    private static bool SolvesNamedEquation(List<Token> statement) =>
        statement is [var command, { Symbol: Symbol.Open }, { Symbol: Symbol.Name }, { Symbol: Symbol.Comma }, ..]
        && Spellings.Solvers.Contains(command.Text)
        && statement.All(token => token.Symbol is Symbol.Name or Symbol.Open or Symbol.Close or Symbol.Comma && token.Text != "{");

    private Token Peek(int ahead) => tokens[Math.Min(position + ahead, tokens.Count - 1)];

    private bool Sees(Symbol symbol) => Current.Symbol == symbol;

    private Token Take() => tokens[position++];

    private bool Takes(Symbol symbol)
    {
        bool sees = Sees(symbol);
        position += sees ? 1 : 0;
        return sees;
    }

    private bool TakesWord(string word) => Current.IsWord(word) && Takes(Symbol.Name);

    private Token Expect(Symbol symbol, string what) => Sees(symbol) ? Take() : throw Unexpected(what);

    private EquationException Unexpected(string expected) => Current.Place.Error(Sees(Symbol.End)
        ? $"the statement ends where {expected} should follow."
        : $"expected {expected}, but found '{Current.Place.Text}'.");

    private Place From(Place first) => first.To(Previous.Place);

    private Name ReadName(string what)
    {
        Token name = Expect(Symbol.Name, what);
        return new(name.Place, name.Text);
    }

    private Statement ReadStatement(bool isGuess)
    {
        RefuseLeibnizNotation();
        Place first = Current.Place;
        if (TakesWord("guess"))
        {
            isGuess = true;
            position += Current.Symbol is Symbol.Colon or Symbol.Equal ? 1 : 0;
        }

        SkipEquationsName();
        bool isDef = Peek(1).Symbol == Symbol.Name && TakesWord("def");
        Syntax left = isDef ? ReadPrimary() : ReadExpression();
        Syntax? right = null;
        if (isDef)
        {
            Expect(Symbol.Colon, "':'");
            right = TakesWord("return") ? ReadExpression() : throw Current.Place.Error(Refusals.FunctionBody);
        }
        else if (Takes(Symbol.Equal))
        {
            isOnRightSide = true;
            right = ReadExpression();
        }

        if (Sees(Symbol.Equal))
            throw Current.Place.Error("a statement has one '='. Put ';' or a line end between two statements.");
        Expect(Symbol.End, "an operator or the end of the statement");
        Place place = first.To(tokens[^2].Place);

        if (right is not null)
            RefuseRunOnDomain(right);
        if (right is null && left is Application { Head.Text: "Eq" or Spellings.Qualifier + "Eq", Arguments.Items: [var a, var b] })
            (left, right) = (a, b);
        if (right is null
            && left is Application { Arguments.Items: [Chain { Links: [var l, { Operator: Symbol.Equal } r] }, .. var rest] } command
            && Spellings.Solvers.Contains(command.Head.Text) && rest.All(argument => argument is Name or Application))
        {
            (left, right) = (l.Operand, r.Operand);
        }

        if (left is Name name && right is Lambda lambda)
            (left, right) = (new Application(name.Place, name, new(lambda.Place, "(", [.. lambda.Arguments])), lambda.Body);

        if (isGuess)
            return AsGuess(right is null ? null : left, right ?? left, place);
        if (left is Name variable && right is not null && AsInterval(right) is var (start, end))
            return new Statement.Domain(place, variable, start, end);
        return right is null ? AsDomain(left, place) : new Statement.Equality(place, left, right);
    }

    /// <summary>The "eq =" of "eq = y[x] == …", "eq := y(x) = …" and "eq = Eq(…)".</summary>
    private void SkipEquationsName()
    {
        if (position > 0 || tokens is not [{ Symbol: Symbol.Name }, { Symbol: Symbol.Equal } sign, var third, ..]
            || !tokens.Any(token => token.Symbol == Symbol.Integral))
        {
            return;
        }

        int depth = 0;
        Token second = tokens.Skip(2).FirstOrDefault(token => (depth += token.Nesting) == 0 && token.Symbol == Symbol.Equal);
        bool holdsEquation = second.Symbol == Symbol.Equal && !hasConditional
            && (sign.Place.Text, second.Place.Text) is ("=" or ":=", "==") or (":=", "=");
        position += holdsEquation || third.Text is "Eq" or Spellings.Qualifier + "Eq" ? 2 : 0;
    }

    /// <summary>Without a comma, "… + s  −1 &lt; s &lt; 1" is a comparison, and "… dt (0 &lt; s &lt; 1)" is a product.</summary>
    private static void RefuseRunOnDomain(Syntax side)
    {
        static bool IsComparison(Syntax syntax) => syntax is Chain { Links: [_, { Operator: >= Symbol.Equal and < Symbol.In }, ..] };
        static bool EndsInOne(Syntax syntax) => syntax switch
        {
            Juxtaposition { Factors: [.., { IsSpaced: true, Operand: Brackets { Kind: "(", Items: [var inner] } }] } => IsComparison(inner),
            Application { IsSpaced: true, Arguments: { Kind: "(", Items: [var inner] } } => IsComparison(inner),
            Chain or Juxtaposition or Raised or Operation { Function: "negate" } => EndsInOne(syntax.Children.Last()),
            _ => false,
        };

        if (IsComparison(side) || EndsInOne(side))
        {
            throw side.Place.Error(
                "this comparison is ambiguous: "
                + "put a comma before it if it is the domain, or write '*(…)' or '(…)' if it is a value of 0 or 1.");
        }
    }

    private static Statement.Guess AsGuess(Syntax? left, Syntax value, Place place) => (left, value) switch
    {
        (null, Lambda { Arguments: [var variable] } lambda) => new(place, null, variable, lambda.Body),
        (null, _) => new(place, null, null, value),
        (Name unknown, _) => new(place, unknown, null, value),
        (Brackets { Items: [Name variable] }, _) => new(place, null, variable, value),
        (Application { Arguments.Items: [Name variable] } call, _) => new(place, call.Head, variable, value),
        _ => throw left.Place.Error("expected an unknown and its variable here, as in 'x(s) = sin(s)'."),
    };

    private static (Syntax Start, Syntax End)? AsInterval(Syntax syntax) => syntax switch
    {
        Chain { Links: [var start, { Operator: Symbol.Range } end] } => (start.Operand, end.Operand),
        Brackets { Kind: "[" or "interval", Items: [var start, var end] } => (start, end),
        Brackets { Items: [Chain range] } => AsInterval(range),
        _ => null,
    };

    private static Statement.Domain AsDomain(Syntax syntax, Place place) => syntax switch
    {
        Brackets { Items: [Chain inner] } => AsDomain(inner, place),
        Chain { Links: [var a, { Operand: Name s } first, var b] } when Rises(first.Operator) && Rises(b.Operator) =>
            new(place, s, a.Operand, b.Operand),
        Chain { Links: [var a, { Operand: Name } first, { Operand: Name s }, var b] } when Rises(first.Operator) => throw place.Error(
            $"'{place.Text}' is ambiguous: write '{s.Text} in [{a.Operand.Place.Text}, {b.Operand.Place.Text}]' for the domain, "
            + "or 'if(condition, a, b)' for a kernel in pieces."),
        Chain { Links: [var b, { Operand: Name s } first, var a] } when Falls(first.Operator) && Falls(a.Operator) =>
            new(place, s, a.Operand, b.Operand),
        Chain { Links: [{ Operand: Operation { Function: "abs", Operands: [Name s] } }, { Operand: var b } link] }
            when Rises(link.Operator) =>
            new(place, s, new Operation(b.Place, "negate", [b]), b),
        Chain { Links: [var a, var b] } when (Rises(b.Operator) || Falls(b.Operator))
            && (a.Operand as Name ?? b.Operand as Name) is { } s => throw place.Error(
            $"'{place.Text}' gives only one end, and infinite intervals are not supported. "
            + $"Write '{s.Text} in [a, b]' for a domain, or '{s.Text} = …' for a parameter."),
        Name name => throw place.Error(
            $"this statement has no '='. Give each name a statement of its own, as in '{name.Text} = 0; …', or leave it out."),
        _ => throw place.Error(
            "this statement has no '='. Leave out prose and commands, "
            + "and write an equation such as 'x(s) = 1 + int(s*x(t)^2, t, 0, 1)/4', a definition, or 's in [a, b]'."),
    };

    private static bool Rises(Symbol symbol) => symbol is Symbol.Less or Symbol.LessOrEqual;

    private static bool Falls(Symbol symbol) => symbol is Symbol.Greater or Symbol.GreaterOrEqual;

    /// <summary>A differential in a denominator: d/ds, dx/ds or \frac{dx}{ds}.</summary>
    private void RefuseLeibnizNotation()
    {
        for (int i = 1; i < tokens.Count - 1; i++)
        {
            bool isBraced = i > 1 && tokens[i - 1] is { Symbol: Symbol.Open, Text: "{" };
            bool isDenominator = tokens[i - 1].Symbol == Symbol.Divide
                || (isBraced && tokens[i - 2] is { Symbol: Symbol.Divide } or { Symbol: Symbol.Close, Text: "{" });
            if (isDenominator && DifferentialAt(i) is not null
                && tokens.Take(i).Any(token => token is { Symbol: Symbol.Name, Text: ['d', ..] }))
            {
                throw tokens[i].Place.Error(Refusals.Derivative);
            }
        }
    }
}
