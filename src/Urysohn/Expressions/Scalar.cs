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
        Op.Negate => -a,
        Op.Abs => Math.Abs(a),
        Op.Sign => a > 0 ? 1 : a < 0 ? -1 : a,
        Op.Floor => Math.Floor(a),
        Op.Sqrt => Math.Sqrt(a),
        Op.Cbrt => Math.Cbrt(a),
        Op.Exp => Math.Exp(a),
        Op.Log => Math.Log(a),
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
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an operation on numbers."),
    };
}
