using System.Buffers;
using System.Runtime.CompilerServices;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>
/// A kernel k(i, j) compiled to run over a rectangle, in tiles that stay in the first cache. Its inputs are as those of
/// a <see cref="Routine"/>; each belongs to the rows or to the columns. A row's result does not depend on the other rows.
/// </summary>
internal sealed unsafe class PairRoutine
{
    private const int TileRows = 32, TileColumns = 256, TilePoints = 1024;

    private readonly Listing listing;

    public PairRoutine(Expr output, IReadOnlyList<Expr> rowInputs, IReadOnlyList<Expr> columnInputs)
        : this(output, rowInputs, columnInputs, Lanes.Count)
    {
    }

    public PairRoutine(Expr output, IReadOnlyList<Expr> rowInputs, IReadOnlyList<Expr> columnInputs, int lanes) =>
        listing = Compiler.Compile([output], rowInputs, columnInputs, TileRows, TileColumns, TilePoints, lanes);

    /// <summary>What becomes of the kernel's values in a tile whose corner is at that row and column.</summary>
    private interface ISink
    {
        void Take<T>(in Tile tile, in Slot values, double* weights, int row, int column)
            where T : unmanaged, ILanes<T>;
    }

    /// <summary>sums[i] += Σⱼ weights[j]·k(i, j), and magnitudes[i] += Σⱼ |weights[j]·k(i, j)| unless that span is empty.</summary>
    public void Sum(
        Side rows, Side columns, ReadOnlySpan<double> weights, Span<double> sums, Span<double> magnitudes, EvaluationContext context)
    {
        fixed (double* sum = sums[..rows.Count], magnitude = magnitudes.IsEmpty ? default : magnitudes[..rows.Count])
            Sweep(rows, columns, weights, new RowSums(sum, magnitude), context);
    }

    /// <summary>matrix[i·stride + j] += rowFactors[i]·weights[j]·k(i, j).</summary>
    public void AddTo(
        Side rows,
        Side columns,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> rowFactors,
        Span<double> matrix,
        int stride,
        EvaluationContext context)
    {
        if (rows.Count == 0 || columns.Count == 0)
            return;
        ArgumentOutOfRangeException.ThrowIfNegative(stride);
        fixed (double* factors = rowFactors[..rows.Count], entries = matrix[..checked((rows.Count - 1) * stride + columns.Count)])
            Sweep(rows, columns, weights, new Entries(entries, stride, factors), context);
    }

    [MethodImpl(Lanes.Inline)]
    private void Sweep<TSink>(in Side rows, in Side columns, ReadOnlySpan<double> weights, in TSink sink, EvaluationContext context)
        where TSink : struct, ISink
    {
        if (listing.Lanes == 8)
            Sweep<Lanes512, TSink>(rows, columns, weights, sink, context);
        else if (listing.Lanes == 4)
            Sweep<Lanes256, TSink>(rows, columns, weights, sink, context);
        else
            Sweep<Lanes128, TSink>(rows, columns, weights, sink, context);
    }

    [MethodImpl(Lanes.Hot), SkipLocalsInit]
    private void Sweep<T, TSink>(in Side rows, in Side columns, ReadOnlySpan<double> weights, TSink sink, EvaluationContext context)
        where T : unmanaged, ILanes<T>
        where TSink : struct, ISink
    {
        int size = listing.ScratchSize + TileColumns;
        double[]? rented = size > Listing.StackLimit ? ArrayPool<double>.Shared.Rent(size) : null;
        fixed (double* scratch = rented ?? stackalloc double[size], allWeights = weights[..columns.Count])
        {
            double* tileWeights = Lanes.Aligned(scratch);
            Tile tile = new(tileWeights + TileColumns, context);
            tile.LoadConstants<T>(listing);
            for (int column = 0; column < columns.Count; column += TileColumns)
            {
                tile.LoadColumns<T>(listing, columns.Inputs, columns.Start + column, Math.Min(TileColumns, columns.Count - column));
                for (int j = 0; j < tile.Columns; j += T.Count)
                    T.Store(tileWeights + j, T.Load(allWeights + column + j, tile.Columns - j));

                int height = tile.Width * TileRows <= TilePoints ? TileRows : TilePoints / tile.Width;
                for (int row = 0; row < rows.Count; row += height)
                {
                    context.Cancellation.ThrowIfCancellationRequested();
                    tile.LoadRows<T>(listing, rows.Inputs, rows.Start + row, Math.Min(height, rows.Count - row));
                    tile.Run(listing);
                    sink.Take<T>(tile, listing.Outputs[0], tileWeights, row, column);
                }
            }
        }

        if (rented is not null)
            ArrayPool<double>.Shared.Return(rented);
    }

    private readonly struct RowSums(double* sums, double* magnitudes) : ISink
    {
        [MethodImpl(Lanes.Hot)]
        public void Take<T>(in Tile tile, in Slot values, double* weights, int row, int column)
            where T : unmanaged, ILanes<T>
        {
            // The padding is masked: a weight of zero would turn an infinite value there into NaN.
            nint mask = values.ColumnMask, step = tile.RowStep(values), last = tile.Width - T.Count;
            T real = T.First(tile.Columns - (int)last);
            double* k = tile.Start(values);
            for (int i = row, end = row + tile.Rows; i < end; i++, k += step)
            {
                T even = real & (T.Load(weights + last) * T.Load(k + (last & mask))), odd = 0;
                T evenSize = T.Abs(even), oddSize = 0;
                nint j = 0;
                for (; j + T.Count < last; j += 2 * T.Count)
                {
                    T first = T.Load(weights + j) * T.Load(k + (j & mask));
                    T second = T.Load(weights + j + T.Count) * T.Load(k + (j & mask) + (T.Count & mask));
                    even += first;
                    odd += second;
                    if (magnitudes != null)
                    {
                        evenSize += T.Abs(first);
                        oddSize += T.Abs(second);
                    }
                }

                if (j < last)
                {
                    T term = T.Load(weights + j) * T.Load(k + (j & mask));
                    odd += term;
                    oddSize += T.Abs(term);
                }

                sums[i] += T.Sum(even + odd);
                if (magnitudes != null)
                    magnitudes[i] += T.Sum(evenSize + oddSize);
            }
        }
    }

    private readonly struct Entries(double* matrix, int stride, double* rowFactors) : ISink
    {
        [MethodImpl(Lanes.Hot)]
        public void Take<T>(in Tile tile, in Slot values, double* weights, int row, int column)
            where T : unmanaged, ILanes<T>
        {
            nint mask = values.ColumnMask, step = tile.RowStep(values), whole = tile.Columns & -T.Count;
            int rest = tile.Columns - (int)whole;
            double* k = tile.Start(values), target = matrix + (nint)row * stride + column;
            for (int i = row, end = row + tile.Rows; i < end; i++, k += step, target += stride)
            {
                T factor = rowFactors[i];
                nint j = 0;
                for (; j < whole; j += T.Count)
                    T.Store(target + j, T.MultiplyAdd(T.Load(weights + j) * T.Load(k + (j & mask)), factor, T.Load(target + j)));
                if (rest > 0)
                    T.Store(target + j, T.MultiplyAdd(T.Load(weights + j) * T.Load(k + (j & mask)), factor, T.Load(target + j, rest)), rest);
            }
        }
    }
}
