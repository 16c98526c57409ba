using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Measures the power α with which an integrand grows towards a curve, like the distance to the power −α.</summary>
internal static class Singularity
{
    /// <summary>The distances at which it is sampled: so small that only the leading power counts.</summary>
    private const double Near = 1e-30, Nearer = 1e-60, Ratio = 1e30;

    /// <summary>A measured power between these is taken for 1.</summary>
    private const double AlmostOne = 0.999, JustOverOne = 1.001;

    /// <summary>The largest α that is met on the curve; 0 if the integrand stays bounded.</summary>
    /// <param name="k">The integrand as a function of s and t.</param>
    /// <param name="delicate">Its nodes that must keep their digits near zero.</param>
    /// <param name="curve">The curve.</param>
    /// <param name="region">The region of the integral.</param>
    /// <exception cref="EquationException">The integrand is not integrable along the curve.</exception>
    public static double Exponent(Expr k, IReadOnlySet<Expr> delicate, Curve curve, Region region)
    {
        Expr[] inputs = [.. Offsets.Parts(S), .. Offsets.Parts(T), Offsets.Step(T.Name)];
        Routine kernel = new([Offsets.Apply(k, delicate, T.Name, new KnownIntegrals())], inputs);
        double exponent = 0;
        foreach (double s in Zeros.Spread(region.Domain.Start, region.Domain.End, 9))
        {
            (double lower, double upper) = region.LimitsAt(s);
            foreach (double t in Crossings(curve, s, lower, upper, region.Context).Where(t => t >= lower && t <= upper))
            {
                double[] beside = Beside(kernel, s, t, region);
                double left = t > lower ? Power(beside[0], beside[1]) : 0, right = t < upper ? Power(beside[2], beside[3]) : 0;
                exponent = Math.Max(exponent, Math.Max(left, right));
                if (exponent >= AlmostOne)
                {
                    bool isOdd = t > lower && t < upper && beside[1] * beside[3] < 0;
                    throw NotIntegrable(curve, exponent, isCauchy: isOdd && exponent < JustOverOne, region);
                }
            }
        }

        return exponent;
    }

    private static List<double> Crossings(Curve curve, double s, double lower, double upper, EvaluationContext context) =>
        curve.Root is not null ? [new KnownFunction(curve.Root, S).At(s)]
        : upper > lower ? new Zeros(curve.Argument, T, S).In(lower, upper, [s], [], context)
        : [];

    /// <summary>The kernel near t and nearer, on the left and then on the right.</summary>
    private static double[] Beside(Routine kernel, double s, double t, Region region)
    {
        double[] steps = Array.ConvertAll([-Near, -Nearer, Near, Nearer], step => step * region.Domain.Length);
        double[] points = Array.ConvertAll(steps, step => t + step), values = new double[steps.Length];
        Strip target = Strips.Uniform(s), source = Strips.Uniform(t), none = Strips.Uniform(0);
        kernel.Run(steps.Length, [target, target, none, points, source, none, steps], [values], region.Context);
        return values;
    }

    private static double Power(double near, double nearer) =>
        Math.Log(Math.Abs(nearer / near)) / Math.Log(Ratio) is > 0 and var power ? power : 0;

    private static EquationException NotIntegrable(Curve curve, double exponent, bool isCauchy, Region region)
    {
        string place = $"{region.Domain.Show(curve.Argument, region.Port.Letter)} = 0";
        string power = FormattableString.Invariant($"-{exponent:G3}");
        return new(isCauchy
            ? $"the kernel has a pole where {place}: it is a Cauchy kernel, not integrable but as a principal value. "
                + "Such equations are not solved."
            : $"the kernel is not integrable where {place}: it grows like the distance to the power {power}, so the integral diverges. "
                + "Powers above -1 and logarithms are solved.");
    }
}
