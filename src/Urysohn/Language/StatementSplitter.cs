namespace Urysohn.Language;

/// <summary>Finds where statements end, and drops the punctuation and layout between them.</summary>
internal static class StatementSplitter
{
    /// <summary>The most tokens that are looked at to tell what a comma or an "and" does.</summary>
    private const int Lookahead = 24;

    /// <summary>The tokens of each statement. Their brackets balance.</summary>
    public static List<List<Token>> Split(List<Token> tokens)
    {
        bool isLatex = tokens.Any(token => token.IsLatex);
        List<List<Token>> statements = [];
        bool hasRelation = false;
        foreach ((Symbol separator, List<Token> piece) in Unpacked([.. Pieces(tokens, isLatex)]))
        {
            bool isFirst = statements.Count == 0, isRelation = HasRelation(piece);
            if (!isFirst && separator != Symbol.LineEnd && IsEquationNumber(piece) && statements[^1][^1].EndsOperand)
                continue;
            if (!isFirst && separator is not (Symbol.Stop or Symbol.Comma)
                && RunsOn(statements[^1], piece, hasRelation && isRelation, isLatex))
            {
                statements[^1].AddRange(piece);
                hasRelation |= isRelation;
                continue;
            }

            // What is left of "…, and b = 2", "…, if 0 < s < 1" and "for all s in …".
            if (piece[0].Symbol is Symbol.And or Symbol.If && !isFirst && (piece.Count == 1 || piece[1] is not { Symbol: Symbol.Open }))
                piece.RemoveAt(0);
            if (piece is [] || (piece is [{ Text: "all" }] && separator == Symbol.Gap))
                continue;
            statements.Add(piece[0].IsWord("all") && separator == Symbol.Gap ? piece[1..] : piece);
            hasRelation = isRelation;
            if (statements.Count > Limits.Statements)
                throw piece[0].Place.Error($"the text is too long: it may have {Limits.Statements} statements.");
        }

        return statements;
    }

    /// <summary>Makes "a = 0" and "b = 1" of Python's "a, b = 0, 1".</summary>
    private static List<(Symbol Separator, List<Token> Tokens)> Unpacked(List<(Symbol Separator, List<Token> Tokens)> pieces)
    {
        List<(Symbol, List<Token>)> result = [];
        for (int i = 0; i < pieces.Count;)
        {
            int more = pieces[i].Separator == Symbol.Comma
                ? 0
                : pieces.Skip(i).Take(Lookahead).TakeWhile(piece => piece.Tokens is [{ Symbol: Symbol.Name }]).Count();
            var run = pieces.Skip(i).Take(2 * more + 1).ToList();
            if (more == 0 || run.Count <= 2 * more
                || run.Skip(1).Any(piece => piece.Separator != Symbol.Comma)
                || run.Skip(more + 1).Any(piece => HasRelation(piece.Tokens))
                || run[more].Tokens is not [{ Symbol: Symbol.Name }, { Symbol: Symbol.Equal } sign, _, ..])
            {
                result.Add(pieces[i++]);
                continue;
            }

            for (int k = 0; k <= more; k++)
                result.Add((Symbol.Stop, [run[k].Tokens[0], sign, .. run[more + k].Tokens.Skip(k == 0 ? 2 : 0)]));
            i += run.Count;
        }

        return result;
    }

    private static bool IsEquationNumber(List<Token> piece) => piece
        is [{ Text: "(" }, { Symbol: Symbol.Number }, { Text: "(" }]
        or [{ Text: "(" }, { Symbol: Symbol.Number, Text: [not '0', '.', ..] }, { Symbol: Symbol.Name, Text: [_], IsSpaced: false }, { Text: "(" }];

