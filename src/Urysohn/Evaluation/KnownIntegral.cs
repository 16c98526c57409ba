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
    private readonly Routine integrand, limits;
    private readonly MarkFinder finder;
    private readonly Lazy<Mark[]>? standing;
    private readonly OpaqueFunction error;

    public KnownIntegral(Expr integral, KnownIntegrals others)
    {
        // The bound variable may share its name with one that is free in a limit.
        Expr t = Expr.Variable(integral.Name + "'"), k = integral[0].Substitute(Expr.Variable(integral.Name), t);
        Expr[] outer = [.. integral.Variables.Select(Expr.Variable)];
        Expr[] inputs = [.. outer.Append(t).SelectMany(Offsets.Parts), Offsets.Step(t.Name)];

        // Adaptivity sees a true pole without help, and a removable one matters only if a node can hit it.
        bool IsEasyToHit(Expr g) => g.IsAffineIn(t) || outer.Any(s => Zeros.VanishesWhereEqual(g, s, t));
        Roughness[] rough = [.. Roughness.Of(k).Where(r => r.Defect != Defect.Pole || IsEasyToHit(r.Argument))];
        Expr value = Offsets.Apply(k, rough.Select(r => r.Argument).ToHashSet(), t.Name, others);
        free = outer.Length;
        error = new ErrorOfIntegral(this);
        integrand = new Routine([value, Expr.Of(Op.OrZero, Rounding.Bound(value, Offsets.IsAnchor))], inputs);
        limits = Offsets.Points(integral.Args[1..], inputs, others);

        // Between fixed limits, what depends on t alone is found once.
        (Expr lower, Expr upper) = (integral[1], integral[2]);
        bool IsStanding(Expr node) => lower.IsConstant && upper.IsConstant && node.Variables.Length == 1;
        MarkFinder Finder(bool isStanding) => new(
            rough.Where(r => IsStanding(r.Argument) == isStanding),
            Features.Of(k).Where(feature => IsStanding(feature) == isStanding),
            t,
            isStanding ? [] : outer,
            inputs,
            others);

        finder = Finder(isStanding: false);
        if (lower.IsConstant && upper.IsConstant)
        {
            Point from = new(Math.Min(lower.Value, upper.Value)), to = new(Math.Max(lower.Value, upper.Value));
            standing = new(() => Finder(isStanding: true).Find(from, to, [], [], [], new EvaluationContext()));
        }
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
        double[] outer = new double[free], given = [.. arguments], at = new double[4];
        for (int i = 0; i < free; i++)
        {
            outer[i] = given[2 * i] + given[2 * i + 1];
            frame[3 * i] = new(outer, i, IsUniform: true);
            frame[3 * i + 1] = new(given, 2 * i, IsUniform: true);
            frame[3 * i + 2] = new(given, 2 * i + 1, IsUniform: true);
        }

        limits.Run(1, frame, Strips.Over(at, at.Length), context);
        Point from = new(at[0], at[1]), to = new(at[2], at[3]);
        double length = to - from;
        if (length == 0 || !double.IsFinite(length))
            return (length == 0 ? 0 : double.NaN, 0);
        if (length < 0)
            (from, to) = (to, from);

        Mark[] marks = finder.Find(from, to, standing?.Value ?? [], frame, outer, context);
        (double value, double bound) = AdaptiveQuadrature.Integrate(from, to, marks, (bases, offsets, steps) =>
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

    private sealed class Memo
    {
        public int Count;

        public ConcurrentDictionary<string, (double Value, double Error)> Results { get; } = new(StringComparer.Ordinal);
    }

    private sealed class ErrorOfIntegral(KnownIntegral integral) : OpaqueFunction
    {
        public override string Name => "error of int";

        public override double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context) =>
            integral.Remembered(arguments, context).Error;
    }
}
