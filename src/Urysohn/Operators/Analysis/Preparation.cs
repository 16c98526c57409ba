using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Rewrites of a whole problem that come before its analysis.</summary>
internal static class Preparation
{
    /// <summary>
    /// The parameters that only scale or shift terms, or act through an unknown. They cannot move a kink, a limit or a narrow
    /// feature, so one analysis serves all their values.
    /// </summary>
    public static List<string> FreeParameters(Problem problem)
    {
        Func<Expr, bool> variesByItself =
            Traversal.Memoised<bool>((node, recur) => node.Op == Op.Variable || (node.Op != Op.Unknown && node.Args.Any(recur)));
        IEnumerable<Expr> Shaping(Expr node) => node.Op switch
        {
            Op.Add or Op.Subtract or Op.Multiply or Op.Negate => [],
            Op.Unknown => node.Args,
            Op.Integral => node.HasUnknown ? node.Args.Skip(1) : node.Args,
            Op.Divide => variesByItself(node[1]) ? [node[1]] : [],
            _ => variesByItself(node) ? node.Args : [],
        };

        IEnumerable<Expr> shaping = [problem.Start, problem.End, .. Expressions(problem).Nodes().SelectMany(Shaping)];
        IEnumerable<string> shapers = shaping.Nodes().Where(node => node.Op == Op.Parameter).Select(node => node.Name);
        return [.. problem.Parameters.Keys.Except(shapers).Order(StringComparer.Ordinal)];
    }

    /// <summary>The problem in the variable <see cref="S"/>, with numbers for all parameters but the free ones.</summary>
    public static Problem Normalise(Problem problem, IEnumerable<string> free)
    {
        var bound = problem.Parameters.RemoveRange(free);
        return Map(problem, e => e.Bind(bound).Substitute(problem.Variable, S).Rewrite(Conditioned)) with { Variable = S };
    }

    /// <summary>The problem for x(−s).</summary>
    public static Problem Reflect(Problem problem) => Map(problem, e => e.Substitute(S, -S).Rewrite(node => node.Op switch
    {
        Op.Unknown => Expr.Unknown(node.Name, -node[0]),
        Op.Integral when node.HasUnknown && Expr.Variable(node.Name) is var t =>
            Expr.Integral(node[0].Substitute(t, -t), t, -node[2], -node[1]),
        _ => node,
    }));

    /// <summary>The same function, written so that what vanishes stands alone and nothing underflows on the way there.</summary>
    private static Expr Conditioned(Expr y)
    {
        static bool IsSquare(Expr a) => a.Op == Op.Power && a[1].Is(2);
        static Expr Cathetus(Expr a) => Expr.Of(Op.Sqrt, (1 - a) * (1 + a));
        return y.Op switch
        {
            _ when y.Variables.IsEmpty => y,
            Op.Sqrt when IsSquare(y[0]) => Expr.Abs(y[0][0]),
            Op.Log when IsSquare(y[0]) => 2 * Expr.Of(Op.Log, Expr.Abs(y[0][0])),
            Op.Power when IsSquare(y[0]) && y[1].IsConstant => Expr.Power(Expr.Abs(y[0][0]), 2 * y[1]),
            Op.Asin when !y.HasUnknown => Expr.Of(Op.Atan2, y[0], Cathetus(y[0])),
            Op.Acos when !y.HasUnknown => Expr.Of(Op.Atan2, Cathetus(y[0]), y[0]),

            // A step times a function that is undefined beyond the step means the function cut off there.
            Op.Multiply or Op.Divide when IsCondition(y[0]) && !IsCondition(y[1]) => Expr.Select(y[0], y.With([1, y[1]]), 0),
            Op.Multiply when IsCondition(y[1]) && !IsCondition(y[0]) => Expr.Select(y[1], y[0], 0),
            Op.Multiply or Op.Divide when y[0].Op == Op.Select && y[0][2].Is(0) && !y[1].HasUnknown =>
                Expr.Select(y[0][0], y.With([y[0][1], y[1]]), 0),
            _ => y,
        };
    }

    private static bool IsCondition(Expr y) => y.Op == Op.Less || (y.Op == Op.Subtract && y[0].Is(1) && y[1].Op == Op.Less);

    private static IEnumerable<Expr> Expressions(Problem problem) =>
    [
        .. problem.Unknowns.Select(unknown => unknown.Residual),
        .. problem.Quantities.Concat(problem.Helpers).Select(definition => definition.Value),
    ];

    private static Problem Map(Problem problem, Func<Expr, Expr> map) => problem with
    {
        Unknowns = [.. problem.Unknowns.Select(x => x with { Residual = map(x.Residual), Guess = x.Guess is null ? null : map(x.Guess) })],
        Quantities = [.. problem.Quantities.Select(quantity => quantity with { Value = map(quantity.Value) })],
        Helpers = [.. problem.Helpers.Select(helper => helper with { Value = map(helper.Value) })],
    };
}
