using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Numerics;

/// <summary>Eight doubles.</summary>
[method: MethodImpl(Inline)]
internal readonly unsafe struct Lanes512(Vector512<double> v) : ILanes<Lanes512>
{
    private readonly Vector512<double> v = v;

    public static int Count => 8;

    [MethodImpl(Inline)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a.v | b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator <<(Lanes512 a, int bits) => new(a.v << bits);

    [MethodImpl(Inline)]
    public static Lanes512 operator >>>(Lanes512 a, int bits) => new(a.v >>> bits);

    [MethodImpl(Inline)]
    public static Lanes512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Inline)]
    public static Lanes512 Load(double* source, int count) =>
        Avx512F.IsSupported ? new(Avx512F.MaskLoad(source, First(count).v, Vector512<double>.Zero)) : LoadEach<Lanes512>(source, count);

    [MethodImpl(Inline)]
    public static void Store(double* target, Lanes512 a) => a.v.Store(target);

    [MethodImpl(Inline)]
    public static void Store(double* target, Lanes512 a, int count)
    {
        if (count >= Count)
            a.v.Store(target);
        else if (Avx512F.IsSupported)
            Avx512F.MaskStore(target, First(count).v, a.v);
        else
            StoreEach(target, a, count);
    }

    [MethodImpl(Inline)]
    public static Lanes512 First(int count) => new(Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes512 Fused(Lanes512 a, Lanes512 b, Lanes512 c) => new(Vector512.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Floor(Lanes512 a) => new(Vector512.Floor(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.Min(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.Max(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 AtMost(Lanes512 a, Lanes512 most) => Avx512F.IsSupported ? new(Avx512F.Min(most.v, a.v)) : Min(a, most);

    [MethodImpl(Inline)]
    public static Lanes512 AtLeast(Lanes512 a, Lanes512 least) => Avx512F.IsSupported ? new(Avx512F.Max(least.v, a.v)) : Max(a, least);

    [MethodImpl(Inline)]
    public static Lanes512 Scale(Lanes512 a, Lanes512 n) =>
        Avx512F.IsSupported ? new(Avx512F.Scale(a.v, n.v)) : Elementary<Lanes512>.ScaleInHalves(a, n);

    [MethodImpl(Inline)]
    public static Lanes512 Equal(Lanes512 a, Lanes512 b) => new(Vector512.Equals(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 Less(Lanes512 a, Lanes512 b) => new(Vector512.LessThan(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 LessOrEqual(Lanes512 a, Lanes512 b) => new(Vector512.LessThanOrEqual(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512 IsNegative(Lanes512 a) => new(Vector512.IsNegative(a.v));

    [MethodImpl(Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(mask.v, then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static bool All(Lanes512 mask) => mask.v.ExtractMostSignificantBits() == 0b11111111;

    [MethodImpl(Inline)]
    public static double Sum(Lanes512 a) => Vector256.Sum(a.v.GetLower() + a.v.GetUpper());

    [MethodImpl(Inline)]
    public static double Largest(Lanes512 a) => Lanes256.Largest(new(Vector256.MaxNative(a.v.GetLower(), a.v.GetUpper())));
}
