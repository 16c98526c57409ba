using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>An integral of a model, with the routines that evaluate it. Each is compiled when it is first needed.</summary>
internal sealed class Term
{
    private readonly Curve[] moving;

    public Term(IntegralPort port, KernelShape shape, Symbols symbols, IReadOnlyList<Port> ports)
    {
        (Port, Shape, Symbols) = (port, shape, symbols);
        UsedPorts = [.. ports.Where(other => port.Integrand.DependsOn(other.Symbol)).Select(other => other.Index)];
        Placed = [.. shape.Curves.Where(curve => curve.Root is not null)];
        Sought = [.. shape.Curves.Where(curve => curve.Root is null).OrderBy(curve => !curve.Moves)];
        moving = [.. Sought.Where(curve => curve.Moves)];

        bool IsInDoubleLoop(Expr node) => symbols.VariesWithTarget(node) && symbols.VariesWithSource(node);
        Cost = 1 + port.Integrand.Nodes().Where(IsInDoubleLoop).Sum(CostOf) / 4;
        Watch = WatchOf(port, symbols, ports);

        Expr listed = Listed(port.Integrand);
        NeedsSteps = listed.DependsOn(Offsets.Anchor(T.Name)) || listed.DependsOn(Offsets.Offset(T.Name));
        TargetInputs = [.. Enumerable.Range(Target, 3).Where(place => listed.DependsOn(symbols.Inputs[place])).Append(Target).Distinct()];
    }

    public IntegralPort Port { get; }

    public KernelShape Shape { get; }

    public Symbols Symbols { get; }

    /// <summary>The earlier ports that stand in the integrand.</summary>
    public int[] UsedPorts { get; }

    /// <summary>The curves whose place is a formula.</summary>
    public Curve[] Placed { get; }

    /// <summary>The curves to search for. Those that move come first, in the order of their <see cref="Symbols.Delta"/>.</summary>
    public Curve[] Sought { get; }

    /// <summary>Whether the rule depends on the solution.</summary>
    public bool Moves => moving.Length > 0;

    public int MovingCurves => moving.Length;

    /// <summary>Whether the integrand reads t as anchor, offset and step.</summary>
    public bool NeedsSteps { get; }

    /// <summary>The places in a frame of those parts of s that the integrand reads.</summary>
    public int[] TargetInputs { get; }

    /// <summary>About what one value of the kernel costs, where a rational kernel costs 1.</summary>
    public int Cost { get; }

    /// <summary>The watch on what depends on t and the unknowns at t.</summary>
    public Watch? Watch { get; }

    /// <summary>k.</summary>
    public Kernel Value => field ??= new(Symbols, Weight * Tiled(Port.Integrand), () => Weight * Listed(Port.Integrand));

    /// <summary>∂k/∂u, for each read u.</summary>
    public Kernel[] Slopes => field ??= [.. Port.Reads.Select((_, i) => SlopeBy(Read(i)))];

    /// <summary>∂k/∂p, for each of <see cref="UsedPorts"/>.</summary>
    public Kernel[] Couplings => field ??= [.. UsedPorts.Select(index => SlopeBy(Symbols.Port(index)))];

    /// <summary>The square of the rounding error in each weighted value: such errors add like random numbers.</summary>
    public Kernel Noise => field ??= new(Symbols, Squared(Tiled(Port.Integrand)), () => Squared(Listed(Port.Integrand)), isGuarded: true);

    /// <summary>The anchor and the offset of the limits, and then of each placed curve, at a target.</summary>
    public Routine Places =>
        field ??= Offsets.Points([Port.Lower, Port.Upper, .. Placed.Select(curve => curve.Root!)], Symbols.Inputs, Symbols.Integrals);

    /// <summary>The argument of each sought curve.</summary>
    public Routine[] Switches => field ??= [.. Sought.Select(curve => new Routine([Symbols.Prepare(curve.Argument)], Symbols.Inputs))];

