namespace Urysohn.Numerics;

/// <summary>What the fall of a function's Chebyshev coefficients says about the polynomial that would resolve it.</summary>
internal static class Decay
{
    /// <summary>The largest of the last <paramref name="count"/> coefficients.</summary>
    public static double Tail(ReadOnlySpan<double> coefficients, int count) =>
        Vectors.MaxAbs(coefficients[Math.Max(0, coefficients.Length - count)..]);

    /// <summary>
    /// How many coefficients lie above <paramref name="target"/>, their fall being extended if need be; +∞ if they do not fall.
    /// </summary>
    public static double OrderFor(ReadOnlySpan<double> coefficients, double target)
    {
        int n = coefficients.Length, above = n;
        while (above > 0 && Math.Abs(coefficients[above - 1]) <= target)
            above--;
        if (above <= n - 2 || above == 0)
            return above;

        // Pairs, since a symmetric function has every other coefficient zero.
        int gap = Math.Max(2, n / 4);
        double last = Tail(coefficients, 2), rate = Math.Log(Tail(coefficients, 2 + gap) / last) / gap;
        return rate > 0.02 ? n - 1 + Math.Log(last / target) / rate : double.PositiveInfinity;
    }
}
