namespace Urysohn.Expressions;

/// <summary>Walks over a graph that visit each shared node once.</summary>
internal static class Traversal
{
    /// <summary>The distinct nodes, arguments first. The walk does not go below a node that <paramref name="isLeaf"/> accepts.</summary>
    public static List<Expr> Nodes(this IEnumerable<Expr> roots, Func<Expr, bool>? isLeaf = null)
    {
        HashSet<Expr> seen = [];
        List<Expr> order = [];
        foreach (Expr root in roots)
            Visit(root);
        return order;

        void Visit(Expr node)
        {
            if (!seen.Add(node))
                return;
            if (isLeaf?.Invoke(node) != true)
            {
                foreach (Expr arg in node.Args)
                    Visit(arg);
            }

            order.Add(node);
        }
    }

    public static List<Expr> Nodes(this Expr root, Func<Expr, bool>? isLeaf = null) => Nodes([root], isLeaf);

    /// <summary>
    /// Computes a value for each node once; <paramref name="rule"/> gets the node and the way to ask for another's value.
    /// </summary>
    public static Func<Expr, T> Memoised<T>(Func<Expr, Func<Expr, T>, T> rule)
    {
        Dictionary<Expr, T> known = [];
        T Recur(Expr node) => known.TryGetValue(node, out T? value) ? value : known[node] = rule(node, Recur);
        return Recur;
    }

    /// <summary>Replaces the outermost nodes for which <paramref name="replacement"/> has an answer.</summary>
    public static Expr Replace(this Expr root, Func<Expr, Expr?> replacement) =>
        Memoised<Expr>((node, recur) => replacement(node) ?? node.With([.. node.Args.Select(recur)]))(root);

    /// <summary>Applies <paramref name="rule"/> to every node, after its arguments.</summary>
    public static Expr Rewrite(this Expr root, Func<Expr, Expr> rule) =>
        Memoised<Expr>((node, recur) => rule(node.With([.. node.Args.Select(recur)])))(root);

    public static Expr Substitute(this Expr root, Expr variable, Expr value) =>
        root.Substitute(new Dictionary<string, Expr> { [variable.Name] = value });

    /// <summary>Replaces free variables all at once. An integral renames its variable rather than capture one.</summary>
    public static Expr Substitute(this Expr root, IReadOnlyDictionary<string, Expr> values) =>
        Memoised<Expr>((node, recur) =>
        {
            if (!node.Variables.Any(values.ContainsKey))
                return node;
            if (node.Op == Op.Variable)
                return values[node.Name];
            if (node.Op != Op.Integral)
                return node.With([.. node.Args.Select(recur)]);

            string bound = node.Name;
            while (values.Values.Any(value => value.Variables.Contains(bound)) || (bound != node.Name && node[0].Variables.Contains(bound)))
                bound += "_";
            Dictionary<string, Expr> inner = new(values) { [node.Name] = Expr.Variable(bound) };
            return Expr.Integral(node[0].Substitute(inner), inner[node.Name], recur(node[1]), recur(node[2]));
        })(root);

    /// <summary>Puts numbers in the place of the parameters that <paramref name="values"/> names.</summary>
    public static Expr Bind(this Expr root, IReadOnlyDictionary<string, double> values) =>
        root.Replace(node => node.Op == Op.Parameter && values.TryGetValue(node.Name, out double value) ? Expr.Constant(value) : null);
}