    /// <summary>The argument of each read.</summary>
    public Routine Arguments => field ??= new([.. Port.Reads.Select(read => InOffsets(read.Argument))], Symbols.Inputs);

    /// <summary>a and b of each read whose argument is a(s) + b(s)·t, other than t itself.</summary>
    public Routine Shifts => field ??= new([.. AffineShifts.SelectMany(InterceptAndSlope)], Symbols.Inputs);

    public Expr[] AffineShifts =>
        field ??= [.. Port.Reads.Select(read => read.Argument).Where(g => !g.Equals(T) && g.IsAffineIn(T)).Distinct()];

    private static Watch? WatchOf(IntegralPort port, Symbols symbols, IReadOnlyList<Port> ports)
    {
        Expr[] elsewhere =
        [
            S,
            .. ports.Where(other => !other.IsUniform).Select(other => other.Symbol),
            .. port.Reads.Index().Where(read => !read.Item.Argument.Equals(T)).Select(read => Read(read.Index)),
        ];
        return Watch.Of([port.Integrand], node => !elsewhere.Any(node.DependsOn) && symbols.VariesWithSource(node), symbols);
    }

    /// <summary>In arithmetic operations. The dearest functions are those that take one value at a time, not a vector.</summary>
    private static int CostOf(Expr node) => node.Op switch
    {
        Op.Call or Op.Integral or Op.Atan2 or (>= Op.BesselJ and <= Op.Polygamma) or Op.Cbrt or Op.Asin or Op.Acos or >= Op.Asinh => 400,
        >= Op.Exp => 6,
        Op.Power when !node[1].Is(2) => 8,
        _ => node.Args.IsEmpty ? 0 : 1,
    };

    /// <summary>k for the nodes of a mesh. A peak needs exact offsets only in its graded rule; the nodes are far from it.</summary>
    private Expr Tiled(Expr k)
    {
        bool isSingular = Shape.Curves.Any(curve => curve.Exponent is not null);
        return Symbols.Prepare(k, isSingular ? Shape.Delicate : Shape.Delicate.Where(g => !Zeros.VanishesWhereEqual(g, S, T)).ToHashSet());
    }

    /// <summary>k for the points of a graded rule.</summary>
    private Expr Listed(Expr k) => Symbols.Prepare(k, Shape.Delicate, withStep: true);

    private Expr InOffsets(Expr g) => Symbols.Prepare(g, new HashSet<Expr> { g }, withStep: true);

    private Expr[] InterceptAndSlope(Expr g) => [Symbols.Prepare(g.Substitute(T, 0)), Symbols.Prepare(g.Differentiate(T))];

    private static Expr Squared(Expr k) => Expr.Power(Weight * Rounding.Bound(k, Offsets.IsAnchor), 2);

    /// <summary>Where k jumps on a curve g = 0 that moves with u, ∂k/∂u holds (the jump)·δ(g)·∂g/∂u.</summary>
    private Kernel SlopeBy(Expr u)
    {
        Expr k = Port.Integrand, slope = k.Differentiate(u);

        // Just beside the curve, g is as good as zero, yet its square does not underflow.
        const double Hair = 1e-150;
        Expr compared = k.Rewrite(node => node.Op == Op.Less ? Expr.Less(node[0] - node[1], 0) : node);
        Expr Where(Expr g, double value) => compared.Replace(node => node.Equals(g) ? Expr.Constant(value) : null);
        Expr Jump(Expr g, Expr delta) => Expr.Select(delta, delta * (Where(g, Hair) - Where(g, -Hair)) * g.Differentiate(u), 0);
        Expr Jumps() => moving.Select((curve, i) => Jump(curve.Argument, Delta(i))).Aggregate(Expr.Constant(0), (sum, term) => sum + term);
        return new(Symbols, Weight * Tiled(slope), () => Listed(Weight * slope + Jumps()), isGuarded: true);
    }
}
