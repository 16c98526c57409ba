using System.Runtime.CompilerServices;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>
/// Sums of Chebyshev polynomials, by Tₖ₊₂ = y·Tₖ − Tₖ₋₂ with y = 2T₂(z). A recurrence waits for its last step, so the even
/// and the odd terms run side by side, and so do two vectors of points.
/// </summary>
internal static unsafe class Chebyshev
{
    /// <summary>values[j] = Σₖ coefficients[k]·Tₖ(z[j]), by Clenshaw's recurrence bₖ = cₖ + y·bₖ₊₂ − bₖ₊₄.</summary>
    public static void Evaluate(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> z, Span<double> values)
    {
        if (Count == 8)
            Evaluate<Lanes512>(coefficients, z, values);
        else if (Count == 4)
            Evaluate<Lanes256>(coefficients, z, values);
        else
            Evaluate<Lanes128>(coefficients, z, values);
    }

    /// <summary>moments[k] += Σⱼ weights[j]·Tₖ(z[j]).</summary>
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
        int w = T.Count, whole = coefficients.Length & -4, extra = coefficients.Length - whole;
        fixed (double* c = coefficients, points = z, target = values[..z.Length])
        {
            // The coefficients beyond the last whole four start the recurrence.
            Terms<T> top = new()
            {
                First = extra > 0 ? c[whole] : 0,
                Second = extra > 1 ? c[whole + 1] : 0,
                Third = extra > 2 ? c[whole + 2] : 0,
            };
            for (int j = 0; j < z.Length; j += 2 * w)
            {
                int rest = z.Length - j;
                T z0 = T.Load(points + j, rest), z1 = T.Load(points + j + w, rest - w);
                T y0 = Factor(z0), y1 = Factor(z1);
                Terms<T> b0 = top, b1 = top;
                b0.First = T.MultiplyAdd(y0, top.Third, top.First);
                b1.First = T.MultiplyAdd(y1, top.Third, top.First);
                for (nint k = whole - 4; k >= 0; k -= 4)
                {
                    Terms<T> next = new() { First = c[k], Second = c[k + 1], Third = c[k + 2], Fourth = c[k + 3] };
                    b0.Descend(y0, next);
                    b1.Descend(y1, next);
                }

                T.Store(target + j, b0.Total(z0, y0), rest);
                T.Store(target + j + w, b1.Total(z1, y1), rest - w);
            }
        }
    }

    [MethodImpl(Hot), SkipLocalsInit]
    public static void AddMoments<T>(ReadOnlySpan<double> z, ReadOnlySpan<double> weights, Span<double> moments)
        where T : unmanaged, ILanes<T>
    {
        if (z.IsEmpty)
            return;

        // One vector of partial sums for each moment; they are made four at a time.
        int w = T.Count, size = (moments.Length + 3) * w + MaxCount;
        Span<double> scratch = size <= 2048 ? stackalloc double[size] : new double[size];
        fixed (double* points = z, factors = weights[..z.Length], unaligned = scratch, target = moments)
        {
            double* sums = Aligned(unaligned), end = sums + moments.Length * w;
            for (int j = 0; j < z.Length; j += 2 * w)
            {
                int rest = z.Length - j;
                T z0 = T.Load(points + j, rest), z1 = T.Load(points + j + w, rest - w);
                T y0 = Factor(z0), y1 = Factor(z1);
                Terms<T> t0 = new(T.Load(factors + j, rest), z0, y0), t1 = new(T.Load(factors + j + w, rest - w), z1, y1);
                for (double* sum = sums; sum < end; sum += 4 * w)
                {
                    T first = t0.First + t1.First, second = t0.Second + t1.Second;
                    T third = t0.Third + t1.Third, fourth = t0.Fourth + t1.Fourth;
                    if (j > 0)
                    {
                        first += T.Load(sum);
                        second += T.Load(sum + w);
                        third += T.Load(sum + 2 * w);
                        fourth += T.Load(sum + 3 * w);
                    }

                    T.Store(sum, first);
                    T.Store(sum + w, second);
                    T.Store(sum + 2 * w, third);
                    T.Store(sum + 3 * w, fourth);
                    t0.Ascend(y0);
                    t1.Ascend(y1);
                }
            }

            for (double* moment = target; sums < end; sums += w)
                *moment++ += T.Sum(T.Load(sums));
        }
    }

    [MethodImpl(Inline)]
    private static T Factor<T>(T z)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(z * 4, z, -2);

    /// <summary>The terms k to k + 3 of a recurrence.</summary>
    private struct Terms<T>
        where T : unmanaged, ILanes<T>
    {
        public T First, Second, Third, Fourth;

        /// <summary>T₀(z) to T₃(z), times a weight.</summary>
        [MethodImpl(Inline)]
        public Terms(T weight, T z, T y)
        {
            First = weight;
            Second = weight * z;
            Third = weight * 0.5 * y;
            Fourth = T.MultiplyAdd(y, Second, -Second);
        }

        /// <summary>From the polynomials of k to those of k + 4.</summary>
        [MethodImpl(Inline)]
        public void Ascend(T y)
        {
            First = T.MultiplyAdd(y, Third, -First);
            Second = T.MultiplyAdd(y, Fourth, -Second);
            Third = T.MultiplyAdd(y, First, -Third);
            Fourth = T.MultiplyAdd(y, Second, -Fourth);
        }

        /// <summary>From Clenshaw's b of k + 4 to that of k, given the coefficients of k.</summary>
        [MethodImpl(Inline)]
        public void Descend(T y, in Terms<T> c)
        {
            Fourth = T.MultiplyAdd(y, Second, c.Fourth - Fourth);
            Third = T.MultiplyAdd(y, First, c.Third - Third);
            Second = T.MultiplyAdd(y, Fourth, c.Second - Second);
            First = T.MultiplyAdd(y, Third, c.First - First);
        }

        /// <summary>The sum is b₀ − T₂(z)·b₂ + z(b₁ − b₃).</summary>
        [MethodImpl(Inline)]
        public readonly T Total(T z, T y) => T.MultiplyAdd(z, Second - Fourth, T.MultiplyAdd(y * -0.5, Third, First));
    }
}
