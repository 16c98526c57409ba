using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>The part of the (s, t) plane that an integral covers, and samples of known functions over it.</summary>
internal sealed class Region(IntegralPort port, Domain domain)
{
    /// <summary>The sides of the grid differ, so that its points do not line up along t = s.</summary>
    private const int Rows = 24, Columns = 29;

    private readonly KnownFunction limits = new([port.Lower, port.Upper], S);

    public IntegralPort Port => port;

    public Domain Domain => domain;

    public EvaluationContext Context { get; } = new();

    public (double Lower, double Upper) LimitsAt(double s)
    {
        double[] both = limits.Evaluate(1, Context, Strips.Uniform(s));
        return (both[0], both[1]);
    }

    /// <summary>The values of g(s, t) on a grid over the region.</summary>
    public double[] Sample(Expr g)
    {
        double[] targets = [.. Zeros.Spread(domain.Start, domain.End, Rows)];
        double[] both = limits.Evaluate(Rows, Context, targets), lower = both[..Rows], upper = both[Rows..];
        int[] rows = [.. Enumerable.Range(0, Rows).Where(i => upper[i] > lower[i])];
        double[] s = [.. rows.SelectMany(i => Enumerable.Repeat(targets[i], Columns))];
        double[] t = [.. rows.SelectMany(i => Zeros.Spread(lower[i], upper[i], Columns))];
        return new KnownFunction(g, S, T).Evaluate(t.Length, Context, s, t);
    }

    public bool ChangesSign(Expr g)
    {
        double[] values = Sample(g);
        return values.Any(value => value > 0) && values.Any(value => value < 0);
    }

    /// <summary>A point (s, t) between those of the grid where g has the other sign; null if a search finds none.</summary>
    public double[]? HiddenCrossing(Expr g)
    {
        double[] values = [.. Sample(g).Where(double.IsFinite).DefaultIfEmpty()];
        double rounding = 1e-14 * values.Max(Math.Abs);
        Expr isInside = Expr.Less(port.Lower, T) * Expr.Less(T, port.Upper);
        Expr positive = Expr.Select(isInside, Math.Sign(values.Sum()) * g, 0);
        if (positive.Is(0))
            return null;
        Interval allowed = new(-rounding, double.PositiveInfinity);
        return new FeatureProbe([positive], [S, T]).FindEscape([domain.Range, domain.Range], [allowed], Context);
    }
}
