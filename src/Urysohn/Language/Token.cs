namespace Urysohn.Language;

/// <summary>What a token means, however it was spelt.</summary>
internal enum Symbol
{
    End,
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Subscript,
    Bang,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    And,
    Or,
    Not,
    If,
    Else,
    Question,
    Colon,
    Range,
    Arrow,
    At,

    /// <summary>The token's text is the bracket: one of ( [ {, or the function that the pair stands for, such as "floor".</summary>
    Open,
    Close,

    /// <summary>A '|' that does not say whether it opens or closes.</summary>
    Bar,
    Integral,
    Fraction,
    Root,
    Comma,

    /// <summary>'&amp;': a column in LaTeX, "and" elsewhere.</summary>
    Ampersand,

    /// <summary>Ends a statement for certain.</summary>
    Stop,
    LineEnd,

    /// <summary>LaTeX's '\\'.</summary>
    RowEnd,

    /// <summary>A wide space or a word such as "where", which may lie between two statements.</summary>
    Gap,
}

/// <param name="Symbol">The meaning.</param>
/// <param name="Text">A name with Greek spelt out, the digits of a number, or a bracket.</param>
/// <param name="Place">Where it stands.</param>
/// <param name="IsSpaced">Whether space comes before it.</param>
internal readonly record struct Token(Symbol Symbol, string Text, Place Place, bool IsSpaced)
{
    public bool IsRelation => Symbol is >= Symbol.Equal and <= Symbol.In;

    public bool IsLatex => Place.Start < Place.End && Place.Source![Place.Start] == '\\';

    public bool EndsOperand => Symbol is Symbol.Number or Symbol.Name or Symbol.Close or Symbol.Bar or Symbol.Bang;

    /// <summary>By how much the token changes the depth of brackets.</summary>
    public int Nesting => Symbol == Symbol.Open ? 1 : Symbol == Symbol.Close ? -1 : 0;

    public bool IsWord(string word) => Symbol == Symbol.Name && Text == word;
}
