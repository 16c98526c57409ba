using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Finds from the graph where a solution may fail to be smooth, and which nodes vanish there.</summary>
internal sealed class BreakpointSurvey
{
    private const int MostBreakpoints = 20_000;

    /// <summary>Each echo is smoother than the last, so refinement can be left to find those beyond these limits.</summary>
    private const int MostEchoes = 200, MostGenerations = 8;

    private readonly Domain domain;
    private readonly List<(double At, Defect? Defect)> points;
    private readonly Dictionary<Expr, List<double>> roots = [];

    /// <param name="formulas">Functions of s and the ports.</param>
    /// <param name="ports">The ports.</param>
    /// <param name="domain">The domain.</param>
    public BreakpointSurvey(IEnumerable<Expr> formulas, IReadOnlyList<Port> ports, Domain domain)
    {
        this.domain = domain;
        points = [(domain.Start, null), (domain.End, null)];
        IntegralPort[] integrals = [.. ports.OfType<IntegralPort>()];
        Expr[] shifts = [.. ports.OfType<ValuePort>().Select(port => port.Reading.Argument).Where(argument => !argument.Equals(S))];
        foreach (Roughness rough in formulas.Concat(shifts).Concat(integrals.Select(AsIntegral)).SelectMany(Within))
            AddRoots(rough.Argument, rough.Defect);

        // The mesh serves t as well as s. Only grading tells a removable pole in t from a divergent integral.
        foreach (IntegralPort port in integrals)
        {
            foreach (Roughness rough in Within(port.Integrand).Where(rough => !rough.Argument.DependsOn(S)))
                AddRoots(rough.Argument, rough.Defect == Defect.Pole ? Defect.Branch : rough.Defect);
            foreach (Expr limit in new[] { port.Lower, port.Upper }.Where(limit => limit.IsConstant && domain.IsInterior(limit.Value)))
                Add(limit.Value, Defect.Switch);
        }

        AddEchoes([.. shifts.Where(shift => shift.DependsOn(S)).Select(shift => shift - T), .. integrals.SelectMany(Curves)]);
    }

    public Breakpoint[] Breakpoints =>
        [.. points.OrderBy(p => p.At).Select(p => new Breakpoint(p.At, p.Defect == Defect.Branch, p.Defect is not null))];

    /// <summary>Whether something may be infinite at a breakpoint.</summary>
    public bool HasPoles => points.Exists(point => point.Defect > Defect.Switch);

    /// <summary>Whether the data divide by zero somewhere that no graded mesh looks into.</summary>
    public bool HasUngradedPole => points.Exists(point => point.Defect == Defect.Pole);

    /// <summary>The rough arguments of an expression, with those that its integrals pass to the outside.</summary>
    public IEnumerable<Roughness> Within(Expr root) =>
        Roughness.Of(root).Concat(root.Nodes(node => node.Op == Op.Integral).Where(node => node.Op == Op.Integral).SelectMany(ShownBy));

    /// <summary>The zeros of a known function of s alone, or of t alone.</summary>
    public List<double> RootsOf(Expr g)
    {
        if (!IsFixedFunctionOfOneVariable(g))
            return [];
        g = g.Substitute(T, S);
        if (!roots.TryGetValue(g, out List<double>? found))
            roots[g] = found = FindRoots(g);
        return found;
    }

    /// <summary>The nodes of one variable that vanish at a breakpoint, and whose sign or digits matter there.</summary>
    public HashSet<Expr> Delicate(Expr root)
    {
        HashSet<Expr> delicate = [.. Roughness.Of(root).Select(rough => rough.Argument).Where(g => RootsOf(g).Count > 0)];

        // A numerator that vanishes with its denominator, as in (1 − cos s)/s², needs its digits as much.
        double[] places = [.. points.Where(point => point.Defect > Defect.Switch).Select(point => point.At)];
        if (places.Length > 0)
        {
            delicate.UnionWith(root.Nodes(node => node.Op == Op.Integral)
                .Where(node => node.Op is Op.Add or Op.Subtract or Op.Sin or Op.Cos or Op.Log)
                .Where(node => IsFixedFunctionOfOneVariable(node) && !node.HasIntegral && VanishesAtAny(node.Substitute(T, S), places)));
        }

        return delicate;
    }

    private static Expr AsIntegral(IntegralPort port) => Expr.Integral(port.Integrand, T, port.Lower, port.Upper);

