namespace Urysohn.Numerics;

/// <summary>Γ and its logarithmic derivatives.</summary>
internal static class GammaFunctions
{
    // The Taylor coefficients of 1/Γ(1 + μ), computed with mpmath.
    private static ReadOnlySpan<double> EvenTerms =>
    [
        1.0, -0.6558780715202539, 0.16653861138229148, -0.009621971527876973,
        -0.0011651675918590652, 0.0001280502823881162, -1.2504934821426706e-06, -2.056338416977607e-07,
        5.002007644469223e-09, 1.0434267116911005e-10, -3.696805618642206e-12,
    ];

    private static ReadOnlySpan<double> OddTerms =>
    [
        0.5772156649015329, -0.04200263503409524, -0.04219773455554433, 0.0072189432466631,
        -0.00021524167411495098, -2.013485478078824e-05, 1.133027231981696e-06, 6.116095104481416e-09,
        -1.18127457048702e-09, 7.782263439905071e-12, 5.100370287454476e-13,
    ];

    // The Bernoulli numbers B₂, B₄, …
    private static ReadOnlySpan<double> Bernoulli =>
        [1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510, 43867.0 / 798];

    /// <summary>Γ(x), from Γ(1 + μ) with |μ| ≤ 1/2 by a product in double length.</summary>
    public static double Gamma(double x)
    {
        if (x <= 0 && double.IsInteger(x))
            return double.PositiveInfinity;
        if (!(Math.Abs(x) < 172))
            return x > 0 ? double.PositiveInfinity : double.IsFinite(x) ? 0 : double.NaN;

        double whole = Math.Round(x), mu = x - whole;
        var (even, odd) = Reciprocal(mu);
        DoubleDouble product = 1;
        for (double k = 1; k < whole; k++)
            product *= mu + k;
        for (double k = whole; k <= 0; k++)
            product *= mu + k;
        double size = double.IsFinite(product.High) ? product.High : double.PositiveInfinity;
        return whole > 0 ? size / (even + mu * odd) : 1 / (size * (even + mu * odd));
    }

    /// <summary>1/Γ(1 ± μ) = Even ± μ·Odd, for |μ| ≤ 1/2.</summary>
    public static (double Even, double Odd) Reciprocal(double mu)
    {
        double even = 0, odd = 0;
        for (int k = EvenTerms.Length - 1; k >= 0; k--)
            (even, odd) = (even * (mu * mu) + EvenTerms[k], odd * (mu * mu) + OddTerms[k]);
        return (even, odd);
    }

    /// <summary>Derivative n + 1 of log Γ, for n = 0, 1, … 170.</summary>
    public static double Polygamma(double n, double x)
    {
        if (!(double.IsInteger(n) && n is >= 0 and <= 170 && x > double.NegativeInfinity))
            return double.NaN;
        if (x <= 0 && double.IsInteger(x))
            return n % 2 == 0 ? double.NegativeInfinity : double.PositiveInfinity;

        // For x < 0 the terms of Σ (x + k)^−(n+1) with x + k < 0 are a difference of two such sums.
        double sign = n % 2 == 0 ? -1 : 1;
        double sum = x > 0 ? Zeta(n, x) : Zeta(n, x - Math.Floor(x)) + sign * (Zeta(n, Math.Ceiling(x) - x) - Zeta(n, 1 - x));
        return sign * Gamma(n + 1) * sum;
    }

    /// <summary>Hurwitz's ζ(n + 1, x) for x > 0 by the Euler–Maclaurin formula, and −ψ(x) for n = 0.</summary>
    private static double Zeta(double n, double x)
    {
        double shift = Math.Max(0, Math.Ceiling(10 + n - x)), y = x + shift;
        double tail = 0.5, factor = (n + 1) / (2 * y);
        for (int k = 1; k <= Bernoulli.Length; k++)
        {
            tail += Bernoulli[k - 1] * factor;
            factor *= (n + 2 * k) * (n + 2 * k + 1) / ((2 * k + 1) * (2 * k + 2) * y * y);
        }

        double sum = tail * Math.Pow(y, -n - 1) + (n == 0 ? 0 : Math.Pow(y, -n) / n);
        for (double k = shift - 1; k >= 0; k--)
            sum += n == 0 ? 1 / (x + k) : Math.Pow(x + k, -n - 1);
        return n == 0 ? sum - Math.Log(y) : sum;
    }
}
