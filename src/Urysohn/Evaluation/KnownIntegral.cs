using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>
/// An integral of known functions, computed to rounding for each value of its free variables. It is cut and graded where
/// its graph says that it is rough, and where a search finds narrow features. Its arguments are the anchor and the offset
/// of each free variable.
/// </summary>
internal sealed class KnownIntegral : OpaqueFunction
{
    private const int MostRemembered = 2_000_000;

    private readonly int free;
    private readonly Routine integrand, places;
    private readonly List<Defect> placed = [];
    private readonly List<(Zeros Zeros, Defect Defect)> sought = [];
    private readonly FeatureSearch features;
    private readonly OpaqueFunction error;

    public KnownIntegral(Expr integral, KnownIntegrals others)
    {
        // The bound variable may share its name with one that is free in a limit.
        Expr t = Expr.Variable(integral.Name + "'"), k = integral[0].Substitute(Expr.Variable(integral.Name), t);
        Expr[] outer = [.. integral.Variables.Select(Expr.Variable)];
        List<Expr> ends = [integral[1], integral[2]];
        HashSet<Expr> delicate = [];
        foreach ((Expr g, Defect defect, _) in Roughness.Of(k))
        {
            List<Expr> roots = !g.DependsOn(t) ? []
                : g.IsAffineIn(t) ? [Zeros.OfAffine(g, t)]
                : [.. outer.Where(s => Zeros.VanishesWhereEqual(g, s, t))];
            ends.AddRange(roots);
            placed.AddRange(roots.Select(_ => defect));
            bool isPlainDivisor = defect == Defect.Pole && roots.Count == 0; // adaptivity sees a true pole, and a removable one does no harm
            if (g.DependsOn(t) && !g.IsAffineIn(t) && !isPlainDivisor)
                sought.Add((new Zeros(g, t, outer), defect));
            if (!isPlainDivisor)
                delicate.Add(g);
        }

        free = outer.Length;
        Expr[] inputs = [.. outer.Append(t).SelectMany(v => new[] { v, Offsets.Anchor(v.Name), Offsets.Offset(v.Name) }), Offsets.Step(t.Name)];
        Expr value = Offsets.Apply(k, delicate, t.Name, others);
        integrand = new Routine([value, Expr.Of(Op.OrZero, Rounding.Bound(value, Offsets.IsAnchor))], inputs);
        places = new Routine([.. ends.Select(end => Offsets.PointOf(end, others)).SelectMany(point => new[] { point.Anchor, point.Offset })], inputs);
        features = new FeatureSearch(Features.Of(k).Where(feature => feature.DependsOn(t)), t, outer);
        error = new ErrorOfIntegral(this);
    }

    public override string Name => "int";

    public override double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context) => Remembered(arguments, context).Value;

    public override Expr ErrorOf(Expr call) => Expr.Call(error, call.Args);

    private (double Value, double Error) Remembered(ReadOnlySpan<double> arguments, EvaluationContext context)
    {
        Memo memo = context.MemoOf<Memo>(this);
        string key = new(MemoryMarshal.Cast<double, char>(arguments));
        if (memo.Results.TryGetValue(key, out var result))
            return result;
        result = Integrate(arguments, context);
        if (Interlocked.Increment(ref memo.Count) <= MostRemembered)
            memo.Results[key] = result;
        return result;
    }

    private (double Value, double Error) Integrate(ReadOnlySpan<double> arguments, EvaluationContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var frame = new Strip[3 * free + 4];
        double[] outer = new double[free], given = [.. arguments], at = new double[2 * (2 + placed.Count)];
        for (int i = 0; i < free; i++)
        {
            outer[i] = given[2 * i] + given[2 * i + 1];
            (frame[3 * i], frame[3 * i + 1], frame[3 * i + 2]) = (new(outer, i, true), new(given, 2 * i, true), new(given, 2 * i + 1, true));
        }

        places.Run(1, frame, Strips.Over(at, at.Length), context);
        Point from = new(at[0], at[1]), to = new(at[2], at[3]);
        double length = to - from;
        if (length == 0 || !double.IsFinite(length))
            return (length == 0 ? 0 : double.NaN, 0);
        if (length < 0)
            (from, to) = (to, from);

        (double value, double bound) = AdaptiveQuadrature.Integrate(from, to, Marks(from, to, at, outer, context), (bases, offsets, steps) =>
        {
            double[] points = new double[steps.Length], results = new double[2 * steps.Length];
            for (int j = 0; j < points.Length; j++)
                points[j] = bases[j] + (offsets[j] + steps[j]);
            (frame[^4], frame[^3], frame[^2], frame[^1]) = (points, bases, offsets, steps);
            integrand.Run(points.Length, frame, Strips.Over(results, 2), context);
            context.Spend(16L * points.Length);
            return results;
        });
        return (Math.Sign(length) * value, bound);
    }

    private Mark[] Marks(Point from, Point to, double[] at, double[] outer, EvaluationContext context)
    {
        static Mark MarkOf(Point place, Defect defect) => new(place, Exponent: defect == Defect.Branch ? 0 : null);

        List<Mark> marks = [.. placed.Select((defect, i) => MarkOf(new(at[4 + 2 * i], at[5 + 2 * i]), defect)).Where(mark => double.IsFinite(mark.At.Value))];
        double a = from.Value, b = to.Value, rounding = 64 * Rounding.Unit * Math.Max(Math.Abs(a), Math.Abs(b));
        int exact = marks.Count;
        foreach ((Zeros zeros, Defect defect) in sought)
        {
            foreach (double root in zeros.In(a, b, outer, marks.Select(mark => mark.At.Value), context))
            {
                int same = marks.FindIndex(0, exact, mark => Math.Abs(mark.At.Value - root) <= rounding);
                marks.Add(MarkOf(same >= 0 ? marks[same].At : root == a ? from : root == b ? to : new(root), defect));
            }
        }

        // A graded rule looks at every scale around its mark, so the search need not.
        double[] graded = [.. marks.Where(mark => mark.IsGraded).Select(mark => mark.At.Value)];
        double[] cuts = [.. marks.Select(mark => mark.At.Value).Where(place => place > a && place < b).Append(a).Append(b).Distinct().Order()];
        double[] anchors = [from.Anchor, to.Anchor, .. marks.Select(mark => mark.At.Anchor)];
        foreach (double edge in features.Cells(cuts, graded, outer, context).Select(cell => cell.Low).Except(cuts))
        {
            double anchor = anchors.MinBy(anchor => Math.Abs(edge - anchor));
            marks.Add(new(new(anchor, edge - anchor)));
        }

        Mark[] sorted = [.. marks];
        Grading.Sort(sorted);
        return sorted;
    }

    private sealed class Memo
    {
        public int Count;

        public ConcurrentDictionary<string, (double Value, double Error)> Results { get; } = new(StringComparer.Ordinal);
    }

    private sealed class ErrorOfIntegral(KnownIntegral integral) : OpaqueFunction
    {
        public override string Name => "error of int";

        public override double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context) => integral.Remembered(arguments, context).Error;
    }
}
