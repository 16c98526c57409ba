using System.Numerics;

namespace Urysohn.Numerics;

/// <summary>
/// Bessel functions of real order up to 1000. K at x and at −ix comes from Temme's methods and the upward recurrence. That
/// gives K and Y, and J where it oscillates; the solutions that decay with the order come from a Wronskian.
/// </summary>
internal static class Bessel
{
    private const double MaxOrder = 1000;

    // The lowest whole orders stand in kernels and in their derivatives.
    private static readonly TabulatedFunction[] JTables = Tables(AnyJ), YTables = Tables(AnyY);
    private static readonly TabulatedFunction[] ITables = Tables(AnyI), KTables = Tables(AnyK);

    public static double J(double nu, double x) =>
        !(Math.Abs(nu) <= MaxOrder) || double.IsNaN(x) ? double.NaN
        : x < 0 ? Parity(nu) * J(nu, -x)
        : nu < 0 ? Term(double.CosPi(nu), J, -nu, x) + Term(double.SinPi(nu), Y, -nu, x)
        : IsTabulated(nu) ? JTables[(int)nu].At(x) : AnyJ(nu, x);

    public static double Y(double nu, double x) =>
        !(Math.Abs(nu) <= MaxOrder && x >= 0) ? double.NaN
        : nu < 0 ? Term(double.CosPi(nu), Y, -nu, x) - Term(double.SinPi(nu), J, -nu, x)
        : IsTabulated(nu) ? YTables[(int)nu].At(x) : AnyY(nu, x);

    public static double I(double nu, double x) =>
        !(Math.Abs(nu) <= MaxOrder) || double.IsNaN(x) ? double.NaN
        : x < 0 ? Parity(nu) * I(nu, -x)
        : nu < 0 ? I(-nu, x) - Term(2 / Math.PI * double.SinPi(nu), K, -nu, x)
        : IsTabulated(nu) ? ITables[(int)nu].At(x) : AnyI(nu, x);

    public static double K(double nu, double x) =>
        !(Math.Abs(nu) <= MaxOrder && x >= 0) ? double.NaN
        : IsTabulated(Math.Abs(nu)) ? KTables[(int)Math.Abs(nu)].At(x) : AnyK(Math.Abs(nu), x);

    private static TabulatedFunction[] Tables(Func<double, double, double> function) =>
        [new(x => function(0, x)), new(x => function(1, x)), new(x => function(2, x)), new(x => function(3, x))];

    private static bool IsTabulated(double nu) => nu is 0 or 1 or 2 or 3;

    private static double Parity(double nu) => double.IsInteger(nu) ? double.CosPi(nu) : double.NaN;

    /// <summary>A term of a reflection formula. A zero factor wins over an infinite function.</summary>
    private static double Term(double factor, Func<double, double, double> function, double nu, double x) =>
        factor == 0 ? 0 : factor * function(nu, x);

    private static double AnyJ(double nu, double x)
    {
        if (SeriesIsShort(nu, x))
            return Series(nu, x, -1);
        if (double.IsInfinity(x))
            return 0;
        var (h, next) = Hankel(nu, x);
        return nu <= x ? h.Real
            : double.IsFinite(next.Imaginary) ? 2 / (Math.PI * x) / (Ratio(nu, x, -1) * h.Imaginary - next.Imaginary) : 0;
    }

    private static double AnyY(double nu, double x)
    {
        double y = double.IsInfinity(x) ? 0 : Hankel(nu, x).Value.Imaginary;
        return double.IsFinite(y) ? y : double.NegativeInfinity;
    }

    private static double AnyI(double nu, double x)
    {
        if (SeriesIsShort(nu, x))
            return Series(nu, x, 1);
        if (x > 1300)
            return double.PositiveInfinity;
        var (k, next) = ScaledK(nu, x);
        return double.IsFinite(next) ? Math.Exp(Excess(x)) / (x * (next + Ratio(nu, x, 1) * k)) : 0;
    }

    private static double AnyK(double nu, double x)
    {
        double k = x > 1300 ? 0 : ScaledK(nu, x).Value * Math.Exp(-Excess(x));
        return double.IsFinite(k) ? k : double.PositiveInfinity;
    }

    private static bool SeriesIsShort(double nu, double x) => x == 0 || (x * x <= 2 * (nu + 1) && nu <= 170);

    /// <summary>The power series of J (sign −1) or I (sign +1).</summary>
    private static double Series(double nu, double x, int sign)
    {
        double sum = 1;
        for (int k = 16; k > 0; k--)
            sum = 1 + sign * x * x / (4 * k * (nu + k)) * sum;
        return sum * Math.Pow(x / 2, nu) / (nu < 1 ? GammaFunctions.Gamma(nu + 1) : nu * GammaFunctions.Gamma(nu));
    }

