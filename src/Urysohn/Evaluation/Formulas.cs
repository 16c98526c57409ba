using System.Runtime.CompilerServices;
using Urysohn.Numerics;
using static Urysohn.Numerics.Lanes;

namespace Urysohn.Evaluation;

/// <summary>What an instruction computes from the vectors at up to three addresses.</summary>
internal unsafe interface IFormula
{
    static abstract T Apply<T>(double* a, double* b, double* c) where T : unmanaged, ILanes<T>;
}

internal interface IUnary
{
    static abstract T Apply<T>(T a) where T : unmanaged, ILanes<T>;
}

internal interface IBinary
{
    static abstract T Apply<T>(T a, T b) where T : unmanaged, ILanes<T>;
}

/// <summary>
/// The operations on lanes, as types, so that each gets a compiled loop of its own. Two operations in one formula save
/// a pass over memory and still round twice: arithmetic gives the same bits as <see cref="Expressions.Scalar"/>.
/// </summary>
internal static unsafe class Formulas
{
    /// <summary>f(a)</summary>
    public readonly struct Unary<TF> : IFormula
        where TF : struct, IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(double* a, double* b, double* c) where T : unmanaged, ILanes<T> =>
            TF.Apply(T.Load(a));
    }

    /// <summary>f(a, b)</summary>
    public readonly struct Binary<TF> : IFormula
        where TF : struct, IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(double* a, double* b, double* c) where T : unmanaged, ILanes<T> =>
            TF.Apply(T.Load(a), T.Load(b));
    }

    /// <summary>f(g(a, b))</summary>
    public readonly struct UnaryOf<TF, TG> : IFormula
        where TF : struct, IUnary
        where TG : struct, IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(double* a, double* b, double* c) where T : unmanaged, ILanes<T> =>
            TF.Apply(TG.Apply(T.Load(a), T.Load(b)));
    }

    /// <summary>f(g(a, b), c)</summary>
    public readonly struct BinaryOf<TF, TG> : IFormula
        where TF : struct, IBinary
        where TG : struct, IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(double* a, double* b, double* c) where T : unmanaged, ILanes<T> =>
            TF.Apply(TG.Apply(T.Load(a), T.Load(b)), T.Load(c));
    }

    public readonly struct Select : IFormula
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(double* a, double* b, double* c) where T : unmanaged, ILanes<T>
        {
            T condition = T.Load(a);
            return T.Select(T.Equal(condition, condition), T.Select(T.Equal(condition, 0), T.Load(c), T.Load(b)), condition);
        }
    }

    /// <summary>f with its arguments exchanged.</summary>
    public readonly struct Reversed<TF> : IBinary
        where TF : struct, IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => TF.Apply(b, a);
    }

    public readonly struct Add : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => a + b;
    }

    public readonly struct Subtract : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => a - b;
    }

    public readonly struct Multiply : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => a * b;
    }

    public readonly struct Divide : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => a / b;
    }

    public readonly struct Power : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => Elementary<T>.Power(a, b);
    }

    public readonly struct Min : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => T.Min(a, b);
    }

    public readonly struct Max : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => T.Max(a, b);
    }

    public readonly struct Less : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> =>
            T.Select(T.Less(a, b), 1, T.Select(T.LessOrEqual(b, a), 0, double.NaN));
    }

    public readonly struct Snap : IBinary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a, T b) where T : unmanaged, ILanes<T> => T.Select(T.LessOrEqual(T.Abs(a), b), 0, a);
    }

    public readonly struct Square : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => a * a;
    }

    public readonly struct OrZero : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => T.Less(T.Abs(a), double.PositiveInfinity) & a;
    }

    public readonly struct Negate : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => -a;
    }

    public readonly struct Abs : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => T.Abs(a);
    }

    public readonly struct Sign : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => T.Select(T.Less(0, a), 1, T.Select(T.Less(a, 0), -1, a));
    }

    public readonly struct Floor : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => T.Floor(a);
    }

    public readonly struct Sqrt : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => T.Sqrt(a);
    }

    public readonly struct Exp : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Exp(a);
    }

    public readonly struct Expm1 : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Expm1(a);
    }

    public readonly struct Log : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Log(a);
    }

    public readonly struct Log1p : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Log1p(a);
    }

    public readonly struct Sin : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Sin(a);
    }

    public readonly struct Cos : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Cos(a);
    }

    public readonly struct Tan : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Tan(a);
    }

    public readonly struct Atan : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Atan(a);
    }

    public readonly struct Sinh : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Sinh(a);
    }

    public readonly struct Cosh : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Cosh(a);
    }

    public readonly struct Tanh : IUnary
    {
        [MethodImpl(Inline)]
        public static T Apply<T>(T a) where T : unmanaged, ILanes<T> => Elementary<T>.Tanh(a);
    }
}
