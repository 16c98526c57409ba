using Urysohn.Expressions;

namespace Urysohn.Evaluation;

/// <summary>
/// Lets an expression see a variable v as Anchor + Offset + Step, as meshes and graded rules hold it. A difference such as
/// s − t or 1 − s² has no correct digits left near its zero; written in the offsets, it keeps them all.
/// </summary>
internal static class Offsets
{
    private const string AnchorSuffix = ".anchor";

    public static Expr Anchor(string variable) => Expr.Variable(variable + AnchorSuffix);

    public static Expr Offset(string variable) => Expr.Variable(variable + ".offset");

    public static Expr Step(string variable) => Expr.Variable(variable + ".step");

    public static bool IsAnchor(Expr variable) => variable.Name.EndsWith(AnchorSuffix, StringComparison.Ordinal);

    /// <summary>The expression, ready for a <see cref="Routine"/>: its delicate nodes in offsets, its integrals as calls.</summary>
    /// <param name="root">An expression whose integrals hold no unknown.</param>
    /// <param name="delicate">The nodes that must keep their digits near zero.</param>
    /// <param name="stepping">The variable that has a step, if one has.</param>
    /// <param name="integrals">Compiles each known integral once.</param>
    public static Expr Apply(Expr root, IReadOnlySet<Expr> delicate, string? stepping, KnownIntegrals integrals) =>
        root.Replace(node =>
            node.Op == Op.Integral ? integrals.Call(node, name => [Anchor(name), WholeOffset(name, stepping)])
            : !node.Args.IsEmpty && !node.HasIntegral && delicate.Contains(node) ? Precise(node, stepping)
            : null);

    /// <summary>A known function of points, as a point: its value at the anchors, and what the offsets add to that.</summary>
    public static (Expr Anchor, Expr Offset) PointOf(Expr g, KnownIntegrals integrals) =>
        IsLinear(g) ? (g.Substitute(Map(g, Anchor)), Increment.Of(g, Map(g, Anchor), Map(g, Offset))) : (Apply(g, new HashSet<Expr>(), null, integrals), 0);

    private static Expr Precise(Expr g, string? stepping)
    {
        Expr atAnchors = g.Substitute(Map(g, Anchor));
        Expr Change(string? withStep) => Increment.Of(g, Map(g, Anchor), Map(g, name => WholeOffset(name, withStep)));
        bool steps = stepping is not null && g.Variables.Contains(stepping);
        Dictionary<string, Expr> bases = steps ? new() { [stepping!] = Anchor(stepping!) + Offset(stepping!) } : [];
        Expr stepped = steps ? Increment.Of(g, bases, new Dictionary<string, Expr> { [stepping!] = Step(stepping!) }) : 0;

        if (IsLinear(g))
        {
            Expr atBase = Snapped(atAnchors) + Change(null);
            return steps ? Expr.Of(Op.Snap, atBase, Slack(atBase)) + stepped : atBase;
        }

        Expr fromAnchors = Expr.Select(Vanishes(atAnchors), Change(stepping), g);
        return steps ? Expr.Select(Vanishes(Expr.Select(Vanishes(atAnchors), Change(null), g.Substitute(bases))), stepped, fromAnchors) : fromAnchors;
    }

    // The difference of two anchors is exact where it matters, but a rounded root of 3s − 1 is not quite one.
    private static Expr Snapped(Expr g) =>
        g.Op is Op.Add or Op.Subtract && g.Args.All(arg => arg.Args.IsEmpty) && !g.Args.Any(arg => arg.IsConstant) ? g : Expr.Of(Op.Snap, g, Slack(g, anchorsAreExact: false));

    private static Expr Vanishes(Expr g) => Expr.Of(Op.OrZero, Expr.Less(Expr.Abs(g), Slack(g, anchorsAreExact: g.Op == Op.Select) + double.Epsilon));

    private static Expr Slack(Expr g, bool anchorsAreExact = true) => 2 * Rounding.Unit * Rounding.Bound(g, v => anchorsAreExact && IsAnchor(v));

    private static bool IsLinear(Expr g) => g.IsAffineIn([.. g.Variables.Select(Expr.Variable)]) && !g.HasIntegral;

    private static Expr WholeOffset(string name, string? stepping) => name == stepping ? Offset(name) + Step(name) : Offset(name);

    private static Dictionary<string, Expr> Map(Expr g, Func<string, Expr> value) => g.Variables.ToDictionary(name => name, value);
}
