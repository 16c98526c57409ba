using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Brings equations to the form G(s, ports) = 0, with single integrals over t that keep only what must stay inside them.</summary>
internal sealed class Lowering
{
    private readonly Domain domain;
    private readonly Separation separation;
    private readonly Dictionary<Expr, Port> portOf = [];
    private readonly Dictionary<Expr, string> lifted = [];
    private readonly HashSet<Expr> halves = []; // the two sides of the integrals that were split at t = s
    private readonly HashSet<Expr> conditional; // the nodes inside a branch of an if
    private readonly Func<Expr, Expr> lower;

    /// <param name="problem">A problem in the variable <see cref="S"/>.</param>
    /// <param name="domain">Its domain.</param>
    public Lowering(Problem problem, Domain domain)
    {
        this.domain = domain;
        separation = new Separation(S, T, domain.Range);
        Unknowns = [.. problem.Unknowns];
        lower = Traversal.Memoised<Expr>((node, recur) => !node.HasUnknown ? node : node.Op switch
        {
            Op.Unknown => Add(node, index => new ValuePort(index, node, ReadingOf(node))),
            Op.Integral => Sum(Terms(node).Select(term => recur(term.Outer) * PortOf(term.Integral, node.Name))),
            _ => node.With([.. node.Args.Select(recur)]),
        });

        // Inner integrals become unknowns first, so that the first ports can be the unknowns' own values.
        Expr[] quantities = [.. problem.Quantities.Select(quantity => Flatten(quantity.Value))];
        Expr[] helpers = [.. problem.Helpers.Select(helper => Flatten(helper.Value))];
        Expr[] residuals = [.. problem.Unknowns.Select(unknown => Flatten(unknown.Residual))];
        IEnumerable<Expr> choices = residuals.Concat(helpers).Nodes().Where(node => node.Op == Op.Select);
        conditional = [.. choices.SelectMany(choice => choice.Args.Skip(1)).Nodes()];
        foreach (UnknownFunction unknown in Unknowns)
            lower(Expr.Unknown(unknown.Name, S));
        Equations = [.. residuals.Concat(Unknowns.Skip(residuals.Length).Select(unknown => unknown.Residual)).Select(lower)];
        Quantities = [.. quantities.Select(lower)];
        Helpers = [.. helpers.Select(lower)];
    }

    /// <summary>The problem's unknowns, then one for each integral inside another.</summary>
    public List<UnknownFunction> Unknowns { get; }

    public List<Port> Ports { get; } = [];

    public Expr[] Equations { get; }

    public Expr[] Quantities { get; }

    public Expr[] Helpers { get; }

