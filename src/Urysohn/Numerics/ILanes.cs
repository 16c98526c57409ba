namespace Urysohn.Numerics;

/// <summary>
/// A vector of doubles, so that a loop is written once for every width. A comparison gives a mask: all bits set in
/// the lanes where it holds, which it never does for NaN.
/// </summary>
internal unsafe interface ILanes<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    static abstract int Count { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract implicit operator TLanes(double value);

    static abstract TLanes operator +(TLanes a, TLanes b);

    static abstract TLanes operator -(TLanes a, TLanes b);

    static abstract TLanes operator *(TLanes a, TLanes b);

    static abstract TLanes operator /(TLanes a, TLanes b);

    static abstract TLanes operator -(TLanes a);

    static abstract TLanes operator &(TLanes a, TLanes b);

    static abstract TLanes operator |(TLanes a, TLanes b);

    static abstract TLanes operator ^(TLanes a, TLanes b);

    /// <summary>Shifts the 64 bits of each lane.</summary>
    static abstract TLanes operator <<(TLanes a, int bits);

    static abstract TLanes operator >>>(TLanes a, int bits);

    static abstract TLanes Load(double* source);

    /// <summary>Reads the first <paramref name="count"/> lanes, which may be none or more than all; the rest are zero.</summary>
    static abstract TLanes Load(double* source, int count);

    static abstract void Store(double* target, TLanes a);

    /// <summary>Writes the first <paramref name="count"/> lanes, which may be none or more than all.</summary>
    static abstract void Store(double* target, TLanes a, int count);

    /// <summary>The mask of the first <paramref name="count"/> lanes.</summary>
    static abstract TLanes First(int count);

    /// <summary>a·b + c, rounded once where the processor can.</summary>
    static abstract TLanes MultiplyAdd(TLanes a, TLanes b, TLanes c);

    /// <summary>a·b + c, rounded once on every processor.</summary>
    static abstract TLanes Fused(TLanes a, TLanes b, TLanes c);

    static abstract TLanes Abs(TLanes a);

    static abstract TLanes Sqrt(TLanes a);

    static abstract TLanes Floor(TLanes a);

    /// <summary>NaN if either is NaN.</summary>
    static abstract TLanes Min(TLanes a, TLanes b);

    /// <summary>NaN if either is NaN.</summary>
    static abstract TLanes Max(TLanes a, TLanes b);

    /// <summary>a, but no more than a bound that is not NaN. Faster than <see cref="Min"/>, and also keeps a NaN.</summary>
    static abstract TLanes AtMost(TLanes a, TLanes most);

    static abstract TLanes AtLeast(TLanes a, TLanes least);

    /// <summary>2ⁿa for a near 1 and a whole n, |n| &lt; 2000. It overflows and underflows as the exact product would.</summary>
    static abstract TLanes Scale(TLanes a, TLanes n);

    static abstract TLanes Equal(TLanes a, TLanes b);

    static abstract TLanes Less(TLanes a, TLanes b);

    static abstract TLanes LessOrEqual(TLanes a, TLanes b);

    /// <summary>The mask of the lanes whose sign bit is set.</summary>
    static abstract TLanes IsNegative(TLanes a);

    static abstract TLanes Select(TLanes mask, TLanes then, TLanes otherwise);

    static abstract bool All(TLanes mask);

    static abstract double Sum(TLanes a);

    /// <summary>The largest lane, if none is NaN.</summary>
    static abstract double Largest(TLanes a);
}
