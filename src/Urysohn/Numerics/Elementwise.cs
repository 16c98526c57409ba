using System.Numerics;
using System.Runtime.CompilerServices;

namespace Urysohn.Numerics;

/// <summary>Short loops over spans. Each runs over the length of its result, or of its first argument.</summary>
internal static class Elementwise
{
    /// <summary>y = a·x + b.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Affine(ReadOnlySpan<double> x, double a, double b, Span<double> y)
    {
        int i = 0;
        for (; i <= y.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(x[i..]) * a + new Vector<double>(b)).CopyTo(y[i..]);
        for (; i < y.Length; i++)
            y[i] = x[i] * a + b;
    }

    /// <summary>yᵢ += factor·aᵢbᵢ.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddProduct(Span<double> y, ReadOnlySpan<double> a, ReadOnlySpan<double> b, double factor = 1)
    {
        int i = 0;
        for (; i <= y.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(y[i..]) + new Vector<double>(a[i..]) * new Vector<double>(b[i..]) * factor).CopyTo(y[i..]);
        for (; i < y.Length; i++)
            y[i] += a[i] * b[i] * factor;
    }

    /// <summary>x = eˣ. The spans are short, so 256 bits are as good as more.</summary>
    public static void Exp(Span<double> x) => Map<Exponential>(x);

    /// <summary>x = log x, where a value that rounding has made negative counts as tiny.</summary>
    public static void Log(Span<double> x) => Map<Logarithm>(x);

    /// <summary>Σxᵢ and Σ|xᵢ|.</summary>
    [MethodImpl(Lanes.Hot)]
    public static (double Sum, double Magnitude) Sums(ReadOnlySpan<double> x)
    {
        Vector<double> sums = default, magnitudes = default;
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> terms = new(x[i..]);
            sums += terms;
            magnitudes += Vector.Abs(terms);
        }

        (double sum, double magnitude) = (Vector.Sum(sums), Vector.Sum(magnitudes));
        for (; i < x.Length; i++)
            (sum, magnitude) = (sum + x[i], magnitude + Math.Abs(x[i]));
        return (sum, magnitude);
    }

    /// <summary>x + a·y, as a new vector.</summary>
    public static double[] Plus(this double[] x, double a, ReadOnlySpan<double> y)
    {
        double[] sum = [.. x];
        Vectors.AddScaled(sum, a, y);
        return sum;
    }

    public static bool IsFinite(this double[] x) => double.IsFinite(Vectors.MaxAbs(x));

    private static void Map<TFunction>(Span<double> x)
        where TFunction : struct, IFunction
    {
        if (Lanes.Count >= 4)
            Map<TFunction, Lanes256>(x);
        else
            Map<TFunction, Lanes128>(x);
    }

    [MethodImpl(Lanes.Hot)]
    private static unsafe void Map<TFunction, T>(Span<double> x)
        where TFunction : struct, IFunction
        where T : unmanaged, ILanes<T>
    {
        fixed (double* values = x)
        {
            for (int i = 0; i < x.Length; i += T.Count)
                T.Store(values + i, TFunction.Of(T.Load(values + i, x.Length - i)), x.Length - i);
        }
    }

    private interface IFunction
    {
        static abstract T Of<T>(T x) where T : unmanaged, ILanes<T>;
    }

    private readonly struct Exponential : IFunction
    {
        [MethodImpl(Lanes.Inline)]
        public static T Of<T>(T x) where T : unmanaged, ILanes<T> => Elementary<T>.Exp(x);
    }

    private readonly struct Logarithm : IFunction
    {
        [MethodImpl(Lanes.Inline)]
        public static T Of<T>(T x) where T : unmanaged, ILanes<T> => Elementary<T>.Log(T.Max(1e-300, x));
    }
}
