using Urysohn.Expressions;

namespace Urysohn.Evaluation;

/// <summary>Samples features, and asks by interval bounds whether they do anything between the samples.</summary>
internal sealed class FeatureProbe(IReadOnlyList<Expr> features, IReadOnlyList<Expr> variables)
{
    /// <summary>Enough to scan an interval at 1/2000 of its length when the bounds say nothing, as for a delegate.</summary>
    private const int MostBoxes = 4096;

    private const int MostLevels = 44;

    private readonly KnownFunction values = new(features, variables);
    private readonly Enclosure bounds = new(features, variables);

    public int Count => features.Count;

    /// <summary>
    /// The least scale of each feature. A logarithm or a sine that stays near zero is linear in its argument and hides
    /// nothing; measured on its own scale, its rounding would look like a feature.
    /// </summary>
    public double[] LeastScales() => [.. features.Select(feature => IsLinearNearZero(feature.Op) ? 1e-6 : 1e-300)];

    public double[] Sample(int count, EvaluationContext context, params ReadOnlySpan<Strip> points) =>
        values.Evaluate(count, context, points);

    /// <summary>What samples allow: their range, and a tenth of the feature's scale on each side.</summary>
    public static Interval Allowed(ReadOnlySpan<double> samples, double scale)
    {
        (double low, double high) = (samples[0], samples[0]);
        foreach (double sample in samples)
            (low, high) = (Math.Min(low, sample), Math.Max(high, sample));
        return new(low - scale / 10, high + scale / 10);
    }

    /// <summary>A point of the box where some feature leaves its allowed range, or null if none is found.</summary>
    /// <param name="box">The range of each variable.</param>
    /// <param name="allowed">For each feature; one with NaN ends allows everything.</param>
    /// <param name="context">The context of the evaluations.</param>
    public double[]? FindEscape(Interval[] box, Interval[] allowed, EvaluationContext context)
    {
        var ranges = new Interval[Count];
        List<Interval[]> level = [box];
        for (int depth = 0, seen = 0; depth < MostLevels && seen < MostBoxes; depth++)
        {
            level.RemoveAll(part =>
            {
                bounds.Evaluate(part, ranges);
                for (int f = 0; f < Count; f++)
                {
                    if (ranges[f].Low < allowed[f].Low || ranges[f].High > allowed[f].High)
                        return false;
                }

                return true;
            });
            if (level.Count == 0)
                break;

            double[][] centres = [.. box.Select((_, v) => level.Select(part => Middle(part[v])).ToArray())];
            double[] samples = Sample(level.Count, context, [.. centres.Select(centre => new Strip(centre))]);
            for (int i = 0; i < samples.Length; i++)
            {
                if (samples[i] < allowed[i / level.Count].Low || samples[i] > allowed[i / level.Count].High)
                    return [.. centres.Select(centre => centre[i % level.Count])];
            }

            seen += level.Count;
            for (int v = 0; v < box.Length; v++)
            {
                if (box[v].High > box[v].Low)
                    level = [.. level.SelectMany(part => Halves(part, v))];
            }
        }

        return null;
    }

    public static double Middle(Interval range) => range.Low + (range.High - range.Low) / 2;

    public static Interval[][] Halves(Interval[] box, int variable)
    {
        Interval[] first = [.. box], second = [.. box];
        first[variable] = box[variable] with { High = Middle(box[variable]) };
        second[variable] = box[variable] with { Low = Middle(box[variable]) };
        return [first, second];
    }

    private static bool IsLinearNearZero(Op op) =>
        op is Op.Log or Op.Log1p or Op.Expm1 or Op.Erf or Op.Atan2 or (>= Op.Sin and <= Op.Atanh);
}
