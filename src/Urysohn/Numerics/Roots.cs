namespace Urysohn.Numerics;

/// <summary>Zeros of functions of one variable.</summary>
internal static class Roots
{
    /// <summary>
    /// A zero of f between a and b, where f has the values fa and fb of opposite sign; or, where f has none, one of the
    /// two neighbouring doubles between which it changes sign. NaN counts as the sign of fb.
    /// </summary>
    public static double Bracketed(Func<double, double> f, double a, double b, double fa, double fb)
    {
        if (fa == 0 || fb == 0)
            return fa == 0 ? a : b;

        // False position with the Illinois weights. Every fourth step halves the number of doubles in the bracket
        // unless the three before it did, so no f takes more than 4 · 64 steps.
        double weightA = 1, weightB = 1;
        Int128 checkpoint = Count(a, b);
        bool? movedA = null;
        for (int step = 1; Count(a, b) > 1; step++)
        {
            double x = a + (b - a) / (1 - weightB * fb / (weightA * fa));
            if (!double.IsFinite(x) || (step % 4 == 0 && 2 * Count(a, b) > checkpoint))
                x = AtRank((long)(((Int128)Rank(a) + Rank(b)) / 2));
            x = Math.Clamp(x, Math.BitIncrement(Math.Min(a, b)), Math.BitDecrement(Math.Max(a, b)));

            double fx = f(x);
            if (fx == 0)
                return x;
            if (fa < 0 ? fx < 0 : fx > 0)
                (a, fa, weightA, weightB, movedA) = (x, fx, 1, movedA == true ? weightB / 2 : 1, true);
            else
                (b, fb, weightB, weightA, movedA) = (x, fx, 1, movedA == false ? weightA / 2 : 1, false);
            if (step % 4 == 0)
                checkpoint = Count(a, b);
        }

        return Math.Abs(fb) < Math.Abs(fa) ? b : a;
    }

    private static Int128 Count(double a, double b) => Int128.Abs((Int128)Rank(b) - Rank(a));

    /// <summary>The place of x among all doubles, counted from zero.</summary>
    private static long Rank(double x) => (x < 0 ? -1 : 1) * BitConverter.DoubleToInt64Bits(Math.Abs(x));

    private static double AtRank(long rank) => Math.Sign(rank) * BitConverter.Int64BitsToDouble(Math.Abs(rank));
}