    private static bool RunsOn(List<Token> before, List<Token> after, bool bothHaveRelations, bool isLatex)
    {
        if (!before[^1].EndsOperand || after[0].IsRelation)
            return true;
        bool startsWithOperator =
            after[0].Symbol is Symbol.Plus or Symbol.Minus or Symbol.Times or Symbol.Divide or Symbol.Question or Symbol.Colon;
        return !bothHaveRelations && (isLatex || startsWithOperator);
    }

    /// <summary>The stretches between separators outside brackets, each with the strongest separator before it.</summary>
    private static IEnumerable<(Symbol Separator, List<Token> Tokens)> Pieces(List<Token> tokens, bool isLatex)
    {
        List<Token> piece = [];
        (Symbol separator, int systems) = (Symbol.Stop, 0);
        for (int i = 0; i < tokens.Count; i++)
        {
            Token token = tokens[i];
            Symbol symbol = token.Symbol;

            // Cases with nothing before them are the equations of a system.
            if (token is { Symbol: Symbol.Open, Text: "cases" } && piece is [] && !FollowsOperator(tokens, i))
                (systems, symbol) = (systems + 1, Symbol.Stop);
            else if (token is { Symbol: Symbol.Close, Text: "cases" } && systems > 0)
                (systems, symbol) = (systems - 1, Symbol.Stop);
            else if ((symbol == Symbol.And && StartsDefinition(tokens, i + 1)) || (symbol == Symbol.Colon && IsMapleAssignment(piece)))
                symbol = Symbol.Stop;
            else if (symbol == Symbol.Ampersand && isLatex)
                symbol = Symbol.Gap;

            if (symbol == Symbol.Close)
                throw token.Place.Error($"this '{token.Place.Text}' closes no bracket.");
            if (symbol == Symbol.Open)
            {
                i = AddBracketed(tokens, i, piece, isLatex);
            }
            else if (symbol == Symbol.Comma && JoinsTwoLetters(piece, tokens, i))
            {
                i++;
            }
            else if (!IsLayout(symbol) && symbol != Symbol.Stop && (symbol != Symbol.Comma || IsInLambdaHead(piece)))
            {
                piece.Add(token);
            }
            else if (piece.Count > 0)
            {
                if (symbol == Symbol.Comma && i + 1 < tokens.Count)
                    RefuseDecimalComma(tokens, i);
                yield return (separator, piece);
                (separator, piece) = (symbol, []);
            }
            else if (!IsLayout(symbol) || separator == Symbol.LineEnd)
            {
                separator = symbol;
            }
        }

        if (piece.Count > 0)
            yield return (separator, piece);
    }

    private static bool IsLayout(Symbol symbol) => symbol is Symbol.LineEnd or Symbol.RowEnd or Symbol.Gap;

    /// <summary>
    /// Copies a bracket and what it holds, without layout other than the rows and columns of cases. Returns where it closes.
    /// </summary>
    private static int AddBracketed(List<Token> tokens, int start, List<Token> piece, bool isLatex)
    {
        Stack<Token> open = [];
        for (int i = start; i < tokens.Count; i++)
        {
            // The interval [0; 1].
            bool isInInterval = start > 0 && tokens[start - 1].Symbol == Symbol.In;
            bool partsEnds = isInInterval && tokens[i] is { Symbol: Symbol.Stop, Place.Text: ";" };
            Token token = partsEnds ? tokens[i] with { Symbol = Symbol.Comma } : tokens[i];
            bool isInCases = open.TryPeek(out Token bracket) && bracket.Text == "cases";
            bool isDropped = isInCases
                ? token.Symbol is Symbol.Stop or Symbol.LineEnd
                : IsLayout(token.Symbol) || (isLatex && token.Symbol == Symbol.Ampersand);
            if (isDropped)
                continue;

            if (token.Symbol == Symbol.Stop)
                break;

            piece.Add(token);
            if (token.Symbol == Symbol.Open)
                open.Push(token);
            if (token.Symbol == Symbol.Close)
                open.Pop();
            if (open.Count == 0)
                return i;
            if (open.Count > Limits.Nesting)
                throw token.Place.Error($"the brackets are nested too deeply: the limit is {Limits.Nesting}.");
        }

        throw open.Peek().Place.Error($"this '{open.Peek().Place.Text}' is never closed; a closing bracket is missing somewhere after it.");
    }

