namespace Urysohn.Expressions;

/// <summary>Symbolic differentiation. A step counts as flat: whoever integrates across it adds its delta function.</summary>
internal static class Derivative
{
    public static Expr Differentiate(this Expr root, Expr variable) =>
        Traversal.Memoised<Expr>((node, d) => node.Op switch
        {
            _ when !node.DependsOn(variable) => 0,
            Op.Variable => 1,
            Op.Subtract => d(node[0]) - d(node[1]),
            Op.Divide => (d(node[0]) - node * d(node[1])) / node[1],
            Op.Select => Expr.Select(node[0], d(node[1]), d(node[2])),
            Op.Integral => Leibniz(node, d),
            _ => Enumerable.Range(0, node.Args.Length)
                .Where(i => !d(node[i]).Is(0))
                .Aggregate(Expr.Constant(0), (sum, i) => sum + Partial(node, i) * d(node[i])),
        })(root);

    /// <summary>Whether the expression is a + b·v for each of the variables v together, with a and b free of them.</summary>
    public static bool IsAffineIn(this Expr root, params IReadOnlyCollection<Expr> variables)
    {
        bool IsFree(Expr node) => !variables.Any(node.DependsOn);
        return Traversal.Memoised<bool>((node, isAffine) => IsFree(node) || node.Op switch
        {
            Op.Variable => true,
            Op.Add or Op.Subtract or Op.Negate => node.Args.All(isAffine),
            Op.Multiply => node.Args.Any(IsFree) && node.Args.All(isAffine),
            Op.Divide => IsFree(node[1]) && isAffine(node[0]),
            _ => false,
        })(root);
    }

    /// <summary>The derivative of one operation by its argument number <paramref name="i"/>.</summary>
    public static Expr Partial(Expr y, int i)
    {
        Expr a = y[0], b = y.Args[^1];
        return y.Op switch
        {
            Op.Call => Expr.Call(new DifferenceQuotient(y.Function!, i), y.Args),
            Op.Add => 1,
            Op.Subtract => i == 0 ? 1 : -1,
            Op.Multiply => y[1 - i],
            Op.Divide => i == 0 ? 1 / b : -(y / b),
            Op.Power => i == 0 ? b * Expr.Power(a, b - 1) : y * Expr.Of(Op.Log, a),
            Op.Min => i == 0 ? 1 - Expr.Less(b, a) : Expr.Less(b, a),
            Op.Max => i == 0 ? 1 - Expr.Less(a, b) : Expr.Less(a, b),
            Op.Atan2 => (i == 0 ? b : -a) / (a * a + b * b),
            Op.Less or Op.Sign or Op.Floor => 0,
            Op.Snap or Op.OrZero => i == 0 ? 1 : 0,
            Op.BesselJ or Op.BesselY or Op.BesselI or Op.BesselK or Op.ExpIntegral or Op.Polygamma => i == 0 ? 0 : OfOrder(y.Op, a, b),
            Op.Negate => -1,
            Op.Abs => Expr.Of(Op.Sign, a),
            Op.Sqrt => 0.5 / y,
            Op.Cbrt => 1 / (3 * y * y),
            Op.Exp => y,
            Op.Expm1 => Expr.Of(Op.Exp, a),
            Op.Log => 1 / a,
            Op.Log1p => 1 / (1 + a),
            Op.Sin => Expr.Of(Op.Cos, a),
            Op.Cos => -Expr.Of(Op.Sin, a),
            Op.Tan => 1 + y * y,
            Op.Asin => 1 / Expr.Of(Op.Sqrt, 1 - a * a),
            Op.Acos => -1 / Expr.Of(Op.Sqrt, 1 - a * a),
            Op.Atan => 1 / (1 + a * a),
            Op.Sinh => Expr.Of(Op.Cosh, a),
            Op.Cosh => Expr.Of(Op.Sinh, a),
            Op.Tanh => 1 - y * y,
            Op.Asinh => 1 / Expr.Of(Op.Sqrt, a * a + 1),
            Op.Acosh => 1 / Expr.Of(Op.Sqrt, a * a - 1),
            Op.Atanh => 1 / (1 - a * a),
            Op.Erf => 2 / Math.Sqrt(Math.PI) * Expr.Of(Op.Exp, -(a * a)),
            Op.Erfc => -2 / Math.Sqrt(Math.PI) * Expr.Of(Op.Exp, -(a * a)),
            Op.Gamma => y * Expr.Of(Op.Polygamma, 0, a),
            _ => throw new ArgumentOutOfRangeException(nameof(y), y.Op, "Not an operation on numbers."),
        };
    }

    private static Expr OfOrder(Op op, Expr n, Expr x) => op switch
    {
        Op.BesselJ or Op.BesselY => (Expr.Of(op, n - 1, x) - Expr.Of(op, n + 1, x)) / 2,
        Op.BesselI => (Expr.Of(op, n - 1, x) + Expr.Of(op, n + 1, x)) / 2,
        Op.BesselK => (Expr.Of(op, n - 1, x) + Expr.Of(op, n + 1, x)) / -2,
        Op.ExpIntegral => n.Is(0) ? -(Expr.Of(op, n, x) * (1 + 1 / x)) : -Expr.Of(op, n - 1, x),
        _ => Expr.Of(op, n + 1, x),
    };

    private static Expr Leibniz(Expr integral, Func<Expr, Expr> d)
    {
        Expr t = Expr.Variable(integral.Name), k = integral[0], lower = integral[1], upper = integral[2];
        return Expr.Integral(d(k), t, lower, upper) + k.Substitute(t, upper) * d(upper) - k.Substitute(t, lower) * d(lower);
    }
}
