using System.Runtime.CompilerServices;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>
/// The loops of <see cref="Lu"/>. The columns are halved until they fit one vector, which leaves nearly all of the
/// work to products of blocks. Step k swaps row k with row pivots[k].
/// </summary>
internal readonly unsafe struct Elimination<T>(double* matrix, int* pivots, int size, CancellationToken cancellation)
    where T : unmanaged, ILanes<T>
{
    // A product takes this many terms and rows at a time: the strip of its right factor then stays in the first cache,
    // and the block of its left factor in the second.
    private const int Depth = 128, Height = 192;

    /// <summary>Factors the columns from start to end, below row start. False if a pivot is zero or not finite.</summary>
    public bool Factor(int start, int end)
    {
        if (end - start <= T.Count)
            return FactorPanel(start, end);
        int middle = Middle(start, end);
        if (!Factor(start, middle))
            return false;
        SolveLower(start, middle, middle, end);
        SubtractProduct(middle, size, start, middle, middle, end);
        return Factor(middle, end);
    }

    /// <summary>Overwrites x with U⁻¹L⁻¹Px. The nearest terms are taken singly: a vector load of values just stored would stall.</summary>
    [MethodImpl(Hot)]
    public void Solve(double* x)
    {
        int n = size;
        for (int i = 0; i < n; i++)
        {
            double* row = At(i, 0);
            double sum = x[pivots[i]];
            x[pivots[i]] = x[i];
            int far = Math.Max(i - 4, 0) & -T.Count;
            if (far > 0)
                sum -= Vectors.Dot<T>(row, x, far);
            for (nint j = far; j < i; j++)
                sum -= row[j] * x[j];
            x[i] = sum;
        }

        for (int i = n - 1; i >= 0; i--)
        {
            double* row = At(i, 0);
            double sum = x[i];
            int far = Math.Max(n - 1 - i - 4, 0) & -T.Count;
            if (far > 0)
                sum -= Vectors.Dot<T>(row + n - far, x + n - far, far);
            for (nint j = n - far - 1; j > i; j--)
                sum -= row[j] * x[j];
            x[i] = sum / row[i];
        }
    }

    private static int Middle(int start, int end) => start + (((end - start) / 2 + T.Count - 1) & -T.Count);

    [MethodImpl(Inline)]
    private static void Subtract(double* row, T left, T right, int count)
    {
        T.Store(row, T.Load(row, count) - left, count);
        if (count > T.Count)
            T.Store(row + T.Count, T.Load(row + T.Count, count - T.Count) - right, count - T.Count);
    }

    [MethodImpl(Inline)]
    private double* At(int row, int column) => matrix + (nint)row * size + column;

    [MethodImpl(Hot)]
    private bool FactorPanel(int start, int end)
    {
        int n = size, width = end - start;
        for (int k = start; k < end; k++)
        {
            int best = k;
            double largest = 0;
            double* entry = At(k, k);
            for (int i = k; i < n; i++, entry += n)
            {
                if (Math.Abs(*entry) > largest)
                    (best, largest) = (i, Math.Abs(*entry));
            }

            if (!(largest > 0 && largest <= double.MaxValue))
                return false;
            pivots[k] = best;
            if (best != k)
                Swap(At(k, 0), At(best, 0));

            int lane = k - start;
            double* row = At(k, start);
            double pivot = row[lane];
            T done = T.First(lane), beyond = T.First(lane + 1), negated = -T.Load(row, width);
            for (int i = k + 1; i < n; i++)
            {
                row += n;
                T old = T.Load(row, width), multiplier = row[lane] / pivot;
                T.Store(row, T.Select(beyond, T.Select(done, old, multiplier), T.MultiplyAdd(multiplier, negated, old)), width);
            }
        }

        return true;
    }

    [MethodImpl(Inline)]
    private void Swap(double* a, double* b)
    {
        for (int rest = size; rest > 0; rest -= T.Count, a += T.Count, b += T.Count)
        {
            T first = T.Load(a, rest), second = T.Load(b, rest);
            T.Store(a, second, rest);
            T.Store(b, first, rest);
        }
    }

    /// <summary>B = L⁻¹B, for the block B of rows top to bottom and columns left to right, and the triangle L in those rows.</summary>
    private void SolveLower(int top, int bottom, int left, int right)
    {
        if (bottom - top <= MaxCount)
        {
            Substitute(top, bottom, left, right);
            return;
        }

        int middle = Middle(top, bottom);
        SolveLower(top, middle, left, right);
        SubtractProduct(middle, bottom, top, middle, left, right);
        SolveLower(middle, bottom, left, right);
    }

    [MethodImpl(Hot), SkipLocalsInit]
    private void Substitute(int top, int bottom, int left, int right)
    {
        T* solved = stackalloc T[MaxCount];
        for (int j = left; j < right; j += T.Count)
        {
            for (int i = 0; i < bottom - top; i++)
            {
                double* lower = At(top + i, top), target = At(top + i, j);
                T sum = T.Load(target, right - j);
                for (int k = 0; k < i; k++)
                    sum = T.MultiplyAdd(-(T)lower[k], solved[k], sum);
                solved[i] = sum;
                T.Store(target, sum, right - j);
            }
        }
    }

    /// <summary>aᵢⱼ −= Σₖ aᵢₖaₖⱼ, for i from top to bottom, k from first to last, and j from left to right.</summary>
    [MethodImpl(Hot), SkipLocalsInit]
    private void SubtractProduct(int top, int bottom, int first, int last, int left, int right)
    {
        double* unaligned = stackalloc double[2 * T.Count * Math.Min(Depth, last - first) + MaxCount];
        double* strip = Aligned(unaligned);
        for (int k = first; k < last; k += Depth)
        {
            int depth = Math.Min(Depth, last - k);
            for (int i = top; i < bottom; i += Height)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int j = left; j < right; j += 2 * T.Count)
                {
                    double* source = At(k, j);
                    for (int p = 0; p < depth; p++, source += size)
                    {
                        T.Store(strip + 2 * p * T.Count, T.Load(source, right - j));
                        T.Store(strip + (2 * p + 1) * T.Count, T.Load(source + T.Count, right - j - T.Count));
                    }

                    SubtractStrip(At(i, j), At(i, k), strip, Math.Min(Height, bottom - i), depth, right - j);
                }
            }
        }
    }

    /// <summary>C −= AB for a strip B that is two vectors wide. Four rows of C at a time are kept in registers.</summary>
    [MethodImpl(Hot)]
    private void SubtractStrip(double* c, double* a, double* strip, int rows, int depth, int columns)
    {
        nint n = size;
        for (; rows > 0; rows -= 4, a += 4 * n, c += 4 * n)
        {
            // Past the last row, the first is read again and the result dropped.
            double* a1 = rows > 1 ? a + n : a, a2 = rows > 2 ? a + 2 * n : a, a3 = rows > 3 ? a + 3 * n : a, b = strip;
            T left0 = 0, left1 = 0, left2 = 0, left3 = 0, right0 = 0, right1 = 0, right2 = 0, right3 = 0;
            for (nint k = 0; k < depth; k++, b += 2 * T.Count)
            {
                T left = T.Load(b), right = T.Load(b + T.Count), factor = a[k];
                left0 = T.MultiplyAdd(factor, left, left0);
                right0 = T.MultiplyAdd(factor, right, right0);
                factor = a1[k];
                left1 = T.MultiplyAdd(factor, left, left1);
                right1 = T.MultiplyAdd(factor, right, right1);
                factor = a2[k];
                left2 = T.MultiplyAdd(factor, left, left2);
                right2 = T.MultiplyAdd(factor, right, right2);
                factor = a3[k];
                left3 = T.MultiplyAdd(factor, left, left3);
                right3 = T.MultiplyAdd(factor, right, right3);
            }

            Subtract(c, left0, right0, columns);
            if (rows > 1)
                Subtract(c + n, left1, right1, columns);
            if (rows > 2)
                Subtract(c + 2 * n, left2, right2, columns);
            if (rows > 3)
                Subtract(c + 3 * n, left3, right3, columns);
        }
    }
}
