using System.Runtime.CompilerServices;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>Products of vectors and of matrices stored by rows.</summary>
internal static unsafe class Vectors
{
    /// <summary>Σ aᵢbᵢ, over the length of a.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        Count == 8 ? Dot<Lanes512>(a, b) : Count == 4 ? Dot<Lanes256>(a, b) : Dot<Lanes128>(a, b);

    /// <summary>y += ax, over the length of y.</summary>
    public static void AddScaled(Span<double> y, double a, ReadOnlySpan<double> x)
    {
        if (Count == 8)
            AddScaled<Lanes512>(y, a, x);
        else if (Count == 4)
            AddScaled<Lanes256>(y, a, x);
        else
            AddScaled<Lanes128>(y, a, x);
    }

    /// <summary>max |xᵢ|: 0 if there is none, and NaN if any is NaN.</summary>
    public static double MaxAbs(ReadOnlySpan<double> x) =>
        Count == 8 ? MaxAbs<Lanes512>(x) : Count == 4 ? MaxAbs<Lanes256>(x) : MaxAbs<Lanes128>(x);

    /// <summary>y = Ax, where A has a row for each element of y and a column for each of x.</summary>
    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> x, Span<double> y)
    {
        if (Count == 8)
            Multiply<Lanes512>(matrix, x, y);
        else if (Count == 4)
            Multiply<Lanes256>(matrix, x, y);
        else
            Multiply<Lanes128>(matrix, x, y);
    }

    /// <summary>y += Σ cₖ·(row k), where the matrix has a row for each coefficient and a column for each element of y.</summary>
    public static void AddRows(Span<double> y, ReadOnlySpan<double> coefficients, ReadOnlySpan<double> matrix)
    {
        if (Count == 8)
            AddRows<Lanes512>(y, coefficients, matrix);
        else if (Count == 4)
            AddRows<Lanes256>(y, coefficients, matrix);
        else
            AddRows<Lanes128>(y, coefficients, matrix);
    }

    [MethodImpl(Hot)]
    public static double Dot<T>(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* left = a, right = b[..a.Length])
            return Dot<T>(left, right, a.Length);
    }

    [MethodImpl(Hot)]
    public static void AddScaled<T>(Span<double> y, double a, ReadOnlySpan<double> x)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* target = y, source = x[..y.Length])
        {
            int i = 0;
            for (; i <= y.Length - T.Count; i += T.Count)
                T.Store(target + i, T.MultiplyAdd(a, T.Load(source + i), T.Load(target + i)));
            int rest = y.Length - i;
            if (rest > 0)
                T.Store(target + i, T.MultiplyAdd(a, T.Load(source + i, rest), T.Load(target + i, rest)), rest);
        }
    }

    [MethodImpl(Hot)]
    public static double MaxAbs<T>(ReadOnlySpan<double> x)
        where T : unmanaged, ILanes<T>
    {
        T largest = 0, total = 0;
        fixed (double* source = x)
        {
            for (int i = 0; i < x.Length; i += T.Count)
            {
                T size = T.Abs(T.Load(source + i, x.Length - i));
                largest = T.AtLeast(size, largest);
                total += size;
            }
        }

        // A sum of sizes is NaN only if one of them is.
        return T.All(T.Equal(total, total)) ? T.Largest(largest) : double.NaN;
    }

    [MethodImpl(Hot)]
    public static void Multiply<T>(ReadOnlySpan<double> matrix, ReadOnlySpan<double> x, Span<double> y)
        where T : unmanaged, ILanes<T>
    {
        int n = x.Length, whole = n & -T.Count, rest = n - whole, i = 0;
        fixed (double* rows = matrix[..checked(n * y.Length)], source = x, target = y)
        {
            T last = T.Load(source + whole, rest);
            for (; i <= y.Length - 4; i += 4)
            {
                double* a = rows + i * n, b = a + n, c = b + n, d = c + n;
                T sumA = 0, sumB = 0, sumC = 0, sumD = 0;
                for (nint j = 0; j < whole; j += T.Count)
                {
                    T factor = T.Load(source + j);
                    sumA = T.MultiplyAdd(T.Load(a + j), factor, sumA);
                    sumB = T.MultiplyAdd(T.Load(b + j), factor, sumB);
                    sumC = T.MultiplyAdd(T.Load(c + j), factor, sumC);
                    sumD = T.MultiplyAdd(T.Load(d + j), factor, sumD);
                }

                if (rest > 0)
                {
                    sumA = T.MultiplyAdd(T.Load(a + whole, rest), last, sumA);
                    sumB = T.MultiplyAdd(T.Load(b + whole, rest), last, sumB);
                    sumC = T.MultiplyAdd(T.Load(c + whole, rest), last, sumC);
                    sumD = T.MultiplyAdd(T.Load(d + whole, rest), last, sumD);
                }

                (target[i], target[i + 1], target[i + 2], target[i + 3]) = (T.Sum(sumA), T.Sum(sumB), T.Sum(sumC), T.Sum(sumD));
            }

            // The same order of summation, so that a row's result does not depend on its place.
            for (; i < y.Length; i++)
            {
                double* a = rows + i * n;
                T sum = 0;
                for (nint j = 0; j < whole; j += T.Count)
                    sum = T.MultiplyAdd(T.Load(a + j), T.Load(source + j), sum);
                target[i] = T.Sum(T.MultiplyAdd(T.Load(a + whole, rest), last, sum));
            }
        }
    }

    [MethodImpl(Hot)]
    public static void AddRows<T>(Span<double> y, ReadOnlySpan<double> coefficients, ReadOnlySpan<double> matrix)
        where T : unmanaged, ILanes<T>
    {
        int n = y.Length, count = coefficients.Length;
        fixed (double* rows = matrix[..checked(n * count)], c = coefficients, target = y)
        {
            // Sixteen rows at a time are as many streams as the processor can fetch ahead.
            for (int first = 0; first < count; first += 16)
            {
                int end = Math.Min(first + 16, count);
                for (int j = 0; j < n; j += T.Count)
                {
                    T even = 0, odd = 0;
                    double* row = rows + first * n + j;
                    int k = first, rest = n - j;
                    for (; k + 1 < end; k += 2, row += 2 * n)
                    {
                        even = T.MultiplyAdd(c[k], T.Load(row, rest), even);
                        odd = T.MultiplyAdd(c[k + 1], T.Load(row + n, rest), odd);
                    }

                    if (k < end)
                        even = T.MultiplyAdd(c[k], T.Load(row, rest), even);
                    T.Store(target + j, T.Load(target + j, rest) + (even + odd), rest);
                }
            }
        }
    }

    [MethodImpl(Inline)]
    public static double Dot<T>(double* a, double* b, int length)
        where T : unmanaged, ILanes<T>
    {
        T even = 0, odd = 0;
        int i = 0;
        for (; i <= length - 2 * T.Count; i += 2 * T.Count)
        {
            even = T.MultiplyAdd(T.Load(a + i), T.Load(b + i), even);
            odd = T.MultiplyAdd(T.Load(a + i + T.Count), T.Load(b + i + T.Count), odd);
        }

        for (; i < length; i += T.Count)
            even = T.MultiplyAdd(T.Load(a + i, length - i), T.Load(b + i, length - i), even);
        return T.Sum(even + odd);
    }
}
