namespace Urysohn.Expressions;

/// <summary>g(v + δ) − g(v), written so that nothing cancels however small δ is.</summary>
internal static class Increment
{
    /// <param name="root">g.</param>
    /// <param name="start">The value of any node before the move.</param>
    /// <param name="by">How far each variable moves. One that is not named stays.</param>
    public static Expr Of(Expr root, Func<Expr, Expr> start, IReadOnlyDictionary<string, Expr> by)
    {
        return Traversal.Memoised<Expr>((y, delta) =>
        {
            if (!y.Variables.Any(by.ContainsKey))
                return 0;
            if (y.Op == Op.Variable)
                return by[y.Name];

            // The first and the last argument before the move, and how far each moves.
            Expr a = start(y[0]), da = delta(y[0]), b = start(y.Args[^1]), db = delta(y.Args[^1]);
            return y.Op switch
            {
                Op.Add => da + db,
                Op.Subtract => da - db,
                Op.Negate => -da,
                Op.Multiply => da * (b + db) + a * db,
                Op.Divide => db.Is(0) ? da / b : (da - a / b * db) / (b + db),
                Op.Power when b.Is(2) => da * (2 * a + da),
                Op.Power when db.Is(0) => Small(a, da, start(y) * Expr.Of(Op.Expm1, b * Expr.Of(Op.Log1p, da / a))),
                Op.Sqrt => Expr.Select(da, da / (Expr.Of(Op.Sqrt, a + da) + start(y)), 0),
                Op.Abs => Small(a, da, Expr.Of(Op.Sign, a) * da),
                Op.Exp or Op.Expm1 => Small(1, da, Expr.Of(Op.Exp, a) * Expr.Of(Op.Expm1, da)),
                Op.Log => Expr.Of(Op.Log1p, da / a),
                Op.Log1p => Expr.Of(Op.Log1p, da / (1 + a)),
                Op.Sin => Wave(Op.Cos, a) * Expr.Of(Op.Sin, da) - Wave(Op.Sin, a) * Versine(Op.Sin, da),
                Op.Cos => -(Wave(Op.Sin, a) * Expr.Of(Op.Sin, da)) - Wave(Op.Cos, a) * Versine(Op.Sin, da),
                Op.Sinh => Expr.Of(Op.Cosh, a) * Expr.Of(Op.Sinh, da) + start(y) * Versine(Op.Sinh, da),
                Op.Cosh => Expr.Of(Op.Sinh, a) * Expr.Of(Op.Sinh, da) + start(y) * Versine(Op.Sinh, da),
                Op.Tan => Expr.Of(Op.Sin, da) / (Expr.Of(Op.Cos, a) * Expr.Of(Op.Cos, a + da)),
                Op.Tanh => Expr.Of(Op.Tanh, da) * (1 - start(y) * Expr.Of(Op.Tanh, a + da)),
                Op.Min or Op.Max => Expr.Of(y.Op, a - start(y) + da, b - start(y) + db),
                _ => Subtracted(),
            };

            Expr Subtracted() => y.With([.. y.Args.Select(arg => start(arg) + delta(arg))]) - start(y);

            // These formulas hold while the argument keeps its sign; after a larger move, subtraction loses little.
            Expr Small(Expr value, Expr change, Expr formula) =>
                Expr.Select(Expr.Less(2 * Expr.Abs(change), Expr.Abs(value)), formula, Subtracted());
        })(root);
    }

    // The sine of a rounded π stands for zero.
    private static Expr Wave(Op op, Expr a) => Expr.Of(Op.Snap, Expr.Of(op, a), 4 * Rounding.Unit * Expr.Abs(a));

    // 1 − cos δ = 2 sin²(δ/2), and cosh δ − 1 = 2 sinh²(δ/2).
    private static Expr Versine(Op sine, Expr delta) => 2 * Expr.Power(Expr.Of(sine, delta / 2), 2);
}
