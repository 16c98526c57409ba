using System.Runtime.CompilerServices;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>The one loop of every operation that has a vector form.</summary>
internal sealed unsafe class VectorInstruction<T, TFormula>(Slot result, Slot first, Slot second, Slot third) : Instruction
    where T : unmanaged, ILanes<T>
    where TFormula : struct, IFormula
{
    [MethodImpl(Lanes.Hot)]
    public override void Run(in Tile tile)
    {
        double* a = tile.Start(first), b = tile.Start(second), c = tile.Start(third), target = tile.Start(result);
        nint maskA = first.ColumnMask, maskB = second.ColumnMask, maskC = third.ColumnMask, width = tile.Width;
        nint stepA = tile.RowStep(first), stepB = tile.RowStep(second), stepC = tile.RowStep(third);
        for (int rows = tile.Rows; rows > 0; rows--, a += stepA, b += stepB, c += stepC, target += width)
        {
            nint j = 0;
            do
            {
                T.Store(target + j, TFormula.Apply<T>(a + (j & maskA), b + (j & maskB), c + (j & maskC)));
                j += T.Count;
            }
            while (j < width);
        }
    }
}
