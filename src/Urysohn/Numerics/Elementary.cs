using System.Runtime.CompilerServices;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>
/// The elementary functions on lanes, to a few ulps: each reduces its argument and sums a Taylor series. An argument
/// beyond the reduction goes to <see cref="Math"/>. A lane's result never depends on the other lanes.
/// </summary>
internal static unsafe class Elementary<T>
    where T : unmanaged, ILanes<T>
{
    private const double TwoTo52 = 4503599627370496;

    // Adding it rounds to an integer, which then stands in the last bits of the sum.
    private const double Rounder = 1.5 * TwoTo52;

    // ln 2 in two parts. The first ends in 21 zero bits, so its product with an exponent is exact.
    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;

    // π/2 in three parts, 159 bits in all.
    private const double HalfPi = Math.PI / 2, HalfPiMiddle = 6.123233995736766e-17, HalfPiLow = -1.4973849048591698e-33;

    // Up to here the rounding of x·2/π moves the reduced angle less than 0.001 past π/4.
    private const double LargestAngle = 1e12;

    private const double SmallestNormal = 2.2250738585072014e-308;

    [MethodImpl(Inline)]
    public static T Exp(T x)
    {
        T r = ReduceByLn2(Clamp(x, -746, 710), out T n);
        return T.Scale(Expm1Series(r) + 1, n);
    }

    /// <summary>eˣ − 1 = 2ⁿ(eʳ − 1) + (2ⁿ − 1), halved and doubled because 2ⁿ alone may overflow.</summary>
    [MethodImpl(Inline)]
    public static T Expm1(T x)
    {
        T series = Expm1Series(ReduceByLn2(Clamp(x, -40, 710), out T n)), half = TwoTo(n - 1);
        return T.Select(T.Equal(n, 0), series, T.MultiplyAdd(half, series, half - 0.5) * 2);
    }

    /// <summary>log(1 + f) = 2 artanh s = f − s(f − R) for s = f/(2 + f).</summary>
    [MethodImpl(Inline)]
    public static T Log(T x)
    {
        T f = Fraction(x, out T n), s = f / (f + 2);
        T small = T.MultiplyAdd(s, ArtanhSeries(s * s) - f, n * Ln2Low);
        T result = T.MultiplyAdd(n, Ln2High, f + small);
        T ordinary = IsPositiveNormal(x);
        return T.All(ordinary) ? result : Mend(result, ordinary, x, &Math.Log);
    }

    /// <summary>log u for the rounded u = 1 + x, and the first-order term in what the rounding lost.</summary>
    [MethodImpl(Inline)]
    public static T Log1p(T x)
    {
        T u = x + 1;
        return Log(u) + (IsPositiveNormal(u) & ((x - (u - 1)) / u));
    }

    /// <summary>
    /// exp(y log x), with the logarithm and the product in two parts: exp turns their absolute error into a relative one.
    /// </summary>
    [MethodImpl(Hot)]
    public static T Power(T x, T y)
    {
        T f = Fraction(x, out T n), s = f / (f + 2), z = s * s;
        T twiceLost = T.Fused(-s, f, f - (s + s)) * ((T)1 - s);
        T whole = n * Ln2High, head = whole + (s + s);
        T tail = T.MultiplyAdd(s, ArtanhSeries(z), T.MultiplyAdd(twiceLost, z + 1, T.MultiplyAdd(n, Ln2Low, whole - head + (s + s))));
        T high = head + tail, low = head - high + tail;

        T product = y * high, rest = T.MultiplyAdd(y, low, T.Fused(y, high, -product));
        T r = ReduceByLn2(Clamp(product, -746, 710), out T k) + rest;
        T result = T.Scale(Expm1Series(r) + 1, k);

        // The logarithm is good to 1e-18, which an exponent of 128 makes into half an ulp.
        T ordinary = IsPositiveNormal(x) & T.LessOrEqual(T.Abs(y), 128);
        return T.All(ordinary) ? result : Mend(result, ordinary, x, y, &Math.Pow);
    }

    [MethodImpl(Inline)]
    public static T Sin(T x)
    {
        T r = ReduceByHalfPi(x, out T quadrant);
        T result = SinInQuadrant(r, quadrant), ordinary = T.LessOrEqual(T.Abs(x), LargestAngle);
        return T.All(ordinary) ? result : Mend(result, ordinary, x, &Math.Sin);
    }

    [MethodImpl(Inline)]
    public static T Cos(T x)
    {
        T r = ReduceByHalfPi(x, out T quadrant);
        T result = SinInQuadrant(r, quadrant + 1), ordinary = T.LessOrEqual(T.Abs(x), LargestAngle);
        return T.All(ordinary) ? result : Mend(result, ordinary, x, &Math.Cos);
    }

    [MethodImpl(Inline)]
    public static T Tan(T x)
    {
        T r = ReduceByHalfPi(x, out T quadrant), z = r * r;
        T sin = SinSeries(r, z), cos = CosSeries(z), odd = T.IsNegative(quadrant << 63);
        T result = T.Select(odd, -cos, sin) / T.Select(odd, sin, cos), ordinary = T.LessOrEqual(T.Abs(x), LargestAngle);
        return T.All(ordinary) ? result : Mend(result, ordinary, x, &Math.Tan);
    }

    /// <summary>For p/q = min(|x|, 1/|x|), atan(p/q) = atan c + atan((p − cq)/(q + cp)), with the nearest c of 0, ½ and 1.</summary>
    [MethodImpl(Inline)]
    public static T Atan(T x)
    {
        const double AtanOfHalf = 0.4636476090008061;
        T a = T.AtMost(T.Abs(x), 1e30), inverted = T.Less(1, a);
        T p = T.Select(inverted, 1, a), q = T.Select(inverted, a, 1);
        T middle = T.Less(q * 0.25, p), upper = T.Less(q * 0.75, p);
        T c = T.Select(upper, 1, middle & 0.5);
        T t = T.MultiplyAdd(-c, q, p) / T.MultiplyAdd(c, p, q), z = t * t, z4 = z * z * (z * z);
        T series = T.MultiplyAdd(Cubic(z, -1.0 / 19, 1.0 / 21, -1.0 / 23, 1.0 / 25), z4, Cubic(z, -1.0 / 11, 1.0 / 13, -1.0 / 15, 1.0 / 17));
        series = T.MultiplyAdd(series, z4, Cubic(z, -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9));
        T angle = T.Select(upper, Math.PI / 4, middle & AtanOfHalf) + T.MultiplyAdd(t * z, series, t);
        return T.Select(inverted, (T)HalfPi - (angle - HalfPiMiddle), angle) | SignBit(x);
    }

    [MethodImpl(Inline)]
    public static T Sinh(T x)
    {
        T e = Expm1(T.Abs(x));
        T result = ((e + e / (e + 1)) * 0.5) | SignBit(x), ordinary = T.LessOrEqual(T.Abs(x), 709);
        return T.All(ordinary) ? result : Mend(result, ordinary, x, &Math.Sinh);
    }

    [MethodImpl(Inline)]
    public static T Cosh(T x)
    {
        T e = Exp(T.Abs(x));
        T result = T.MultiplyAdd(e, 0.5, (T)0.5 / e), ordinary = T.LessOrEqual(T.Abs(x), 709);
        return T.All(ordinary) ? result : Mend(result, ordinary, x, &Math.Cosh);
    }

    [MethodImpl(Inline)]
    public static T Tanh(T x)
    {
        T e = Expm1(T.AtMost(T.Abs(x), 20) * 2); // tanh 20 rounds to 1
        return (e / (e + 2)) | SignBit(x);
    }

    /// <summary>2ⁿx for processors that have no instruction for it: in two steps, because 2ⁿ alone may be out of range.</summary>
    [MethodImpl(Inline)]
    public static T ScaleInHalves(T x, T n)
    {
        T half = T.Floor(n * 0.5);
        return x * TwoTo(half) * TwoTo(n - half);
    }

    /// <summary>The r of x = n ln 2 + r, |r| ≤ ½ ln 2.</summary>
    [MethodImpl(Inline)]
    private static T ReduceByLn2(T x, out T n)
    {
        n = T.MultiplyAdd(x, 1 / (Ln2High + Ln2Low), Rounder) - Rounder;
        return T.MultiplyAdd(n, -Ln2Low, T.MultiplyAdd(n, -Ln2High, x));
    }

    /// <summary>The r of x = nπ/2 + r, |r| ≤ π/4. The last bits of <paramref name="quadrant"/> are those of n.</summary>
    [MethodImpl(Inline)]
    private static T ReduceByHalfPi(T x, out T quadrant)
    {
        quadrant = T.MultiplyAdd(x, 1 / HalfPi, Rounder);
        T n = quadrant - Rounder;
        return T.Fused(n, -HalfPiLow, T.Fused(n, -HalfPiMiddle, T.Fused(n, -HalfPi, x)));
    }

    /// <summary>The f of x = 2ⁿ(1 + f), √½ ≤ 1 + f ≤ √2, for a positive normal x.</summary>
    [MethodImpl(Inline)]
    private static T Fraction(T x, out T n)
    {
        const double FractionBits = SmallestNormal - double.Epsilon, Root2 = 1.4142135623730951;
        T m = (x & FractionBits) | 1, large = T.Less(Root2, m);
        n = ((x >>> 52) | TwoTo52) - (TwoTo52 + 1023) + (large & 1);
        return T.Select(large, m * 0.5, m) - 1;
    }

    [MethodImpl(Inline)]
    private static T SinInQuadrant(T r, T quadrant)
    {
        T z = r * r;
        return T.Select(T.IsNegative(quadrant << 63), CosSeries(z), SinSeries(r, z)) ^ SignBit(quadrant << 62);
    }

    /// <summary>eʳ − 1, to the term in r¹³.</summary>
    [MethodImpl(Inline)]
    private static T Expm1Series(T r)
    {
        T r2 = r * r, r4 = r2 * r2;
        T sum = Cubic(r, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
        sum = T.MultiplyAdd(sum, r4, Cubic(r, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880));
        sum = T.MultiplyAdd(sum, r4, Cubic(r, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120));
        return T.MultiplyAdd(sum, r2, r);
    }

    /// <summary>sin r for z = r², to the term in r¹⁷.</summary>
    [MethodImpl(Inline)]
    private static T SinSeries(T r, T z)
    {
        T sum = Cubic(z, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, 1.0 / 355687428096000);
        sum = T.MultiplyAdd(sum, z * z * (z * z), Cubic(z, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880));
        return T.MultiplyAdd(sum, r * z, r);
    }

    /// <summary>cos r for z = r², to the term in r¹⁶.</summary>
    [MethodImpl(Inline)]
    private static T CosSeries(T z)
    {
        T sum = Cubic(z, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000);
        sum = T.MultiplyAdd(sum, z * z * (z * z), Cubic(z, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320));
        return T.MultiplyAdd(sum, z, 1);
    }

    /// <summary>The R of 2 artanh s = 2s + sR for z = s², to the term in z¹².</summary>
    [MethodImpl(Inline)]
    private static T ArtanhSeries(T z)
    {
        T z4 = z * z * (z * z);
        T sum = T.MultiplyAdd(Cubic(z, 2.0 / 19, 2.0 / 21, 2.0 / 23, 2.0 / 25), z4, Cubic(z, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17));
        return z * T.MultiplyAdd(sum, z4, Cubic(z, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9));
    }

    // A series is summed four terms at a time, so that the processor can work on the groups side by side.
    [MethodImpl(Inline)]
    private static T Cubic(T x, double c0, double c1, double c2, double c3) =>
        T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(x, c3, c2), x, c1), x, c0);

    [MethodImpl(Inline)]
    private static T TwoTo(T n) => (n + (Rounder + 1023)) << 52;

    [MethodImpl(Inline)]
    private static T SignBit(T x) => x & -0.0;

    [MethodImpl(Inline)]
    private static T IsPositiveNormal(T x) => T.LessOrEqual(SmallestNormal, x) & T.LessOrEqual(x, double.MaxValue);

    [MethodImpl(Inline)]
    private static T Clamp(T x, double least, double most) => T.AtMost(T.AtLeast(x, least), most);

    /// <summary>Computes anew, one by one, the lanes that are not <paramref name="ordinary"/>.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Mend(T result, T ordinary, T x, delegate*<double, double> function)
    {
        for (int i = 0; i < T.Count; i++)
        {
            if (((long*)&ordinary)[i] == 0)
                ((double*)&result)[i] = function(((double*)&x)[i]);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Mend(T result, T ordinary, T x, T y, delegate*<double, double, double> function)
    {
        for (int i = 0; i < T.Count; i++)
        {
            if (((long*)&ordinary)[i] == 0)
                ((double*)&result)[i] = function(((double*)&x)[i], ((double*)&y)[i]);
        }

        return result;
    }
}
