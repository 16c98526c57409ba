using System.Runtime.CompilerServices;
using Urysohn.Expressions;
using Urysohn.Numerics;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Evaluation;

/// <summary>
/// The points that a <see cref="Listing"/> works on at once. Each row is padded to whole vectors with copies of its
/// last point, so that the padding never takes a slow path of its own.
/// </summary>
internal unsafe ref struct Tile(double* scratch, EvaluationContext context)
{
    public readonly double* Scratch = scratch;
    public readonly EvaluationContext Context = context;
    public int Rows;
    public int Columns;

    /// <summary>The columns with their padding.</summary>
    public int Width;

    [MethodImpl(Inline)]
    public readonly double* Start(in Slot slot) => Scratch + slot.Offset;

    [MethodImpl(Inline)]
    public readonly nint RowStep(in Slot slot) => slot.RowStep | (slot.WidthMask & Width);

    [MethodImpl(Inline)]
    public readonly double* At(in Slot slot, int row, int column) => Start(slot) + row * RowStep(slot) + (column & slot.ColumnMask);

    [MethodImpl(Inline)]
    public readonly void LoadConstants<T>(Listing listing)
        where T : unmanaged, ILanes<T>
    {
        foreach (Listing.Constant constant in listing.Constants)
            T.Store(Scratch + constant.Offset, constant.Value);
    }

    /// <summary>Moves the tile to the columns from <paramref name="start"/> on.</summary>
    [MethodImpl(Inline)]
    public void LoadColumns<T>(Listing listing, ReadOnlySpan<Strip> inputs, int start, int count)
        where T : unmanaged, ILanes<T>
    {
        Columns = count;
        Width = (count + T.Count - 1) & -T.Count;
        foreach (Listing.Input input in listing.ColumnInputs)
        {
            ref readonly Strip strip = ref inputs[input.Index];
            double* target = Scratch + input.Offset;
            if (strip.IsUniform)
            {
                T value = strip.Values[strip.Start];
                for (nint j = 0; j < count; j += T.Count)
                    T.Store(target + j, value);
                continue;
            }

            fixed (double* source = new ReadOnlySpan<double>(strip.Values, strip.Start + start, count))
            {
                int j = 0;
                for (; j <= count - T.Count; j += T.Count)
                    T.Store(target + j, T.Load(source + j));
                if (j < count)
                    T.Store(target + j, T.Select(T.First(count - j), T.Load(source + j, count - j), source[count - 1]));
            }
        }
    }

    /// <summary>Moves the tile to the rows from <paramref name="start"/> on.</summary>
    [MethodImpl(Inline)]
    public void LoadRows<T>(Listing listing, ReadOnlySpan<Strip> inputs, int start, int count)
        where T : unmanaged, ILanes<T>
    {
        Rows = count;
        foreach (Listing.Input input in listing.RowInputs)
        {
            ref readonly Strip strip = ref inputs[input.Index];
            double[] values = strip.Values;
            double* target = Scratch + input.Offset;
            int step = strip.IsUniform ? 0 : 1;
            for (int i = 0, at = strip.Start + start * step; i < count; i++, at += step)
                T.Store(target + i * MaxCount, values[at]);
        }
    }

    [MethodImpl(Inline)]
    public readonly void Run(Listing listing)
    {
        foreach (Instruction instruction in listing.Instructions)
            instruction.Run(this);
    }
}
