using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Replaces references and derived scalars by what they stand for, within the <see cref="Limits"/>.</summary>
internal sealed class Expander(IReadOnlyDictionary<string, Macro> macros)
{
    private readonly Func<Expr, double> writtenSize = SizeCounter();
    private readonly Func<Expr, int> integralNesting =
        Traversal.Memoised<int>((node, recur) => !node.HasIntegral ? 0 : node.Args.Max(recur) + (node.Op == Op.Integral ? 1 : 0));

    private int work;

    /// <summary>Counts the nodes of an expression as if nothing in it were shared.</summary>
    public static Func<Expr, double> SizeCounter() => Traversal.Memoised<double>((node, recur) => 1 + node.Args.Sum(recur));

    public static Expr Bounded(Expr node, Func<Expr, double> writtenSize, Place place)
    {
        if (node.Depth > Limits.Depth)
        {
            throw place.Error(
                "the expression is too long or too deep: "
                + $"the limit is {Limits.Depth} operations in a row. Put groups of terms in brackets.");
        }

        return writtenSize(node) <= Limits.WrittenSize ? node : throw TooLarge(place);
    }

    public Expr Expand(Expr expression, Place place) => expression.Rewrite(node =>
    {
        if (node.Op is Op.Call or Op.Parameter && macros.TryGetValue(node.Name, out Macro? macro))
            node = Instantiate(macro, node, place);
        return integralNesting(Bounded(node, writtenSize, place)) <= Limits.IntegralNesting
            ? node
            : throw place.Error($"the integrals are nested too deeply: the limit is {Limits.IntegralNesting}.");
    });

    private static EquationException TooLarge(Place place) => place.Error("the expression is too large once its helpers are written out.");

    private Expr Instantiate(Macro macro, Expr call, Place place)
    {
        if (macro.Arguments.IsEmpty)
            return macro.Body;
        work += macro.Body.Nodes().Count;
        return work <= Limits.ExpansionWork ? macro.Body.Substitute(macro.Arguments.Zip(call.Args).ToDictionary()) : throw TooLarge(place);
    }
}