    /// <summary>J or I of order ν + 1 over that of order ν, by the downward recurrence.</summary>
    private static double Ratio(double nu, double x, int sign)
    {
        double ratio = 0;
        for (int k = 20 + (int)(7 * Math.Sqrt(x)); k > 0; k--)
            ratio = x / (2 * (nu + k) + sign * x * ratio);
        return ratio;
    }

    /// <summary>J + iY of orders ν and ν + 1, from H_μ(x) = (2/π) e^(−iπ(μ+1)/2) K_μ(−ix).</summary>
    private static (Complex Value, Complex Next) Hankel(double nu, double x)
    {
        double mu = nu - Math.Ceiling(nu - 0.5);
        var (k, next) = LowOrderK(mu, new(0, -x));
        Complex factor = new Complex(-double.SinPi(mu / 2), -double.CosPi(mu / 2))
            * Complex.FromPolarCoordinates(2 / Math.PI, x > 1 ? x : 0);
        return Upward(mu, nu, x, -1, factor * k, factor * new Complex(next.Imaginary, -next.Real));
    }

    /// <summary>The part of x that is left out of e^(−x) during the recurrence, lest it underflow.</summary>
    private static double Excess(double x) => Math.Max(x - 650, 0);

    /// <summary>K of orders ν and ν + 1, times e^Excess(x).</summary>
    private static (double Value, double Next) ScaledK(double nu, double x)
    {
        double mu = nu - Math.Ceiling(nu - 0.5), factor = x > 1 ? Math.Exp(Excess(x) - x) : 1;
        var (k, next) = LowOrderK(mu, x);
        (k, next) = Upward(mu, nu, x, 1, factor * k.Real, factor * next.Real);
        return (k.Real, next.Real);
    }

    private static (Complex Value, Complex Next) Upward(double mu, double nu, double x, int sign, Complex value, Complex next)
    {
        for (double order = mu + 1; order < nu + 0.5; order++)
            (value, next) = (next, 2 * order / x * next + sign * value);
        return (value, next);
    }

    /// <summary>K_μ(z) and K_μ₊₁(z) for |μ| ≤ 1/2, times e^z if |z| > 1.</summary>
    private static (Complex Value, Complex Next) LowOrderK(double mu, Complex z) =>
        z.Magnitude > 1 ? TemmeRecurrence(mu, z) : TemmeSeries(mu, z);

    /// <summary>Temme's series, whose terms stay finite as μ → 0.</summary>
    private static (Complex Value, Complex Next) TemmeSeries(double mu, Complex z)
    {
        var (even, odd) = GammaFunctions.Reciprocal(mu);
        Complex log = new(Math.Log(2) - Math.Log(z.Magnitude), -z.Phase), sigma = mu * log;
        Complex power = Complex.FromPolarCoordinates(Math.Pow(z.Magnitude / 2, -mu), sigma.Imaginary), inverse = 1 / power;
        Complex sinhOverMu = mu == 0 ? log
            : Math.Abs(sigma.Real) > 1 ? (power - inverse) / (2 * mu)
            : new Complex(Math.Sinh(sigma.Real) * Math.Cos(sigma.Imaginary), Math.Cosh(sigma.Real) * Math.Sin(sigma.Imaginary)) / mu;

        // 1/Γ(1 + μ) and 1/Γ(1 − μ). Their product is sin(πμ)/(πμ).
        double plus = even + mu * odd, minus = even - mu * odd;
        Complex f = (even * sinhOverMu - odd * (power + inverse) / 2) / (plus * minus), p = power / (2 * plus), q = inverse / (2 * minus);
        Complex value = f, next = p;
        double c = 1, quarterSquare = (z * z).Real / 4;
        for (int k = 1; k <= 11; k++)
        {
            f = (k * f + p + q) / (k * k - mu * mu);
            (p, q, c) = (p / (k - mu), q / (k + mu), c * quarterSquare / k);
            value += c * f;
            next += c * (p - k * f);
        }

        return (value, 2 * next / z);
    }

    /// <summary>
    /// Miller's algorithm on the confluent functions U(μ + ½ + k, 2μ + 1, 2z), as ratios. They fall like exp(−2√(k|z|)) or
    /// faster.
    /// </summary>
    private static (Complex Value, Complex Next) TemmeRecurrence(double mu, Complex z)
    {
        Complex ratio = 0, sum = 1;
        for (int k = 12 + (int)(360 / (z.Magnitude + z.Real)); k > 0; k--)
        {
            ratio = (k - 0.5 - mu) * (k - 0.5 + mu) / k / (2 * (z + k) - (k + 1) * ratio);
            sum = 1 + ratio * sum;
        }

        Complex value = Complex.Sqrt(Math.PI / 2 / z) / sum;
        return (value, value * (1 + (mu + 0.5 - ratio) / z));
    }
}
