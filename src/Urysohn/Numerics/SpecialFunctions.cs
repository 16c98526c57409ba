namespace Urysohn.Numerics;

/// <summary>Relatives of the exponential. Each is NaN outside its real domain and infinite at a pole.</summary>
internal static class SpecialFunctions
{
    private const double TwoOverRootPi = 1.1283791670955126;

    private static readonly TabulatedFunction ErfTable = new(x => x < 0.75 ? ErfSeries(x) : 1 - Erfc(x));

    // exp(−(k + ½)²/4), the weights of the rule in Erfc.
    private static readonly double[] Gaussian = [.. Enumerable.Range(0, 13).Select(k => Math.Exp(-(k + 0.5) * (k + 0.5) / 4))];

    private static readonly TabulatedFunction[] ExpIntegralTables =
        [new(x => AnyExpIntegral(1, x)), new(x => AnyExpIntegral(2, x)), new(x => AnyExpIntegral(3, x))];

    /// <summary>eˣ − 1. Near 0 the rounding of u = eˣ cancels in (u − 1)/log u (Kahan).</summary>
    public static double Expm1(double x)
    {
        double u = Math.Exp(x);
        return u == 1 ? x : Math.Abs(x) < 1 ? (u - 1) * (x / Math.Log(u)) : u - 1;
    }

    /// <summary>log(1 + x), with the rounding of 1 + x put back to first order.</summary>
    public static double Log1p(double x)
    {
        double u = 1 + x;
        return u > 0 && x < 2 ? Math.Log(u) + (x - (u - 1)) / u : Math.Log(u);
    }

    public static double Erf(double x) => Math.CopySign(Math.Abs(x) > 6 ? 1 : ErfTable.At(Math.Abs(x)), x);

    /// <summary>
    /// The midpoint rule of step 1/2 on erfc x = (2x/π) ∫₀^∞ exp(−x² − t²)/(x² + t²) dt, plus the residue at t = ix
    /// (Chiarella and Reichel). Its relative error is about exp(−4π²).
    /// </summary>
    public static double Erfc(double x)
    {
        if (x < 0.5)
            return 1 - Erf(x);
        if (x > 28)
            return 0;
        double square = x * x, sum = 0;
        for (int k = Gaussian.Length - 1; k >= 0; k--)
            sum += Gaussian[k] / (square + (k + 0.5) * (k + 0.5) / 4);
        double rule = x / Math.PI * sum * Math.Exp(-square);
        rule -= rule * Math.FusedMultiplyAdd(x, x, -square);
        return x < 2 * Math.PI ? rule + 2 / (1 + Math.Exp(4 * Math.PI * x)) : rule;
    }

    /// <summary>Eₙ(x) = ∫₁^∞ e^(−xt) t^(−n) dt, for x ≥ 0 and real n ≥ −1000.</summary>
    public static double ExpIntegral(double n, double x) => n is 1 or 2 or 3 ? ExpIntegralTables[(int)n - 1].At(x) : AnyExpIntegral(n, x);

    private static double ErfSeries(double x)
    {
        double sum = 0;
        for (int k = 16; k >= 0; k--)
            sum = 1.0 / (2 * k + 1) - x * x / (k + 1) * sum;
        return TwoOverRootPi * x * sum;
    }

    private static double AnyExpIntegral(double n, double x)
    {
        if (!(x >= 0 && n >= -1000 && double.IsFinite(n)))
            return double.NaN;
        if (x == 0)
            return n > 1 ? 1 / (n - 1) : double.PositiveInfinity;
        if (n <= 0)
            return (Math.Exp(-x) - (n == 0 ? 0 : n * AnyExpIntegral(n + 1, x))) / x;
        if (x >= 1)
            return ExpIntegralFraction(n, x);

        // Eₙ(x) = xⁿ⁻¹ (Eₙ(1) + ∫ₓ¹ e^(−t) t^(−n) dt), term by term. Unlike the usual series it has no poles at whole n.
        double leading = n < 1 ? Math.Pow(x, n) / x : Math.Pow(x, n - 1), log = Math.Log(x), sum = 0;
        if (double.IsInfinity(leading))
            return leading;
        for (int k = 19; k >= 0; k--)
        {
            double gap = k + 1 - n, power = Math.Pow(x, k);
            double integral = Math.Abs(gap * log) > 1 ? (leading - power) / gap : power * (gap == 0 ? -log : Expm1(-gap * log) / gap);
            sum = integral - sum / (k + 1);
        }

        return leading * ExpIntegralFraction(n, 1) + sum;
    }

    /// <summary>Legendre's continued fraction, from its tail. Cut at depth k, its error is about exp(−4√(kx)).</summary>
    private static double ExpIntegralFraction(double n, double x)
    {
        double tail = 0;
        for (int k = 14 + (int)(110 / x); k > 0; k--)
            tail = (n + k - 1) / (1 + k / (x + tail));
        return Math.Exp(-x) / (x + tail);
    }
}
