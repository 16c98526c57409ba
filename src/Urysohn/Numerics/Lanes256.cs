using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>Four doubles.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes256(Vector256<double> v) : ILanes<Lanes256>
{
    private readonly Vector256<double> v = v;

    public static int Count => 4;

    [MethodImpl(Inline)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator <<(Lanes256 a, int bits) => new(a.v << bits);

    [MethodImpl(Inline)]
    public static Lanes256 operator >>>(Lanes256 a, int bits) => new(a.v >>> bits);

    [MethodImpl(Inline)]
    public static Lanes256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Inline)]
    public static Lanes256 Load(double* source, int count) =>
        Avx.IsSupported ? new(Avx.MaskLoad(source, First(count).v)) : LoadEach<Lanes256>(source, count);

    [MethodImpl(Inline)]
    public static void Store(double* target, Lanes256 a) => a.v.Store(target);

    [MethodImpl(Inline)]
    public static void Store(double* target, Lanes256 a, int count)
    {
        if (count >= Count)
            a.v.Store(target);
        else if (Avx.IsSupported)
            Avx.MaskStore(target, First(count).v, a.v);
        else
            StoreEach(target, a, count);
    }

    [MethodImpl(Inline)]
    public static Lanes256 First(int count) => new(Vector256.LessThan(Vector256<long>.Indices, Vector256.Create((long)count)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes256 Fused(Lanes256 a, Lanes256 b, Lanes256 c) => new(Vector256.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes256 Floor(Lanes256 a) => new(Vector256.Floor(a.v));

    [MethodImpl(Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.Min(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.Max(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 AtMost(Lanes256 a, Lanes256 most) => Avx.IsSupported ? new(Avx.Min(most.v, a.v)) : Min(a, most);

    [MethodImpl(Inline)]
    public static Lanes256 AtLeast(Lanes256 a, Lanes256 least) => Avx.IsSupported ? new(Avx.Max(least.v, a.v)) : Max(a, least);

    [MethodImpl(Inline)]
    public static Lanes256 Scale(Lanes256 a, Lanes256 n) => Elementary<Lanes256>.ScaleInHalves(a, n);

    [MethodImpl(Inline)]
    public static Lanes256 Equal(Lanes256 a, Lanes256 b) => new(Vector256.Equals(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 Less(Lanes256 a, Lanes256 b) => new(Vector256.LessThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 LessOrEqual(Lanes256 a, Lanes256 b) => new(Vector256.LessThanOrEqual(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256 IsNegative(Lanes256 a) => new(Vector256.IsNegative(a.v));

    [MethodImpl(Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(mask.v, then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static bool All(Lanes256 mask) => mask.v.ExtractMostSignificantBits() == 0b1111;

    [MethodImpl(Inline)]
    public static double Sum(Lanes256 a) => Vector128.Sum(a.v.GetLower() + a.v.GetUpper());

    [MethodImpl(Inline)]
    public static double Largest(Lanes256 a) => Lanes128.Largest(new(Vector128.MaxNative(a.v.GetLower(), a.v.GetUpper())));
}
