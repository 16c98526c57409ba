using Urysohn.Numerics;

namespace Urysohn.Expressions;

/// <summary>The meaning of each operation on single numbers. Vector evaluation is tested against it.</summary>
internal static class Scalar
{
    /// <summary>An operation of one argument ignores <paramref name="b"/>.</summary>
    public static double Apply(Op op, double a, double b) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Power => Math.Pow(a, b),
        Op.Min => Math.Min(a, b),
        Op.Max => Math.Max(a, b),
        Op.Atan2 => Math.Atan2(a, b),
        Op.Less => a < b ? 1 : a >= b ? 0 : double.NaN,
        Op.Snap => Math.Abs(a) <= b ? 0 : a,
        Op.BesselJ => Bessel.J(a, b),
        Op.BesselY => Bessel.Y(a, b),
        Op.BesselI => Bessel.I(a, b),
        Op.BesselK => Bessel.K(a, b),
        Op.ExpIntegral => SpecialFunctions.ExpIntegral(a, b),
        Op.Polygamma => GammaFunctions.Polygamma(a, b),
        Op.OrZero => double.IsFinite(a) ? a : 0,
        Op.Negate => -a,
        Op.Abs => Math.Abs(a),
        Op.Sign => a > 0 ? 1 : a < 0 ? -1 : a,
        Op.Floor => Math.Floor(a),
        Op.Sqrt => Math.Sqrt(a),
        Op.Cbrt => Math.Cbrt(a),
        Op.Exp => Math.Exp(a),
        Op.Expm1 => SpecialFunctions.Expm1(a),
        Op.Log => Math.Log(a),
        Op.Log1p => SpecialFunctions.Log1p(a),
        Op.Sin => Math.Sin(a),
        Op.Cos => Math.Cos(a),
        Op.Tan => Math.Tan(a),
        Op.Asin => Math.Asin(a),
        Op.Acos => Math.Acos(a),
        Op.Atan => Math.Atan(a),
        Op.Sinh => Math.Sinh(a),
        Op.Cosh => Math.Cosh(a),
        Op.Tanh => Math.Tanh(a),
        Op.Asinh => Math.Asinh(a),
        Op.Acosh => Math.Acosh(a),
        Op.Atanh => Math.Atanh(a),
        Op.Erf => SpecialFunctions.Erf(a),
        Op.Erfc => SpecialFunctions.Erfc(a),
        Op.Gamma => GammaFunctions.Gamma(a),
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an operation on numbers."),
    };

    /// <summary>
    /// The largest relative error of an operation in units of 2⁻⁵², as measured against mpmath for orders up to 20.
    /// Near a zero of a Bessel or polygamma function it is relative to the function's size between its zeros.
    /// </summary>
    public static double Ulps(Op op) => op switch
    {
        Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Sqrt => 0.5,
        Op.Power or Op.Exp or Op.Log or Op.Sin or Op.Cos or Op.Tan or Op.Asin or Op.Acos or Op.Atan or Op.Atan2 => 1,
        Op.Expm1 or Op.Log1p or Op.Sinh or Op.Cosh or Op.Tanh or Op.Asinh or Op.Acosh or Op.Atanh => 2,
        Op.Cbrt or Op.Erf or Op.Erfc or Op.Gamma => 3,
        Op.ExpIntegral or Op.Polygamma => 5,
        Op.BesselJ or Op.BesselY or Op.BesselI or Op.BesselK => 8,
        _ => 0,
    };
}
