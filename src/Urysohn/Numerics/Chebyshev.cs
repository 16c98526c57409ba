using System.Runtime.CompilerServices;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>Sums of Chebyshev polynomials. A recurrence waits for its last step, so four vectors of points run side by side.</summary>
internal static unsafe class Chebyshev
{
    /// <summary>values[j] = Σₖ coefficients[k]·Tₖ(z[j]), by Clenshaw's recurrence bₖ = cₖ + 2z·bₖ₊₁ − bₖ₊₂.</summary>
    public static void Evaluate(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> z, Span<double> values)
    {
        if (Count == 8)
            Evaluate<Lanes512>(coefficients, z, values);
        else if (Count == 4)
            Evaluate<Lanes256>(coefficients, z, values);
        else
            Evaluate<Lanes128>(coefficients, z, values);
    }

    /// <summary>moments[k] += Σⱼ weights[j]·Tₖ(z[j]), by the recurrence Tₖ₊₁ = 2z·Tₖ − Tₖ₋₁ on the weighted terms.</summary>
    public static void AddMoments(ReadOnlySpan<double> z, ReadOnlySpan<double> weights, Span<double> moments)
    {
        if (Count == 8)
            AddMoments<Lanes512>(z, weights, moments);
        else if (Count == 4)
            AddMoments<Lanes256>(z, weights, moments);
        else
            AddMoments<Lanes128>(z, weights, moments);
    }

    [MethodImpl(Hot)]
    public static void Evaluate<T>(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> z, Span<double> values)
        where T : unmanaged, ILanes<T>
    {
        int w = T.Count;
        double constant = coefficients.IsEmpty ? 0 : coefficients[0];
        fixed (double* c = coefficients, points = z, target = values[..z.Length])
        {
            for (int j = 0; j < z.Length; j += 4 * w)
            {
                int rest = z.Length - j;
                T x0 = T.Load(points + j, rest) * 2, x1 = T.Load(points + j + w, rest - w) * 2;
                T x2 = T.Load(points + j + 2 * w, rest - 2 * w) * 2, x3 = T.Load(points + j + 3 * w, rest - 3 * w) * 2;

                // The terms of even k are kept in a, and those of odd k in b.
                nint k = coefficients.Length - 1;
                T a0 = 0, a1 = 0, a2 = 0, a3 = 0;
                T b0 = k > 0 && k % 2 == 1 ? c[k--] : 0, b1 = b0, b2 = b0, b3 = b0;
                for (; k > 0; k -= 2)
                {
                    T even = c[k], odd = c[k - 1];
                    a0 = T.MultiplyAdd(x0, b0, even - a0);
                    a1 = T.MultiplyAdd(x1, b1, even - a1);
                    a2 = T.MultiplyAdd(x2, b2, even - a2);
                    a3 = T.MultiplyAdd(x3, b3, even - a3);
                    b0 = T.MultiplyAdd(x0, a0, odd - b0);
                    b1 = T.MultiplyAdd(x1, a1, odd - b1);
                    b2 = T.MultiplyAdd(x2, a2, odd - b2);
                    b3 = T.MultiplyAdd(x3, a3, odd - b3);
                }

                T.Store(target + j, T.MultiplyAdd(x0 * 0.5, b0, (T)constant - a0), rest);
                T.Store(target + j + w, T.MultiplyAdd(x1 * 0.5, b1, (T)constant - a1), rest - w);
                T.Store(target + j + 2 * w, T.MultiplyAdd(x2 * 0.5, b2, (T)constant - a2), rest - 2 * w);
                T.Store(target + j + 3 * w, T.MultiplyAdd(x3 * 0.5, b3, (T)constant - a3), rest - 3 * w);
            }
        }
    }

    [MethodImpl(Hot), SkipLocalsInit]
    public static void AddMoments<T>(ReadOnlySpan<double> z, ReadOnlySpan<double> weights, Span<double> moments)
        where T : unmanaged, ILanes<T>
    {
        if (z.IsEmpty)
            return;

        // One vector of partial sums for each moment, and one more because they are made in pairs.
        int w = T.Count, size = (moments.Length + 1) * w + MaxCount;
        Span<double> scratch = size <= 2048 ? stackalloc double[size] : new double[size];
        fixed (double* points = z, factors = weights[..z.Length], unaligned = scratch)
        {
            double* sums = Aligned(unaligned), end = sums + moments.Length * w;
            for (int j = 0; j < z.Length; j += 4 * w)
            {
                int rest = z.Length - j;
                T x0 = T.Load(points + j, rest), x1 = T.Load(points + j + w, rest - w);
                T x2 = T.Load(points + j + 2 * w, rest - 2 * w), x3 = T.Load(points + j + 3 * w, rest - 3 * w);

                // The terms of even k are kept in a, and those of odd k in b.
                T a0 = T.Load(factors + j, rest), a1 = T.Load(factors + j + w, rest - w);
                T a2 = T.Load(factors + j + 2 * w, rest - 2 * w), a3 = T.Load(factors + j + 3 * w, rest - 3 * w);
                T b0 = a0 * x0, b1 = a1 * x1, b2 = a2 * x2, b3 = a3 * x3;
                x0 += x0;
                x1 += x1;
                x2 += x2;
                x3 += x3;
                for (double* sum = sums; sum < end; sum += 2 * w)
                {
                    T even = a0 + a1 + (a2 + a3), odd = b0 + b1 + (b2 + b3);
                    if (j > 0)
                    {
                        even += T.Load(sum);
                        odd += T.Load(sum + w);
                    }

                    T.Store(sum, even);
                    T.Store(sum + w, odd);
                    a0 = T.MultiplyAdd(x0, b0, -a0);
                    a1 = T.MultiplyAdd(x1, b1, -a1);
                    a2 = T.MultiplyAdd(x2, b2, -a2);
                    a3 = T.MultiplyAdd(x3, b3, -a3);
                    b0 = T.MultiplyAdd(x0, a0, -b0);
                    b1 = T.MultiplyAdd(x1, a1, -b1);
                    b2 = T.MultiplyAdd(x2, a2, -b2);
                    b3 = T.MultiplyAdd(x3, a3, -b3);
                }
            }

            for (int k = 0; k < moments.Length; k++)
                moments[k] += T.Sum(T.Load(sums + k * w));
        }
    }
}
