using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Finds from the graph where a solution may fail to be smooth, and which nodes vanish there.</summary>
internal sealed class BreakpointSurvey
{
    private const int MostBreakpoints = 20_000, MostEchoes = 200;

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
            foreach (Expr limit in new[] { port.Lower, port.Upper }.Where(limit => limit.IsConstant && limit.Value > domain.Start + domain.Rounding && limit.Value < domain.End - domain.Rounding))
                Add(limit.Value, Defect.Switch);
        }

        AddEchoes([.. shifts.Where(shift => shift.DependsOn(S)).Select(shift => shift - T), .. integrals.SelectMany(Curves)]);
    }

    public Breakpoint[] Breakpoints => [.. points.OrderBy(point => point.At).Select(point => new Breakpoint(point.At, point.Defect == Defect.Branch, point.Defect is not null))];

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
        if (!IsKnown(g) || g.Variables.Length != 1 || g.Nodes().Exists(node => node.Op == Op.Parameter))
            return [];
        g = g.Substitute(T, S);
        if (!roots.TryGetValue(g, out List<double>? found))
        {
            roots[g] = found = !g.IsAffineIn(S) ? new Zeros(g, S).In(domain.Start, domain.End, [], points.Select(point => point.At), new EvaluationContext())
                : KnownFunction.ValueOf(Zeros.OfAffine(g, S)) is var root && domain.Holds(new(root, root)) ? [root]
                : [];
        }

        return found;
    }

    /// <summary>The nodes of one variable that vanish at a breakpoint, and whose sign or digits matter there.</summary>
    public HashSet<Expr> Delicate(Expr root)
    {
        HashSet<Expr> delicate = [.. Roughness.Of(root).Select(rough => rough.Argument).Where(g => RootsOf(g).Count > 0)];

        // A numerator that vanishes with its denominator, as in (1 − cos s)/s², needs its digits as much.
        double[] places = [.. points.Where(point => point.Defect > Defect.Switch).Select(point => point.At)];
        Expr[] sums = [.. root.Nodes(node => node.Op == Op.Integral).Where(node => node.Op is Op.Add or Op.Subtract or Op.Sin or Op.Cos or Op.Log
            && IsKnown(node) && node.Variables.Length == 1 && !node.HasIntegral && !node.Nodes().Exists(part => part.Op == Op.Parameter))];
        foreach (Expr sum in places.Length > 0 ? sums : [])
        {
            Expr g = sum.Substitute(T, S);
            double[] values = new KnownFunction([g, 2 * Rounding.Unit * Rounding.Bound(g, _ => false)], S).Evaluate(places.Length, new EvaluationContext(), places);
            if (Enumerable.Range(0, places.Length).Any(i => double.IsFinite(values[i]) && Math.Abs(values[i]) <= values[places.Length + i]))
                delicate.Add(sum);
        }

        return delicate;
    }

    public static Expr AsIntegral(IntegralPort port) => Expr.Integral(port.Integrand, T, port.Lower, port.Upper);

    private IEnumerable<Roughness> ShownBy(Expr integral)
    {
        Expr t = Expr.Variable(integral.Name);
        Roughness[] inside = [.. Within(integral[0])];
        bool IsCurve(Expr g) => g.DependsOn(t) && integral.Variables.Any(g.Variables.Contains);
        bool IsDiagonal(Expr g) => integral.Variables.Any(name => Zeros.VanishesWhereEqual(g, Expr.Variable(name), t, domain.Range));
        bool isSingular = inside.Any(rough => rough.Defect == Defect.Branch && IsCurve(rough.Argument) && IsKnown(rough.Argument.Substitute(t, T)) && IsDiagonal(rough.Argument));

        // Integration turns a pole in a corner into a logarithm, and a singular kernel turns a kink into a power.
        Defect Outside(Roughness rough) =>
            (rough.Defect == Defect.Pole && IsCurve(rough.Argument) && !IsDiagonal(rough.Argument)) || (isSingular && rough.Argument.DependsOn(t))
                ? Defect.Branch
                : rough.Defect;
        return inside
            .SelectMany(rough => Features.ShownBy(integral, [rough.Argument]).Select(g => rough with { Argument = g, Defect = Outside(rough) }))
            .Concat(integral.Args.Skip(1).SelectMany(Within))
            .Append(new(integral[2] - integral[1], Defect.Switch, true))
            .Where(rough => !rough.Argument.Variables.IsEmpty);
    }

    /// <summary>The curves g(s, t) = 0, other than the diagonal, along which an integral carries a breakpoint in t to one in s.</summary>
    private IEnumerable<Expr> Curves(IntegralPort port) =>
        new[] { port.Lower - T, port.Upper - T }
            .Concat(port.Reads.Select(read => read.Argument).SelectMany(argument => new[] { argument.Substitute(T, port.Lower) - T, argument.Substitute(T, port.Upper) - T }))
            .Concat(Within(port.Integrand).Where(rough => rough.Switches).Select(rough => rough.Argument))
            .Where(g => IsKnown(g) && g.Variables.Length == 2 && !Zeros.VanishesWhereEqual(g, S, T, domain.Range));

    // Each echo is smoother than the last, so refinement can be left to find the later ones.
    private void AddEchoes(Expr[] curves)
    {
        for (int generation = 0, done = 0; generation < 8 && done < points.Count; generation++)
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
        int same = points.FindIndex(point => Math.Abs(point.At - at) <= 2e-15 * Math.Abs(at) + 1e-17 * domain.Length);
        if (same >= 0)
            points[same] = (points[same].At, points[same].Defect > defect ? points[same].Defect : defect);
        else if (at > domain.Start && at < domain.End)
            points.Add((at, defect));
        if (points.Count > MostBreakpoints)
            throw new SolveException(FailureReason.TooLarge, $"the data have more than {MostBreakpoints} kinks or jumps. Try a shorter interval.");
    }
}