    private static Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Expr.Constant(0), (sum, term) => sum + term);

    /// <summary>Replaces each integral that varies with an outer integral's variable by a new unknown.</summary>
    private Expr Flatten(Expr root) => root.Rewrite(node =>
    {
        if (node.Op != Op.Integral || !node.HasUnknown || node.Variables.All(name => name == S.Name))
            return node;
        if (node.Variables.Length == 1)
            return Lift(node);

        Expr inner = Expr.Variable(node.Name), outer = Expr.Variable(node.Variables.First(name => name != S.Name));
        Separation ofInner = new(S, inner, domain.Range);
        return Sum((ofInner.Wholly(node[0]) ?? ofInner.Partly(node[0])).Select(term =>
        {
            Expr integral = Expr.Integral(term.Inner, inner, node[1], node[2]);
            return term.Outer * (integral.HasUnknown && integral.DependsOn(outer) ? Lift(integral) : integral);
        }));
    });

    /// <summary>The hidden unknown that stands for an inner integral, read at the outer variable.</summary>
    private Expr Lift(Expr integral)
    {
        if (integral.Variables is not [string variable])
        {
            throw new EquationException($"the inner integral {domain.Show(integral)} depends on two outer variables, which makes the "
                + "equation one in several dimensions. Those are not solved; if you can, exchange the order of integration.");
        }

        Expr atS = integral.Substitute(Expr.Variable(variable), S);
        if (!lifted.TryGetValue(atS, out string? name))
        {
            lifted[atS] = name = FormattableString.Invariant($"inner{lifted.Count + 1}'");
            Unknowns.Add(new(name, Expr.Unknown(name, S) - atS, IsHidden: true));
        }

        return Expr.Unknown(name, Expr.Variable(variable));
    }

    /// <summary>An integral as Σ outer·integral, where each runs upwards over a part of the domain.</summary>
    private IEnumerable<(Expr Outer, Expr Integral)> Terms(Expr integral)
    {
        Expr k = integral[0].Substitute(Expr.Variable(integral.Name), T), from = integral[1], to = integral[2];
        if (!StaysInside(from) || !StaysInside(to))
        {
            if (k.Nodes().Find(node => node.Op == Op.Unknown && node[0].Equals(T)) is { } read)
            {
                return conditional.Contains(integral) ? Clamped(k, from, to) : throw new EquationException(
                    $"{domain.Show(integral, integral.Name)} reads {read.Name} outside the domain. "
                    + "Give a domain that holds its limits, or keep them inside with min and max.");
            }

            // Nothing ties t to the domain, so stretch its range onto the mesh.
            Expr stretch = (to - from) / domain.Length;
            k = stretch * k.Substitute(T, from + stretch * (T - domain.Start));
            (from, to) = (domain.Start, domain.End);
        }

        // A port is zero where its limits are reversed, so limits that cross make two.
        Interval length = domain.Scan(to - from);
        bool runsUp = length.High > 0 || length.Low >= 0, runsDown = length.Low < 0;
        return [.. runsUp ? Separated(k, from, to) : [], .. runsDown ? Separated(-k, to, from) : []];
    }

    private bool StaysInside(Expr limit) => domain.Holds(domain.Scan(limit));

    /// <summary>An integral that a condition may discard wherever it leaves the domain. If not, it is NaN there.</summary>
    private IEnumerable<(Expr Outer, Expr Integral)> Clamped(Expr k, Expr from, Expr to)
    {
        Expr Inside(Expr limit) => StaysInside(limit) ? limit : Expr.Of(Op.Min, Expr.Of(Op.Max, limit, domain.Start), domain.End);
        Expr OneOrNaN(Expr limit) => Expr.Select(Expr.Less(2 * domain.Rounding, Expr.Abs(limit - Inside(limit))), Expr.Constant(0) / 0, 1);
        return Terms(Expr.Integral(k, T, Inside(from), Inside(to)))
            .Select(term => (term.Outer * OneOrNaN(from) * OneOrNaN(to), term.Integral));
    }

    /// <summary>The integral of k, with as much of s taken out of it as can be.</summary>
    private IEnumerable<(Expr Outer, Expr Integral)> Separated(Expr k, Expr from, Expr to)
    {
        (Expr below, Expr above) = Sides(k, from, to);
        if (!below.Equals(above))
        {
            // A kernel that is zero on one side of t = s is a Volterra kernel, however it is written; a Green's function is two.
            if (above.Is(0))
                (k, to) = (below, S);
            else if (below.Is(0))
                (k, from) = (above, S);
            else if (Running(below, from, S) is { } left && Running(above, S, to) is { } right)
                return Halves([.. Integrals(left, from, S), .. Integrals(right, S, to)]);
            else if (to.Equals(S))
                k = below;
            else if (from.Equals(S))
                k = above;
        }

        bool isFixed = !from.DependsOn(S) && !to.DependsOn(S);
        return Integrals((isFixed ? separation.Wholly(k) : Running(k, from, to)) ?? separation.Partly(k), from, to);
    }

    private static IEnumerable<(Expr Outer, Expr Integral)> Integrals(List<(Expr Outer, Expr Inner)> terms, Expr from, Expr to) =>
        terms.Select(term => (term.Outer, Expr.Integral(term.Inner, T, from, to)));

    /// <summary>The kernel as terms that a running sum can take; null if it has no such form.</summary>
    private List<(Expr Outer, Expr Inner)>? Running(Expr k, Expr from, Expr to)
    {
        var terms = KernelSurvey.IsRunning(from, to) ? separation.Wholly(k) : null;
        return terms is not null && terms.TrueForAll(term => separation.IsLevel(term.Inner)) ? terms : null;
    }

    private (Expr Outer, Expr Integral)[] Halves((Expr Outer, Expr Integral)[] terms)
    {
        halves.UnionWith(terms.Select(term => term.Integral));
        return terms;
    }

    /// <summary>The kernel for t &lt; s and for t &gt; s, if s lies between the limits.</summary>
    private (Expr Below, Expr Above) Sides(Expr k, Expr from, Expr to)
    {
        if (!(domain.Scan(S - from).Low >= 0 && domain.Scan(to - S).Low >= 0))
            return (k, k);

        int SignBelow(Expr g) =>
            IsKnown(g) && g.IsAffineIn(S, T) && g.Differentiate(T) is { IsConstant: true } slope
                && Zeros.VanishesWhereEqual(g, S, T, domain.Range)
                ? -Math.Sign(slope.Value)
                : 0;
        return (Roughness.Resolve(k, SignBelow), Roughness.Resolve(k, g => -SignBelow(g)));
    }

    private Expr PortOf(Expr integral, string letter)
    {
        if (!integral.HasUnknown)
            return integral;
        if (portOf.TryGetValue(integral, out Port? known))
            return known.Symbol;

        List<Expr> reads = [.. integral[0].Nodes(node => !node.DependsOn(T)).Where(node => node.Op == Op.Unknown && node.DependsOn(T))];
        Expr? Lowered(Expr node) => !node.DependsOn(T) ? lower(node) : reads.Contains(node) ? Read(reads.IndexOf(node)) : null;
        Expr integrand = integral[0].Replace(Lowered);
        return Add(integral, index =>
            new IntegralPort(index, integral, integrand, [.. reads.Select(ReadingOf)], letter.TrimEnd('_'), halves.Contains(integral)));
    }

    private Expr Add(Expr source, Func<int, Port> create)
    {
        Ports.Add(portOf[source] = create(Ports.Count));
        return Ports[^1].Symbol;
    }

    private Reading ReadingOf(Expr read) => read[0].HasUnknown
        ? throw new EquationException(
        $"in {domain.Show(read)} the argument of the unknown depends on the unknown. Such equations are not solved.")
        : new(Unknowns.FindIndex(unknown => unknown.Name == read.Name), read[0]);
}
