using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>
/// A weighted integrand, compiled twice. Over a rectangle of targets and sources, what depends on one side alone is hoisted out
/// of the double loop and the factors of the source go into the weights. Over a list of points it is one routine.
/// </summary>
internal sealed class Kernel
{
    private const int MostOperands = 64;

    private readonly Symbols symbols;
    private readonly Func<Routine> compileListed;
    private readonly Stage rows, columns;

    /// <param name="symbols">The model's inputs.</param>
    /// <param name="tiled">The integrand times <see cref="Symbols.Weight"/>, at the nodes of a mesh.</param>
    /// <param name="listed">The same, at the points of a graded rule.</param>
    /// <param name="isGuarded">Whether a value that is not finite counts as zero, as it may in a derivative or an error bound.</param>
    public Kernel(Symbols symbols, Expr tiled, Func<Expr> listed, bool isGuarded = false)
    {
        this.symbols = symbols;
        Expr Guarded(Expr y) => isGuarded && y.Nodes().Exists(MayOverflow) ? Expr.Of(Op.OrZero, y) : y;
        compileListed = () => new Routine([Guarded(listed())], symbols.Inputs);

        var factors = Operands(tiled, Op.Multiply, Op.Divide).ToLookup(factor => symbols.VariesWithTarget(factor.Node));
        Expr pair = Guarded(Product(factors[true]).Rewrite(Regrouped));
        List<Expr> sides = [.. pair.Nodes(IsOneSided).Where(node => IsOneSided(node) && !node.IsConstant)];
        rows = new([.. sides.Where(node => !symbols.VariesWithSource(node))], symbols);
        columns = new([.. sides.Where(symbols.VariesWithSource), Guarded(Product(factors[false]))], symbols);
        Pair = new PairRoutine(pair, rows.Values, columns.Values);
    }

    public PairRoutine Pair { get; }

    public Routine Listed => field ??= compileListed();

    /// <summary>The inputs of <see cref="Pair"/> that belong to the targets.</summary>
    public Strip[] Rows(Strip[] frame, int count, EvaluationContext context) => rows.Run(frame, count, context);

    /// <summary>Those that belong to the sources. The last strip holds the weights.</summary>
    public Strip[] Columns(Strip[] frame, int count, EvaluationContext context) => columns.Run(frame, count, context);

    private static bool MayOverflow(Expr y) => y.Op switch
    {
        Op.Constant or Op.Variable or Op.Parameter or Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Negate => false,
        Op.Abs or Op.Sin or Op.Cos or Op.Min or Op.Max => false,
        Op.Power => !y[1].Is(2),
        _ => true,
    };

    private bool IsOneSided(Expr node) => !symbols.VariesWithTarget(node) || !symbols.VariesWithSource(node);

    /// <summary>(s + t) + u becomes s + (t + u). Sums of known terms stay as typed, since they may cancel on purpose.</summary>
    private Expr Regrouped(Expr y)
    {
        if (y.Op is not (Op.Add or Op.Subtract) || IsOneSided(y) || !y.Variables.Any(Symbols.IsRead))
            return y;
        var terms = Operands(y, Op.Add, Op.Subtract).ToLookup(term => symbols.VariesWithTarget(term.Node));
        static Expr Sum(IEnumerable<(Expr Node, bool IsInverse)> terms) =>
            terms.Aggregate(Expr.Constant(0), (sum, term) => term.IsInverse ? sum - term.Node : sum + term.Node);
        return terms[false].Count() > 1 ? Sum(terms[true]) + Sum(terms[false]) : y;
    }

    /// <summary>The operands of a chain of one operation and its inverse, as far down as both sides mix.</summary>
    private List<(Expr Node, bool IsInverse)> Operands(Expr root, Op op, Op inverse)
    {
        List<(Expr Node, bool IsInverse)> operands = [];
        void Visit(Expr y, bool isInverse, int depth)
        {
            if (IsOneSided(y) || operands.Count + depth >= MostOperands)
            {
                operands.Add((y, isInverse));
            }
            else if (y.Op == op || y.Op == inverse)
            {
                Visit(y[0], isInverse, depth + 1);
                Visit(y[1], isInverse ^ y.Op == inverse, depth + 1);
            }
            else if (y.Op == Op.Negate && op == Op.Multiply)
            {
                operands.Add((-1, false));
                Visit(y[0], isInverse, depth + 1);
            }
            else
            {
                operands.Add((y, isInverse));
            }
        }

        Visit(root, false, 0);
        return operands;
    }

    private static Expr Product(IEnumerable<(Expr Node, bool IsInverse)> factors) =>
        factors.OrderBy(factor => factor.IsInverse)
            .Aggregate(Expr.Constant(1), (product, factor) => factor.IsInverse ? product / factor.Node : product * factor.Node);

    /// <summary>Values that depend on one side: each is a strip of the frame already, or is computed.</summary>
    private sealed class Stage
    {
        private readonly int[] places;
        private readonly Routine routine;
        private readonly int computed;

        public Stage(Expr[] values, Symbols symbols)
        {
            Values = values;
            places = [.. values.Select(value => Array.IndexOf(symbols.Inputs, value))];
            routine = new Routine([.. values.Where((_, i) => places[i] < 0)], symbols.Inputs);
            computed = places.Count(place => place < 0);
        }

        public Expr[] Values { get; }

        public Strip[] Run(Strip[] frame, int count, EvaluationContext context)
        {
            Strip[] outputs = computed == 0 ? [] : Strips.Over(new double[computed * count], computed);
            if (computed > 0)
                routine.Run(count, frame, outputs, context);
            if (computed == places.Length)
                return outputs;
            var strips = new Strip[places.Length];
            for (int i = 0, next = 0; i < strips.Length; i++)
                strips[i] = places[i] < 0 ? outputs[next++] : frame[places[i]];
            return strips;
        }
    }
}
