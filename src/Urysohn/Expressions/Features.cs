namespace Urysohn.Expressions;

/// <summary>
/// The nodes that can make a narrow feature or a fast oscillation out of a gentle argument. Sums and products of functions
/// that a mesh sees are seen too, so these nodes are all that a search has to watch, each on its own scale.
/// </summary>
internal static class Features
{
    /// <summary>The features outside integrals, and those that known integrals show to the outside.</summary>
    public static IEnumerable<Expr> Of(Expr root) =>
        root.Nodes(node => node.Op == Op.Integral)
            .SelectMany(node => node.Op == Op.Integral ? ShownBy(node, Of(node[0])) : OfNode(node))
            .Where(feature => !feature.Variables.IsEmpty && !feature.HasIntegral)
            .Distinct();

    /// <summary>An oscillation cannot hide between samples: any mesh that misses it is plainly unresolved.</summary>
    public static bool Oscillates(Expr feature) => feature.Op is Op.Sin or Op.Cos or Op.BesselJ or Op.BesselY;

    /// <summary>
    /// What parts of an integrand look like from outside the integral: along its limits, and along t = s, where a narrow or
    /// singular kernel copies the rest of the integrand into the result.
    /// </summary>
    public static IEnumerable<Expr> ShownBy(Expr integral, IEnumerable<Expr> parts)
    {
        Expr t = Expr.Variable(integral.Name);
        Expr[] edges = [integral[1], integral[2], .. integral.Variables.Select(Expr.Variable)];
        return parts.SelectMany(part => part.DependsOn(t) ? edges.Select(edge => part.Substitute(t, edge)) : [part]);
    }

    private static IEnumerable<Expr> OfNode(Expr y) => y.Op switch
    {
        Op.Divide => y[1].Variables.IsEmpty ? [] : [y[1].Op == Op.Power && y[1][1].IsConstant ? Expr.Power(y[1][0], -y[1][1]) : 1 / y[1]],
        Op.Power => y[1].IsConstant && y[1].Value is 2 or 3 or 4 ? [] : [y],

        // These are infinite at zero, which hides the scale on which they decay.
        Op.BesselK or Op.ExpIntegral => [y, Expr.Of(Op.Exp, -Expr.Abs(y[1]))],
        Op.Constant or Op.Variable or Op.Parameter or Op.Unknown or Op.Add or Op.Subtract or Op.Multiply or Op.Negate
            or Op.Min or Op.Max or Op.Less or Op.Select or Op.Abs or Op.Sign or Op.Floor or Op.Snap or Op.OrZero => [],
        _ => [y],
    };
}