    private static bool IsFixedFunctionOfOneVariable(Expr g) =>
        IsKnown(g) && g.Variables.Length == 1 && !g.Nodes().Exists(node => node.Op == Op.Parameter);

    private static bool VanishesAtAny(Expr g, double[] places)
    {
        int n = places.Length;
        double[] values = new KnownFunction([g, Zeros.Tolerance(g)], S).Evaluate(n, new EvaluationContext(), places);
        return Enumerable.Range(0, n).Any(i => double.IsFinite(values[i]) && Math.Abs(values[i]) <= values[n + i]);
    }

    private List<double> FindRoots(Expr g)
    {
        if (!g.IsAffineIn(S))
            return new Zeros(g, S).In(domain.Start, domain.End, [], points.Select(point => point.At), new EvaluationContext());
        double root = KnownFunction.ValueOf(Zeros.OfAffine(g, S));
        return domain.Holds(new(root, root)) ? [root] : [];
    }

    /// <summary>The rough arguments that an integral passes to the outside.</summary>
    private IEnumerable<Roughness> ShownBy(Expr integral)
    {
        Expr t = Expr.Variable(integral.Name);
        Roughness[] inside = [.. Within(integral[0])];
        bool IsCurve(Expr g) => g.DependsOn(t) && integral.Variables.Any(g.Variables.Contains);
        bool IsDiagonal(Expr g) => integral.Variables.Any(name => Zeros.VanishesWhereEqual(g, Expr.Variable(name), t, domain.Range));
        bool isSingular = inside.Where(rough => rough.Defect == Defect.Branch).Select(rough => rough.Argument)
            .Any(g => IsCurve(g) && IsKnown(g.Substitute(t, T)) && IsDiagonal(g));

        // Integration turns a pole in a corner into a logarithm, and a singular kernel turns a kink into a power.
        Defect Outside(Expr g, Defect defect) =>
            (defect == Defect.Pole && IsCurve(g) && !IsDiagonal(g)) || (isSingular && g.DependsOn(t)) ? Defect.Branch : defect;
        IEnumerable<Roughness> Shown(Roughness rough) => Features.ShownBy(integral, [rough.Argument])
            .Select(g => rough with { Argument = g, Defect = Outside(rough.Argument, rough.Defect) });
        return inside
            .SelectMany(Shown)
            .Concat(integral.Args.Skip(1).SelectMany(Within))
            .Append(new(integral[2] - integral[1], Defect.Switch, true))
            .Where(rough => !rough.Argument.Variables.IsEmpty);
    }

    /// <summary>The curves g(s, t) = 0, other than the diagonal, along which an integral carries a breakpoint in t to one in s.</summary>
    private IEnumerable<Expr> Curves(IntegralPort port) =>
        port.Reads.SelectMany(read => port.AtLimits(read.Argument)).Prepend(port.Upper).Prepend(port.Lower)
            .Select(place => place - T)
            .Concat(Within(port.Integrand).Where(rough => rough.Switches).Select(rough => rough.Argument))
            .Where(g => IsKnown(g) && g.Variables.Length == 2 && !Zeros.VanishesWhereEqual(g, S, T, domain.Range));

    /// <summary>Adds the places to which the curves carry each breakpoint, and those to which they carry these.</summary>
    private void AddEchoes(Expr[] curves)
    {
        for (int generation = 0, done = 0; generation < MostGenerations && done < points.Count; generation++)
        {
            for (int end = points.Count; done < end && points.Count < MostEchoes; done++)
            {
                (double at, Defect? defect) = points[done];
                foreach (Expr curve in curves)
                    AddRoots(curve.Substitute(T, at), generation == 0 && defect is { } own ? own : Defect.Switch);
            }
        }
    }

    private void AddRoots(Expr g, Defect defect)
    {
        foreach (double root in RootsOf(g))
            Add(root, defect);
    }

    private void Add(double at, Defect defect)
    {
        // Two roots within some ten ulps are one; near zero the domain sets the scale.
        double rounding = 2e-15 * Math.Abs(at) + 1e-17 * domain.Length;
        int same = points.FindIndex(point => Math.Abs(point.At - at) <= rounding);
        if (same >= 0)
            points[same] = (points[same].At, points[same].Defect > defect ? points[same].Defect : defect);
        else if (at > domain.Start && at < domain.End)
            points.Add((at, defect));
        if (points.Count > MostBreakpoints)
        {
            throw new SolveException(
                FailureReason.TooLarge, $"the data have more than {MostBreakpoints} kinks or jumps. Try a shorter interval.");
        }
    }
}