    /// <summary>Whether a piece could be a statement: it has a relation outside brackets, or is wholly one in brackets.</summary>
    private static bool HasRelation(List<Token> piece)
    {
        (int depth, int groups, bool isInside) = (0, 0, false);
        foreach (Token token in piece)
        {
            if (token.IsRelation && depth == 0)
                return true;
            isInside |= token.IsRelation && depth == 1;
            groups += depth == 0 ? 1 : 0;
            depth += token.Nesting;
        }

        return (isInside && groups == 1) || piece[0].Text is "Eq" or Spellings.Qualifier + "Eq" or "guess";
    }

    private static bool FollowsOperator(List<Token> tokens, int index) =>
        index > 0
            && tokens.FindLastIndex(index - 1, token => token.Symbol < Symbol.Ampersand || token.Symbol == Symbol.Stop) is >= 0 and int last
        && tokens[last].Symbol is >= Symbol.Plus and <= Symbol.Equal;

    /// <summary>The "b = 2" of "a = 1 and b = 2".</summary>
    private static bool StartsDefinition(List<Token> tokens, int index) => tokens.Skip(index).Take(Lookahead)
        .FirstOrDefault(token => token.IsRelation || token.Symbol is Symbol.Stop or Symbol.Question or Symbol.Else)
        is { Symbol: Symbol.Equal, Place.Text: not "==" };

    /// <summary>Maple ends "k := …" with a colon.</summary>
    private static bool IsMapleAssignment(List<Token> piece) =>
        piece is [_, { Symbol: Symbol.Equal, Place.Text: ":=" }, ..] && !piece.Any(token => token.Symbol == Symbol.Question);

    /// <summary>"0 ≤ s, t ≤ 1" and "s, t in [0, 1]" say the same of both letters, so the second is dropped.</summary>
    private static bool JoinsTwoLetters(List<Token> piece, List<Token> tokens, int comma) =>
        piece is [.., { Symbol: Symbol.Name }] && piece.Count < Lookahead
        && piece.Where(token => token.IsRelation).ToList() is [] or [{ Symbol: Symbol.Less or Symbol.LessOrEqual }]
        && comma + 2 < tokens.Count && tokens[comma + 1].Symbol == Symbol.Name
        && tokens[comma + 2].Symbol is Symbol.Less or Symbol.LessOrEqual or Symbol.In;

    /// <summary>Whether a comma here parts the arguments in "k = lambda s, t: …".</summary>
    private static bool IsInLambdaHead(List<Token> piece) =>
        piece is [_, { Symbol: Symbol.Equal }, { Text: "lambda", IsLatex: false }, { Symbol: Symbol.Name }, ..] && piece.Count < Lookahead
        && piece.Skip(3).All(token => token.Symbol is Symbol.Name or Symbol.Comma);

    private static void RefuseDecimalComma(List<Token> tokens, int comma)
    {
        (Token whole, Token part) = (tokens[comma - 1], tokens[comma + 1]);
        bool startsDomain = comma + 2 < tokens.Count && tokens[comma + 2].Symbol is Symbol.Less or Symbol.LessOrEqual;
        if (whole.Symbol == Symbol.Number && part is { Symbol: Symbol.Number, IsSpaced: false } && !startsDomain)
            throw DecimalComma(whole.Place, part.Place);
    }

    public static EquationException DecimalComma(Place whole, Place part) => whole.To(part).Error(
        $"'{whole.Text},{part.Text}' is ambiguous: it may be two numbers, or one with a decimal comma. "
        + $"Write decimals with a point: '{whole.Text}.{part.Text}'.");
}
