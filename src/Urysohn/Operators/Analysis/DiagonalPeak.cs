using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Measures a narrow peak of a kernel along t = s, such as that of exp(−((s − t)/w)²).</summary>
internal static class DiagonalPeak
{
    /// <summary>The steps from t = s grow by √2, so this many span fifteen decades.</summary>
    private const int Steps = 100;

    /// <summary>A peak is narrow if this many fit in the domain, and on its side of t = s. Plain panels resolve a wider one.</summary>
    private const double InDomain = 24, InSide = 16;

    /// <summary>A relative change below this may be rounding.</summary>
    private const double Flat = 1e-9;

    /// <summary>The least distance from t = s within which a feature makes half of its whole change; +∞ if that is not small.</summary>
    public static double Width(Expr[] features, Region region)
    {
        if (features.Length == 0)
            return double.PositiveInfinity;
        KnownFunction values = new(features, S, T);
        double width = double.PositiveInfinity;
        foreach (double s in Zeros.Spread(region.Domain.Start, region.Domain.End, 5))
        {
            (double lower, double upper) = region.LimitsAt(s);
            if (lower <= s && s <= upper)
            {
                width = Math.Min(width, OnSide(values, s, lower - s, region.Context));
                width = Math.Min(width, OnSide(values, s, upper - s, region.Context));
            }
        }

        return width < region.Domain.Length / InDomain ? width : double.PositiveInfinity;
    }

    /// <summary>The same for t between s and s + reach.</summary>
    private static double OnSide(KnownFunction features, double s, double reach, EvaluationContext context)
    {
        double[] steps = [0, .. Enumerable.Range(1, Steps).Select(i => reach * Math.Pow(2, (i - Steps) / 2.0))];
        double[] samples = features.Evaluate(steps.Length, context, Strips.Uniform(s), Array.ConvertAll(steps, step => s + step));
        double width = double.PositiveInfinity;
        foreach (double[] profile in samples.Chunk(steps.Length).Where(profile => profile.All(double.IsFinite)))
        {
            double change = profile.Max(value => Math.Abs(value - profile[0]));
            int beyond = Array.FindIndex(profile, value => Math.Abs(value - profile[0]) > change / 2);
            if (beyond > 1 && change > Flat * Math.Abs(profile[0]) && Math.Abs(steps[beyond]) < Math.Abs(reach) / InSide)
                width = Math.Min(width, Math.Abs(steps[beyond - 1]));
        }

        return width;
    }
}
