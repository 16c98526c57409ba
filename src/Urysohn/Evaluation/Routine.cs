using System.Buffers;
using System.Runtime.CompilerServices;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>
/// Expressions compiled to run over many points. An input may be any node: it is read, and what lies below it is not
/// looked at. A routine is immutable, so threads may share it and an opaque function may run it again.
/// </summary>
internal sealed unsafe class Routine
{
    private const int TileColumns = 256;

    private readonly Listing listing;

    public Routine(IReadOnlyList<Expr> outputs, IReadOnlyList<Expr> inputs)
        : this(outputs, inputs, Lanes.Count)
    {
    }

    public Routine(IReadOnlyList<Expr> outputs, IReadOnlyList<Expr> inputs, int lanes) =>
        listing = Compiler.Compile(outputs, [], inputs, 1, TileColumns, TileColumns, lanes);

    /// <summary>Computes the outputs at <paramref name="count"/> points. An output may overwrite an input that is not uniform.</summary>
    public void Run(int count, ReadOnlySpan<Strip> inputs, ReadOnlySpan<Strip> outputs, EvaluationContext context)
    {
        if (listing.Lanes == 8)
            Run<Lanes512>(count, inputs, outputs, context);
        else if (listing.Lanes == 4)
            Run<Lanes256>(count, inputs, outputs, context);
        else
            Run<Lanes128>(count, inputs, outputs, context);
    }

    [MethodImpl(Lanes.Hot), SkipLocalsInit]
    private void Run<T>(int count, ReadOnlySpan<Strip> inputs, ReadOnlySpan<Strip> outputs, EvaluationContext context)
        where T : unmanaged, ILanes<T>
    {
        double[]? rented = listing.ScratchSize > Listing.StackLimit ? ArrayPool<double>.Shared.Rent(listing.ScratchSize) : null;
        fixed (double* scratch = rented ?? stackalloc double[listing.ScratchSize])
        {
            Tile tile = new(Lanes.Aligned(scratch), context) { Rows = 1 };
            tile.LoadConstants<T>(listing);
            for (int start = 0; start < count; start += TileColumns)
            {
                int columns = Math.Min(TileColumns, count - start);
                tile.LoadColumns<T>(listing, inputs, start, columns);
                tile.Run(listing);
                for (int k = 0; k < listing.Outputs.Length; k++)
                {
                    double* source = tile.Start(listing.Outputs[k]);
                    nint mask = listing.Outputs[k].ColumnMask;
                    fixed (double* target = new ReadOnlySpan<double>(outputs[k].Values, outputs[k].Start + start, columns))
                    {
                        nint j = 0;
                        for (; j < columns - T.Count; j += T.Count)
                            T.Store(target + j, T.Load(source + (j & mask)));
                        T.Store(target + j, T.Load(source + (j & mask)), columns - (int)j);
                    }
                }
            }
        }

        if (rented is not null)
            ArrayPool<double>.Shared.Return(rented);
    }
}
