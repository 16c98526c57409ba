namespace Urysohn.Expressions;

/// <summary>Writes an integrand as Σ outer·inner with every outer factor free of t, so that it can leave the integral.</summary>
/// <param name="s">The variable of the equation.</param>
/// <param name="t">The variable of integration.</param>
/// <param name="domain">The range of s.</param>
internal sealed class Separation(Expr s, Expr t, Interval domain)
{
    private const int MostTerms = 8;

    /// <summary>A phase that turns this far over the domain keeps a kernel from having low rank, unless it is split off.</summary>
    private const double LongPhase = 200;

    /// <summary>Splitting an exponent that varies by more than this would risk overflow.</summary>
    private const double LongExponent = 30;

    private enum Reach
    {
        Factors,
        LongPhases,
        Everything,
    }

    /// <summary>Terms whose inner factors are all free of s, which saves the double loop; null if there are none such.</summary>
    public List<(Expr Outer, Expr Inner)>? Wholly(Expr integrand)
    {
        // The terms of a sum may diverge where the sum does not, as in (sin(s + t) − sin s)/t.
        if (Singular(integrand).Any(g => g.DependsOn(t) && !g.HasUnknown && !StaysAwayFromZero(g)))
            return null;
        var terms = Split(integrand, Reach.Everything);
        return terms.TrueForAll(term => !term.Inner.DependsOn(s)) ? terms : null;
    }

    /// <summary>Terms with the plain factors taken out, and with the phases that would keep the kernel from having low rank.</summary>
    public List<(Expr Outer, Expr Inner)> Partly(Expr integrand) =>
        Split(integrand, Singular(integrand).All(g => !g.DependsOn(t) || StaysAwayFromZero(g)) ? Reach.LongPhases : Reach.Factors);

    /// <summary>Whether no known factor of a function of t changes by orders of magnitude over the domain.</summary>
    public bool IsLevel(Expr inner) => Features.Of(inner)
        .Where(feature => feature.Variables is [string name] && name == t.Name && !feature.HasUnknown && !Features.Oscillates(feature))
        .Select(Range)
        .All(range => range.Low > 0 && range.High < 100 * range.Low);

    private static IEnumerable<Expr> Singular(Expr integrand) =>
        Roughness.Of(integrand).Where(rough => rough.Defect != Defect.Switch).Select(rough => rough.Argument);

    private bool StaysAwayFromZero(Expr g) => Range(g) is { Low: > 1e-2 } or { High: < -1e-2 };

    private List<(Expr Outer, Expr Inner)> Split(Expr root, Reach reach) =>
        Traversal.Memoised<List<(Expr Outer, Expr Inner)>>((y, split) =>
        {
            if (!y.DependsOn(t))
                return [(y, 1)];
            if (!y.DependsOn(s))
                return [(1, y)];

            List<(Expr Outer, Expr Inner)>? terms = y.Op switch
            {
                Op.Negate => Negated(split(y[0])),
                Op.Add when reach == Reach.Everything => [.. split(y[0]), .. split(y[1])],
                Op.Subtract when reach == Reach.Everything => [.. split(y[0]), .. Negated(split(y[1]))],

                // Multiplying out two sums would multiply their cancellations.
                Op.Multiply when y.Args.Any(factor => split(factor).Count == 1) =>
                    [.. split(y[0]).SelectMany(a => split(y[1]).Select(b => (a.Outer * b.Outer, a.Inner * b.Inner)))],
                Op.Divide when split(y[1]) is [var below] => [.. split(y[0]).Select(a => (a.Outer / below.Outer, a.Inner / below.Inner))],
                Op.Power when y[1].IsConstant && double.IsInteger(y[1].Value) && split(y[0]) is [var a] =>
                    [(Expr.Power(a.Outer, y[1]), Expr.Power(a.Inner, y[1]))],
                Op.Sin or Op.Cos or Op.Exp when reach != Reach.Factors => OfSum(y, reach),
                _ => null,
            };
            return terms is { Count: <= MostTerms } ? terms : [(1, y)];
        })(root);

    private static List<(Expr Outer, Expr Inner)> Negated(List<(Expr Outer, Expr Inner)> terms) =>
        [.. terms.Select(term => (-term.Outer, term.Inner))];

    /// <summary>The addition theorems, for an argument a(s) + b(t).</summary>
    private List<(Expr Outer, Expr Inner)>? OfSum(Expr y, Reach reach)
    {
        if (Summands(y[0]) is not var (a, b))
            return null;
        Interval range = Range(a);
        double spread = range.High - range.Low, middle = range.Low + spread / 2;
        return y.Op switch
        {
            Op.Exp when reach == Reach.Everything && spread <= LongExponent => [(Expr.Of(Op.Exp, a - middle), Expr.Of(Op.Exp, b + middle))],
            Op.Exp => null,
            _ when reach != Reach.Everything && !(spread > LongPhase && double.IsFinite(spread)) => null,
            Op.Sin => [(Expr.Of(Op.Sin, a), Expr.Of(Op.Cos, b)), (Expr.Of(Op.Cos, a), Expr.Of(Op.Sin, b))],
            _ => [(Expr.Of(Op.Cos, a), Expr.Of(Op.Cos, b)), (-Expr.Of(Op.Sin, a), Expr.Of(Op.Sin, b))],
        };
    }

    private (Expr OfS, Expr OfT)? Summands(Expr root) =>
        Traversal.Memoised<(Expr OfS, Expr OfT)?>((y, summands) => y.Op switch
        {
            _ when !y.DependsOn(s) => (0, y),
            _ when !y.DependsOn(t) => (y, 0),
            Op.Negate when summands(y[0]) is var (a, b) => (-a, -b),
            Op.Add or Op.Subtract when summands(y[0]) is var (a, b) && summands(y[1]) is var (c, d) => (y.With([a, c]), y.With([b, d])),
            Op.Multiply when y[0].Variables.IsEmpty && summands(y[1]) is var (a, b) => (y[0] * a, y[0] * b),
            Op.Multiply or Op.Divide when y[1].Variables.IsEmpty && summands(y[0]) is var (a, b) => (y.With([a, y[1]]), y.With([b, y[1]])),
            _ => null,
        })(root);

    private Interval Range(Expr known)
    {
        Span<Interval> range = [new(double.NegativeInfinity, double.PositiveInfinity)];
        if (!known.HasUnknown && !known.HasIntegral && known.Variables.All(name => name == s.Name || name == t.Name)
            && known.Nodes().TrueForAll(node => node.Op != Op.Parameter))
        {
            new Enclosure([known], [s, t]).Evaluate([domain, domain], range);
        }

        return range[0];
    }
}
