using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Logic as arithmetic: a condition is 1 where it holds and 0 where it does not.</summary>
internal static class Conditions
{
    /// <summary>The value of a piecewise function where no piece applies.</summary>
    public static Expr Undefined { get; } = Expr.Of(Op.Divide, 0, 0);

    public static bool IsCondition(Expr e) => e.Op switch
    {
        Op.Less => true,
        Op.Constant => e.Is(0) || e.Is(1),
        Op.Subtract => e[0].Is(1) && IsCondition(e[1]),
        Op.Multiply => IsCondition(e[0]) && IsCondition(e[1]),
        _ => false,
    };

    public static Expr Compare(Symbol relation, Expr a, Expr b) => relation switch
    {
        Symbol.Less => Expr.Less(a, b),
        Symbol.Greater => Expr.Less(b, a),
        Symbol.LessOrEqual => 1 - Expr.Less(b, a),
        Symbol.GreaterOrEqual => 1 - Expr.Less(a, b),
        Symbol.NotEqual => Expr.Less(0, Expr.Abs(a - b)),
        _ => 1 - Expr.Less(0, Expr.Abs(a - b)),
    };

    public static Expr Not(Expr a) => a.Op == Op.Subtract && IsCondition(a) ? a[1] : 1 - Truth(a);

    public static Expr And(Expr a, Expr b) => Truth(a) * Truth(b);

    public static Expr Or(Expr a, Expr b) => Not(Not(a) * Not(b));

    /// <summary>The value of the first piece whose condition holds.</summary>
    /// <param name="pieces">The pieces in order.</param>
    /// <param name="otherwise">
    /// The value where none does. Without one, a last piece that begins where another ends takes the rest, so that
    /// "t &lt; s" and "t &gt; s" leave no hole on the diagonal.
    /// </param>
    public static Expr Piecewise(IReadOnlyList<(Expr Value, Expr Condition)> pieces, Expr? otherwise)
    {
        static IEnumerable<Expr> Boundaries(Expr condition) => condition.Nodes().Where(node => node.Op == Op.Less);
        bool adjoins = pieces.Count > 1 && pieces.SkipLast(1).SelectMany(piece => Boundaries(piece.Condition))
            .Intersect(Boundaries(pieces[^1].Condition).SelectMany(less => new[] { less, Expr.Less(less[1], less[0]) })).Any();
        return pieces.Reverse().Aggregate(
            otherwise ?? (adjoins ? pieces[^1].Value : Undefined),
            (rest, piece) => Expr.Select(piece.Condition, piece.Value, rest));
    }

    private static Expr Truth(Expr a) => IsCondition(a) ? a : Expr.Select(a, 1, 0);
}
