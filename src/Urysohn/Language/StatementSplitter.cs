namespace Urysohn.Language;

/// <summary>Finds where statements end, and drops the punctuation and layout between them.</summary>
internal static class StatementSplitter
{
    /// <summary>The tokens of each statement. Their brackets balance.</summary>
    public static List<List<Token>> Split(List<Token> tokens)
    {
        bool isLatex = tokens.Any(token => token.IsLatex);
        List<List<Token>> statements = [];
        bool hasRelation = false;
        foreach ((Symbol separator, List<Token> piece, bool isRelation) in Pieces(tokens, isLatex))
        {
            bool isFirst = statements.Count == 0;
            if (!isFirst && separator != Symbol.LineEnd && IsEquationNumber(piece) && statements[^1][^1].EndsOperand)
                continue;
            if (!isFirst && separator is not (Symbol.Stop or Symbol.Comma) && RunsOn(statements[^1], piece, hasRelation && isRelation, isLatex))
            {
                statements[^1].AddRange(piece);
                hasRelation |= isRelation;
                continue;
            }

            // "a = 1 and b = 2" comes here as two statements.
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

    private static bool IsEquationNumber(List<Token> piece) => piece is [{ Text: "(" }, { Symbol: Symbol.Number }, { Text: "(" }];

    private static bool RunsOn(List<Token> before, List<Token> after, bool bothHaveRelations, bool isLatex)
    {
        if (!before[^1].EndsOperand || after[0].IsRelation || after[0].IsWord("return"))
            return true;
        return !bothHaveRelations && (isLatex || after[0].Symbol is Symbol.Plus or Symbol.Minus or Symbol.Times or Symbol.Divide or Symbol.Question or Symbol.Colon);
    }

    /// <summary>The stretches between separators outside brackets, each with the strongest separator before it.</summary>
    private static IEnumerable<(Symbol Separator, List<Token> Tokens, bool HasRelation)> Pieces(List<Token> tokens, bool isLatex)
    {
        Stack<Token> open = [];
        List<Token> piece = [];
        (Symbol separator, bool hasRelation, bool hasEqual, int systems) = (Symbol.Stop, false, false, 0);
        for (int i = 0; i <= tokens.Count; i++)
        {
            Token token = i < tokens.Count ? tokens[i] : new(Symbol.Stop, "", default, false);

            // Cases with nothing before them are the equations of a system.
            if (open.Count == 0 && token.Text == "cases" && token.Symbol == Symbol.Open && piece is [] && !FollowsOperator(tokens, i))
                (systems, token) = (systems + 1, token with { Symbol = Symbol.Stop });
            else if (open.Count == 0 && token.Text == "cases" && token.Symbol == Symbol.Close && systems > 0)
                (systems, token) = (systems - 1, token with { Symbol = Symbol.Stop });
            else if (open.Count == 0 && token.Symbol == Symbol.And && hasEqual && StartsDefinition(tokens, i + 1))
                token = token with { Symbol = Symbol.Stop };
            else if (open.Count == 0 && token.Symbol == Symbol.Ampersand && isLatex)
                token = token with { Symbol = Symbol.Gap };

            // "0 ≤ s, t ≤ 1" and "s, t in [0, 1]" say the same of both letters.
            if (open.Count == 0 && !hasEqual && token.Symbol == Symbol.Comma && piece is [.., { Symbol: Symbol.Name }] && piece.Count(t => t.IsRelation) < 2
                && !piece.Any(t => t.Symbol == Symbol.In) && i + 2 < tokens.Count && tokens[i + 1].Symbol == Symbol.Name && tokens[i + 2].Symbol is > Symbol.Equal and <= Symbol.In)
            {
                i++;
                continue;
            }

            bool isLayout = token.Symbol is Symbol.LineEnd or Symbol.RowEnd or Symbol.Gap;
            if (open.Count > 0 && i < tokens.Count)
            {
                bool isInCases = open.Peek().Text == "cases";
                if (isInCases && token.Symbol is Symbol.Stop or Symbol.LineEnd)
                    continue;
                if (!isInCases && (isLayout || (isLatex && token.Symbol == Symbol.Ampersand)))
                    continue;
                if (token.Symbol == Symbol.Stop)
                    break;
            }
            else if (isLayout || token.Symbol == Symbol.Stop || (token.Symbol == Symbol.Comma && !IsInLambdaHead(piece)))
            {
                if (open.Count > 0)
                    break;
                if (token.Symbol == Symbol.Comma && i > 0 && i + 1 < tokens.Count)
                    RefuseDecimalComma(tokens, i);
                if (piece.Count > 0)
                {
                    yield return (separator, piece, hasRelation);
                    (separator, piece, hasRelation, hasEqual) = (token.Symbol, [], false, false);
                }
                else if (!isLayout || separator == Symbol.LineEnd)
                {
                    separator = token.Symbol;
                }

                continue;
            }

            if (token.Symbol == Symbol.Open)
                open.Push(token);
            if (token.Symbol == Symbol.Close && !open.TryPop(out _))
                throw token.Place.Error($"this '{token.Place.Text}' closes no bracket.");
            if (open.Count > Limits.Nesting)
                throw token.Place.Error($"the brackets are nested too deeply: the limit is {Limits.Nesting}.");
            hasEqual |= token.Symbol == Symbol.Equal && open.Count == 0;
            hasRelation |= token.IsRelation && (open.Count == 0 || (open.Count == 1 && piece is [{ Symbol: Symbol.Open }, ..]) || piece is [{ Text: "Eq" }, ..]);
            piece.Add(token);
        }

        if (open.TryPeek(out Token unclosed))
            throw unclosed.Place.Error($"this '{unclosed.Place.Text}' is never closed; a closing bracket is missing somewhere after it.");
    }

    private static bool FollowsOperator(List<Token> tokens, int index) =>
        index > 0 && tokens.FindLastIndex(index - 1, token => token.Symbol < Symbol.Ampersand || token.Symbol == Symbol.Stop) is >= 0 and int last
        && tokens[last].Symbol is >= Symbol.Plus and <= Symbol.Equal;

    private static bool StartsDefinition(List<Token> tokens, int index)
    {
        Token next = tokens.Skip(index).FirstOrDefault(token => token.IsRelation || token.Symbol is Symbol.Stop or Symbol.Question or Symbol.Else);
        return next.Symbol == Symbol.In || (next.Symbol == Symbol.Equal && next.Place.Text != "==");
    }

    /// <summary>Whether a comma here parts the arguments in "k = lambda s, t: …".</summary>
    private static bool IsInLambdaHead(List<Token> piece) =>
        piece is [_, { Symbol: Symbol.Equal }, { Text: "lambda", IsLatex: false }, { Symbol: Symbol.Name }, ..]
        && piece.Skip(3).All(token => token.Symbol is Symbol.Name or Symbol.Comma);

    private static void RefuseDecimalComma(List<Token> tokens, int comma)
    {
        (Token whole, Token part) = (tokens[comma - 1], tokens[comma + 1]);
        bool startsDomain = comma + 2 < tokens.Count && tokens[comma + 2].Symbol is Symbol.Less or Symbol.LessOrEqual;
        if (whole.Symbol == Symbol.Number && part is { Symbol: Symbol.Number, IsSpaced: false } && !startsDomain)
            throw DecimalComma(whole.Place, part.Place);
    }

    public static EquationException DecimalComma(Place whole, Place part) => whole.To(part).Error(
        $"'{whole.Text},{part.Text}' is ambiguous: it may be two numbers, or one with a decimal comma. Write decimals with a point: '{whole.Text}.{part.Text}'.");
}
