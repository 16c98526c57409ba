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

    /// <summary>A variable, its anchor and its offset: the order in which routines take them.</summary>
    public static Expr[] Parts(Expr variable) => [variable, Anchor(variable.Name), Offset(variable.Name)];

    public static bool IsAnchor(Expr variable) => variable.Name.EndsWith(AnchorSuffix, StringComparison.Ordinal);

    /// <summary>The expression, ready for a <see cref="Routine"/>: its delicate nodes in offsets, its integrals as calls.</summary>
    /// <param name="root">An expression whose integrals hold no unknown.</param>
    /// <param name="delicate">The nodes that must keep their digits near zero.</param>
    /// <param name="stepping">The variable that has a step, if one has.</param>
    /// <param name="integrals">Compiles each known integral once.</param>
    public static Expr Apply(Expr root, IReadOnlySet<Expr> delicate, string? stepping, KnownIntegrals integrals) =>
        Traversal.Memoised<Expr>((node, recur) =>
        {
            if (node.Op == Op.Integral)
                return integrals.Call(node, name => [Anchor(name), WholeOffset(name, stepping)]);
            Expr plain = node.With([.. node.Args.Select(recur)]);
            return node.Args.IsEmpty || node.HasIntegral || !delicate.Contains(node) ? plain : Precise(node, plain, delicate, stepping);
        })(root);

    /// <summary>Known functions of points, as points: for each its value at the anchors, and what the offsets add to that.</summary>
    public static Routine Points(IEnumerable<Expr> functions, IReadOnlyList<Expr> inputs, KnownIntegrals integrals)
    {
        Expr[] AsPoint(Expr g)
        {
            if (!IsLinear(g))
                return [Apply(g, new HashSet<Expr>(), null, integrals), 0];
            Expr AtAnchors(Expr node) => node.Substitute(Map(g, Anchor));
            return [AtAnchors(g), Increment.Of(g, AtAnchors, Map(g, Offset))];
        }

        return new([.. functions.SelectMany(AsPoint)], inputs);
    }

    /// <summary>g from the nearest place where it vanishes: the base of the step, or the anchors. Elsewhere it is as typed.</summary>
    private static Expr Precise(Expr g, Expr plain, IReadOnlySet<Expr> delicate, string? stepping)
    {
        Func<Expr, Expr> atAnchors = AtAnchors(delicate);
        Expr Change(string? withStep) => Increment.Of(g, atAnchors, Map(g, name => WholeOffset(name, withStep)));

        // g(a + δ) = g(a) + change. A linear g is always taken so; any other only where g(a) = 0.
        bool isLinear = IsLinear(g);
        Expr vanishesAtAnchors = IsZero(atAnchors(g));
        Expr fromAnchors = isLinear
            ? atAnchors(g) + Change(null)
            : Expr.Select(vanishesAtAnchors * IsFinite(Change(stepping)), Change(stepping), plain);
        if (stepping is null || !g.Variables.Contains(stepping))
            return fromAnchors;

        // The same once more, from the base Anchor + Offset by the step.
        Expr AtBase(Expr node) => node.Substitute(Expr.Variable(stepping), Anchor(stepping) + Offset(stepping));
        Expr stepped = Increment.Of(g, AtBase, new Dictionary<string, Expr> { [stepping] = Step(stepping) });
        Expr unsnapped = isLinear ? fromAnchors : Expr.Select(vanishesAtAnchors, Change(null), AtBase(g));
        Expr atBase = Expr.Of(Op.Snap, unsnapped, Slack(unsnapped, anchorsAreExact: true));
        return isLinear ? atBase + stepped : Expr.Select(IsZero(atBase), stepped, fromAnchors);
    }

    /// <summary>Gives a node with each variable at its anchor, where a delicate node within rounding of zero is zero.</summary>
    private static Func<Expr, Expr> AtAnchors(IReadOnlySet<Expr> delicate) => Traversal.Memoised<Expr>((node, recur) =>
    {
        if (node.Op == Op.Variable)
            return Anchor(node.Name);
        Expr value = node.With([.. node.Args.Select(recur)]);
        return delicate.Contains(node) ? Snapped(value) : value;
    });

    // The difference of two anchors is exact where it matters, but a rounded root of 3s − 1 is not quite one.
    private static Expr Snapped(Expr g)
    {
        bool isExact = g.Args.IsEmpty || (g.Op is Op.Add or Op.Subtract && g.Args.All(arg => arg.Op == Op.Variable));
        return isExact ? g : Expr.Of(Op.Snap, g, Slack(g, anchorsAreExact: false));
    }

    // 0 for NaN too: a formula may be undefined at an anchor that is far from its zero.
    private static Expr IsZero(Expr g) => Expr.Of(Op.OrZero, Expr.Less(Expr.Abs(g), double.Epsilon));

    private static Expr IsFinite(Expr g) => IsZero(g - g);

    private static Expr Slack(Expr g, bool anchorsAreExact) =>
        2 * Rounding.Unit * Expr.Of(Op.OrZero, Rounding.Bound(g, v => anchorsAreExact && IsAnchor(v)));

    private static bool IsLinear(Expr g) => g.IsAffineIn([.. g.Variables.Select(Expr.Variable)]) && !g.HasIntegral;

    private static Expr WholeOffset(string name, string? stepping) => name == stepping ? Offset(name) + Step(name) : Offset(name);

    private static Dictionary<string, Expr> Map(Expr g, Func<string, Expr> value) => g.Variables.ToDictionary(name => name, value);
}
