namespace Urysohn.Numerics;

/// <summary>The unevaluated sum of two doubles (Dekker): about 31 digits, for tables that must be right to the last bit.</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.High, -a.Low);

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        double sum = a.High + b.High, part = sum - a.High;
        return Normalised(sum, (a.High - (sum - part)) + (b.High - part) + (a.Low + b.Low));
    }

    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.High * b.High;
        return Normalised(product, Math.FusedMultiplyAdd(a.High, b.High, -product) + (a.High * b.Low + a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        return Normalised(quotient, (a - b * quotient).High / b.High);
    }

    private static DoubleDouble Normalised(double large, double small)
    {
        double sum = large + small;
        return new(sum, small - (sum - large));
    }
}
