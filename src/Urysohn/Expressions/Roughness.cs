namespace Urysohn.Expressions;

/// <summary>How an expression fails to be smooth where an argument vanishes, from the mildest way up.</summary>
internal enum Defect
{
    /// <summary>A kink or a jump: smooth on each side.</summary>
    Switch,

    /// <summary>A division by zero: either removable or not integrable.</summary>
    Pole,

    /// <summary>A root, a logarithm or the like.</summary>
    Branch,
}

/// <summary>An expression is not smooth where <paramref name="Argument"/> is zero.</summary>
/// <param name="Argument">It has no factor that could vanish apart from the rest.</param>
/// <param name="Defect">The worst that happens there.</param>
/// <param name="Switches">Whether the expression expects the argument to change sign.</param>
internal readonly record struct Roughness(Expr Argument, Defect Defect, bool Switches)
{
    /// <summary>Every such argument in the graph, inner ones first. Integrals are not entered.</summary>
    public static List<Roughness> Of(Expr root) =>
    [
        .. root.Nodes(node => node.Op == Op.Integral)
            .SelectMany(Arguments)
            .SelectMany(rough => Factors(rough.Argument).Select(factor => rough with { Argument = factor }))
            .GroupBy(rough => rough.Argument)
            .Select(same => new Roughness(same.Key, same.Max(rough => rough.Defect), same.Any(rough => rough.Switches))),
    ];

    /// <summary>The expression with each switch replaced by the branch that holds where its argument has the sign given.</summary>
    /// <param name="root">The expression.</param>
    /// <param name="signOf">The sign of an argument, or 0 to leave its switch alone.</param>
    public static Expr Resolve(Expr root, Func<Expr, int> signOf) =>
        Traversal.Memoised<Expr>((node, recur) =>
        {
            int sign = node.Op is Op.Abs or Op.Sign or Op.Less or Op.Min or Op.Max ? signOf(SwitchOf(node)) : 0;
            return node.Op switch
            {
                _ when sign == 0 => node.With([.. node.Args.Select(recur)]),
                Op.Abs => sign * recur(node[0]),
                Op.Sign => sign,
                Op.Less => sign < 0 ? 1 : 0,
                Op.Min => recur(node[sign < 0 ? 0 : 1]),
                _ => recur(node[sign > 0 ? 0 : 1]),
            };
        })(root);

    private static Expr SwitchOf(Expr node) => node.Args.Length == 1 ? node[0] : node[0] - node[1];

    private static IEnumerable<Roughness> Arguments(Expr y)
    {
        static Roughness Switch(Expr g) => new(g, Defect.Switch, true);
        static Roughness Pole(Expr g) => new(g, Defect.Pole, false);
        static Roughness Branch(Expr g) => new(g, Defect.Branch, false);
        static bool IsWhole(Expr n) => n.IsConstant && double.IsInteger(n.Value);

        return y.Op switch
        {
            Op.Abs or Op.Sign or Op.Less or Op.Min or Op.Max => [Switch(SwitchOf(y))],
            Op.Floor => [Switch(Expr.Of(Op.Sin, Math.PI * y[0]))],
            Op.Atan2 => [Switch(y[0])],
            Op.Divide => [Pole(y[1])],
            Op.Tan => [Pole(Expr.Of(Op.Cos, y[0]))],
            Op.Gamma => [Pole(y[0])],
            Op.Power when IsWhole(y[1]) => y[1].Value < 0 ? [Pole(y[0])] : [],
            Op.Power or Op.Sqrt or Op.Log => [Branch(y[0])],
            Op.Cbrt => [Branch(y[0]), Switch(y[0])],
            Op.Log1p => [Branch(1 + y[0])],
            Op.Asin or Op.Acos or Op.Atanh or Op.Acosh => [Branch(1 - y[0]), Branch(1 + y[0])],
            Op.BesselJ or Op.BesselI when IsWhole(y[0]) => [],
            Op.BesselJ or Op.BesselI or Op.BesselY or Op.BesselK or Op.ExpIntegral => [Branch(y[1])],
            Op.Call when y.Function!.RoughArgument is var (argument, isSingular) =>
                [new(y[argument], isSingular ? Defect.Branch : Defect.Switch, true)],
            _ => [],
        };
    }

    private static IEnumerable<Expr> Factors(Expr g) =>
        g.Nodes(node => node.Variables.IsEmpty || !PassesZeros(node))
            .Where(node => !node.Variables.IsEmpty && !PassesZeros(node) && node.Op is not (Op.Exp or Op.Cosh or Op.Less));

    // Whether the node is zero, or infinite, only where one of its arguments is.
    private static bool PassesZeros(Expr node) => node.Op is Op.Multiply or Op.Divide or Op.Negate or Op.Abs or Op.Sign
        or Op.Sqrt or Op.Cbrt or Op.Sinh or Op.Tanh or Op.Atan or Op.Asinh or Op.Erf or Op.Expm1 or Op.Min or Op.Max or Op.Select
        || (node.Op == Op.Power && node[1].IsConstant);
}
