using Urysohn.Expressions;

namespace Urysohn.Tests.Evaluation;

/// <summary>Graphs with shared nodes, made of the operations whose vector form must give the very bits of the scalar one.</summary>
internal static class RandomGraph
{
    private static readonly Op[] Unary = [Op.Negate, Op.Abs, Op.Sign, Op.Floor, Op.Sqrt, Op.Asinh];
    private static readonly Op[] Binary = [Op.Min, Op.Max, Op.Less, Op.Snap, Op.Atan2];
    private static readonly Op[] Arithmetic = [Op.Add, Op.Subtract, Op.Multiply, Op.Divide];

    public static List<Expr> Nodes(Random random, Expr[] leaves, int count)
    {
        List<Expr> nodes = [0.3, -2, .. leaves];
        Expr Any() => random.Next(3) == 0 ? nodes[^1] : nodes[random.Next(nodes.Count)];
        for (int i = 0; i < count; i++)
        {
            nodes.Add(random.Next(10) switch
            {
                0 => Expr.Of(Unary[random.Next(Unary.Length)], Any()),
                1 => Expr.Of(Binary[random.Next(Binary.Length)], Any(), Any()),
                2 => Expr.Select(Expr.Less(Any(), Any()), Any(), Any()),
                _ => Expr.Of(Arithmetic[random.Next(Arithmetic.Length)], Any(), Any()),
            });
        }

        return nodes;
    }

    public static double[] Values(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => 4 * random.NextDouble() - 1)];

    public static double ValueOf(Expr root, Expr[] leaves, double[] values) => Traversal.Memoised<double>((node, recur) => node.Op switch
    {
        Op.Constant => node.Value,
        Op.Variable => values[Array.IndexOf(leaves, node)],
        Op.Select => double.IsNaN(recur(node[0])) ? double.NaN : recur(node[recur(node[0]) != 0 ? 1 : 2]),
        _ => Scalar.Apply(node.Op, recur(node[0]), recur(node.Args[^1])),
    })(root);
}
