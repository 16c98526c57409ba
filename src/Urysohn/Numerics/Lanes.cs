using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Urysohn.Numerics;

/// <summary>What the vector loops share: the width of this processor, and how they are compiled.</summary>
internal static unsafe class Lanes
{
    /// <summary>The lanes of the widest vector on any processor.</summary>
    public const int MaxCount = 8;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For a loop over lanes, which is a hundred times slower until it is optimised.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>The lanes of the widest vector that is fast here: 8, 4 or 2.</summary>
    public static int Count
    {
        [MethodImpl(Inline)]
        get => Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : 2;
    }

    /// <summary>The next start of a cache line, fewer than <see cref="MaxCount"/> values on.</summary>
    [MethodImpl(Inline)]
    public static double* Aligned(double* address) => (double*)(((nuint)address + 63) & ~(nuint)63);

    /// <summary>A partial load for processors that have no instruction for it.</summary>
    public static TLanes LoadEach<TLanes>(double* source, int count)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes a = default;
        for (int i = 0; i < Math.Min(count, TLanes.Count); i++)
            ((double*)&a)[i] = source[i];
        return a;
    }

    /// <summary>A partial store for processors that have no instruction for it.</summary>
    public static void StoreEach<TLanes>(double* target, TLanes a, int count)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        for (int i = 0; i < Math.Min(count, TLanes.Count); i++)
            target[i] = ((double*)&a)[i];
    }
}
