using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>Finds where a known function of one variable vanishes, whether it crosses zero there or only touches it.</summary>
internal sealed class Zeros
{
    private const int EvenSamples = 256, SamplesInCell = 32;

    /// <summary>Zero samples that span less than this share of the interval are one root; more are a stretch where g is zero.</summary>
    private const double OneRoot = 1e-6;

    private readonly KnownFunction value, slope;
    private readonly FeatureSearch features;

    /// <param name="g">The function.</param>
    /// <param name="t">Its variable.</param>
    /// <param name="others">Its further variables, which each search holds fixed.</param>
    public Zeros(Expr g, Expr t, params IReadOnlyList<Expr> others)
    {
        value = new KnownFunction([g, Tolerance(g)], [t, .. others]);
        slope = new KnownFunction(g.HasIntegral ? 0 : g.Differentiate(t), [t, .. others]);
        features = new FeatureSearch(Features.Of(g).Where(feature => feature.DependsOn(t)), t, others);
    }

    /// <summary>The size up to which a computed value of g may be a zero: twice its rounding error.</summary>
    public static Expr Tolerance(Expr g) => 2 * Rounding.Unit * Rounding.Bound(g, _ => false);

    /// <summary>The root of a + b·t.</summary>
    public static Expr OfAffine(Expr g, Expr t) => -g.Substitute(t, 0) / g.Differentiate(t);

    /// <summary>Whether g is zero wherever t = s, tried at a few points of <paramref name="range"/>, or of several scales.</summary>
    public static bool VanishesWhereEqual(Expr g, Expr s, Expr t, Interval? range = null)
    {
        Expr along = g.Substitute(t, s);
        if (along.HasIntegral || !g.DependsOn(s) || !g.DependsOn(t))
            return false;

        // The numbers are arbitrary: all that matters is that no formula is likely to single them out.
        double[] points = range is var (low, high) ? [.. Spread(low, high, 5)] : [0.0137, 0.291, 0.737, 5.13];
        Expr[] variables = [.. along.Variables.Select(Expr.Variable)];
        Strip[] inputs = [.. variables.Select((v, i) => v.Equals(s) ? points : Strips.Uniform(0.41 + 0.07 * i))];
        double[] results = new KnownFunction([along, Tolerance(along)], variables).Evaluate(points.Length, new EvaluationContext(), inputs);
        int[] finite = [.. Enumerable.Range(0, points.Length).Where(i => double.IsFinite(results[i]))];
        return finite.Length > 0 && finite.All(i => Math.Abs(results[i]) <= results[points.Length + i]);
    }

    /// <summary>Points across an interval that avoid its ends and its simple fractions, where coincidences happen.</summary>
    public static IEnumerable<double> Spread(double a, double b, int count) =>
        Enumerable.Range(0, count).Select(i => a + (b - a) * (i + 0.4142135) / count);

    /// <summary>The roots between samples of opposite sign, and the samples that are zero between two that are not.</summary>
    public static IEnumerable<double> Crossings(double[] points, double[] values, Func<double, double> g)
    {
        for (int i = 0; i < points.Length; i++)
        {
            if (values[i] == 0 && (i == 0 || values[i - 1] != 0) && (i == points.Length - 1 || values[i + 1] != 0))
                yield return points[i];
            else if (i > 0 && ((values[i - 1] < 0 && values[i] > 0) || (values[i - 1] > 0 && values[i] < 0)))
                yield return Roots.Bracketed(g, points[i - 1], points[i], values[i - 1], values[i]);
        }
    }

    /// <summary>The zeros in [a, b], ends included. <paramref name="hints"/> are places where g itself has a kink.</summary>
    public List<double> In(double a, double b, double[] others, IEnumerable<double> hints, EvaluationContext context)
    {
        double[] Values(KnownFunction function, double[] points) =>
            function.Evaluate(points.Length, context, [points, .. others.Select(Strips.Uniform)]);

        double[] cuts = [.. hints.Where(hint => hint > a && hint < b).Append(a).Append(b).Distinct().Order()];
        double[] edges = [.. features.Cells(cuts, [], others, context).Select(cell => cell.Low), b];
        double[] samples = [.. edges.Zip(edges.Skip(1), (low, high) => Spread(low, high, SamplesInCell)).SelectMany(inside => inside)
            .Concat(Spread(a, b, EvenSamples)).Concat(edges).Distinct().Order()];

        // Between two samples the function may turn, and touch or cross zero unseen.
        samples = [.. samples.Concat(Crossings(samples, Values(slope, samples), t => Values(slope, [t])[0])).Distinct().Order()];
        double[] results = Values(value, samples);
        for (int i = 0; i < samples.Length; i++)
        {
            if (Math.Abs(results[i]) <= results[samples.Length + i] && double.IsFinite(results[i]))
                results[i] = 0;
        }

        List<double> roots = BlurredRoots(samples, results, cuts, OneRoot * (b - a));
        roots.AddRange(Crossings(samples, results, t => Values(value, [t])[0]));
        return roots;
    }

    /// <summary>A few zero samples in a row are one root, met by rounding. A cut among them is the likeliest place.</summary>
    private static List<double> BlurredRoots(double[] samples, double[] values, double[] cuts, double widest)
    {
        List<double> roots = [];
        for (int i = 0, end; i < samples.Length; i = Math.Max(end, i + 1))
        {
            end = i;
            while (end < samples.Length && values[end] == 0)
                end++;
            if (end - i > 1 && samples[end - 1] - samples[i] < widest)
                roots.Add(samples[i..end].FirstOrDefault(cuts.Contains, samples[(i + end) / 2]));
        }

        return roots;
    }
}
