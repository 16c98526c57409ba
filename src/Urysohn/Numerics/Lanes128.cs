using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>Two doubles.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes128(Vector128<double> v) : ILanes<Lanes128>
{
    private readonly Vector128<double> v = v;

    public static int Count => 2;

    [MethodImpl(Inline)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator <<(Lanes128 a, int bits) => new(a.v << bits);

    [MethodImpl(Inline)]
    public static Lanes128 operator >>>(Lanes128 a, int bits) => new(a.v >>> bits);

    [MethodImpl(Inline)]
    public static Lanes128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(Inline)]
    public static Lanes128 Load(double* source, int count) =>
        Avx.IsSupported ? new(Avx.MaskLoad(source, First(count).v)) : LoadEach<Lanes128>(source, count);

    [MethodImpl(Inline)]
    public static void Store(double* target, Lanes128 a) => a.v.Store(target);

    [MethodImpl(Inline)]
    public static void Store(double* target, Lanes128 a, int count)
    {
        if (count >= Count)
            a.v.Store(target);
        else if (Avx.IsSupported)
            Avx.MaskStore(target, First(count).v, a.v);
        else
            StoreEach(target, a, count);
    }

    [MethodImpl(Inline)]
    public static Lanes128 First(int count) => new(Vector128.LessThan(Vector128<long>.Indices, Vector128.Create((long)count)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes128 Fused(Lanes128 a, Lanes128 b, Lanes128 c) => new(Vector128.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes128 Floor(Lanes128 a) => new(Vector128.Floor(a.v));

    [MethodImpl(Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.Min(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.Max(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 AtMost(Lanes128 a, Lanes128 most) => Sse2.IsSupported ? new(Sse2.Min(most.v, a.v)) : Min(a, most);

    [MethodImpl(Inline)]
    public static Lanes128 AtLeast(Lanes128 a, Lanes128 least) => Sse2.IsSupported ? new(Sse2.Max(least.v, a.v)) : Max(a, least);

    [MethodImpl(Inline)]
    public static Lanes128 Scale(Lanes128 a, Lanes128 n) => Elementary<Lanes128>.ScaleInHalves(a, n);

    [MethodImpl(Inline)]
    public static Lanes128 Equal(Lanes128 a, Lanes128 b) => new(Vector128.Equals(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 Less(Lanes128 a, Lanes128 b) => new(Vector128.LessThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 LessOrEqual(Lanes128 a, Lanes128 b) => new(Vector128.LessThanOrEqual(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128 IsNegative(Lanes128 a) => new(Vector128.IsNegative(a.v));

    [MethodImpl(Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(mask.v, then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static bool All(Lanes128 mask) => mask.v.ExtractMostSignificantBits() == 0b11;

    [MethodImpl(Inline)]
    public static double Sum(Lanes128 a) => Vector128.Sum(a.v);

    [MethodImpl(Inline)]
    public static double Largest(Lanes128 a) => double.MaxNative(a.v[0], a.v[1]);
}
