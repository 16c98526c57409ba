namespace Urysohn.Expressions;

/// <summary>Running error analysis: a first-order bound on the rounding error of an expression, as an expression.</summary>
internal static class Rounding
{
    /// <summary>The unit roundoff, 2⁻⁵³.</summary>
    public const double Unit = 1.1102230246251565e-16;

    /// <summary>
    /// The bound, in units of <see cref="Unit"/>. Variables are taken as rounded once, unless <paramref name="isExact"/>.
    /// </summary>
    public static Expr Bound(Expr root, Func<Expr, bool> isExact) =>
        Traversal.Memoised<Expr>((y, error) => y.Op switch
        {
            Op.Constant => (float)y.Value == y.Value ? 0 : Math.Abs(y.Value),
            Op.Variable or Op.Parameter => isExact(y) ? 0 : Expr.Abs(y),
            Op.Less or Op.Sign or Op.Floor => 0,
            Op.Negate or Op.Abs or Op.OrZero => error(y[0]),
            Op.Snap => Expr.Select(y, error(y[0]), 0),
            Op.Select => Expr.Select(y[0], error(y[1]), error(y[2])),
            Op.Call => 2 * Expr.Abs(y) + y.Function!.ErrorOf(y) / Unit,
            Op.Integral => Expr.Abs(y),
            _ => Enumerable.Range(0, y.Args.Length).Aggregate(Own(y), (sum, i) => sum + Inherited(y, i, error(y[i]))),
        })(root);

    private static Expr Own(Expr y) => y.Op switch
    {
        Op.Min or Op.Max => 0,
        Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Sqrt => Expr.Abs(y),
        _ => 2 * Scalar.Ulps(y.Op) * Expr.Abs(y),
    };

    private static Expr Inherited(Expr y, int i, Expr error)
    {
        if (error.Is(0))
            return 0;
        Expr share = Expr.Abs(Derivative.Partial(y, i)) * error;

        // ∞·0 arises where a root meets an exact zero, or a denominator overflows; the result is exact in both.
        return y.Op is Op.Add or Op.Subtract or Op.Multiply ? share : Expr.Of(Op.OrZero, share);
    }
}
