using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>The inverse of ∂G/∂x(s), target by target. It turns a residual of the equations into a change of the unknowns.</summary>
internal sealed class PointwiseInverse
{
    private readonly int size, count;
    private readonly double[] entries;

    /// <param name="size">The number of unknowns.</param>
    /// <param name="count">The number of targets.</param>
    /// <param name="entry">∂(row)/∂(unknown) at each target.</param>
    public PointwiseInverse(int size, int count, Func<int, int, Strip> entry)
    {
        (this.size, this.count, entries) = (size, count, new double[size * size * count]);
        var strips = new Strip[size * size];
        for (int k = 0; k < strips.Length; k++)
            strips[k] = entry(k / size, k % size);
        for (int i = 0; i < count; i++)
        {
            if (!(size == 1 ? double.IsFinite(entries[i] = 1 / strips[0].At(i)) : TryInvert(strips, i)))
            {
                IsSingular = true;
                for (int k = 0; k < strips.Length; k++)
                    entries[k * count + i] = k / size == k % size ? 1 : 0;
            }
        }
    }

    /// <summary>Whether there is no inverse at some target. The identity stands in for it there.</summary>
    public bool IsSingular { get; }

    public double this[int unknown, int row, int target] => entries[(unknown * size + row) * count + target];

    /// <summary>
    /// The inverse times a value of each row at each target; with <paramref name="bySize"/>, its absolute values times them.
    /// </summary>
    public double[] Apply(ReadOnlySpan<double> residual, bool bySize = false)
    {
        double[] change = new double[size * count];
        for (int k = 0; k < size * size; k++)
        {
            Span<double> total = change.AsSpan(k / size * count, count);
            ReadOnlySpan<double> factors = entries.AsSpan(k * count, count), row = residual.Slice(k % size * count, count);
            if (!bySize)
                Elementwise.AddProduct(total, factors, row);
            else
                for (int i = 0; i < count; i++)
                    total[i] += Math.Abs(factors[i] * row[i]);
        }

        return change;
    }

    private bool TryInvert(Strip[] strips, int target)
    {
        Lu lu = new(Array.ConvertAll(strips, strip => strip.At(target)), size);
        Span<double> column = stackalloc double[size];
        for (int j = 0; j < size && !lu.IsSingular; j++)
        {
            column.Clear();
            column[j] = 1;
            lu.Solve(column);
            for (int k = 0; k < size; k++)
                entries[(k * size + j) * count + target] = column[k];
        }

        return !lu.IsSingular;
    }
}
