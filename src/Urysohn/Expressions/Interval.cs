using Urysohn.Numerics;

namespace Urysohn.Expressions;

/// <summary>A closed range of numbers. Its ends may be infinite, are never NaN, and are rounded to nearest.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Whole => new(double.NegativeInfinity, double.PositiveInfinity);

    public double Width => High - Low;

    /// <summary>The largest absolute value.</summary>
    public double Magnitude => Math.Max(-Low, High);

    private bool IsPoint => Low == High;

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    /// <summary>The range between two numbers in either order, or the whole line if one is NaN.</summary>
    public static Interval Between(double a, double b) => a <= b ? new(a, b) : b < a ? new(b, a) : Whole;

    /// <summary>
    /// The values of an operation over its arguments' ranges. What lies outside its real domain is ignored, and if
    /// nothing is left the result is the whole line. An operation of one argument ignores <paramref name="b"/>.
    /// </summary>
    public static Interval Apply(Op op, Interval a, Interval b) => op switch
    {
        Op.Add => Between(a.Low + b.Low, a.High + b.High),
        Op.Subtract => Between(a.Low - b.High, a.High - b.Low),
        Op.Multiply => Between(Times(a.Low, b.Low), Times(a.Low, b.High)).Hull(Between(Times(a.High, b.Low), Times(a.High, b.High))),
        Op.Divide => Quotient(a, b),
        Op.Power => Power(a, b),
        Op.Min => new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)),
        Op.Max => new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)),
        Op.Atan2 => a.Low < 0 && a.High >= 0 && b.Low < 0 ? new(-Math.PI, Math.PI) : Corners(op, new(a.Low + 0.0, a.High + 0.0), b),
        Op.Less => new(a.High < b.Low ? 1 : 0, a.Low < b.High ? 1 : 0),
        Op.Snap => Corners(op, a, b),
        Op.OrZero => a,
        Op.Negate => -a,
        Op.Abs => a.Abs(),
        Op.Cosh => Monotone(op, a.Abs()),
        Op.Sqrt or Op.Log => Monotone(op, a.Within(0, double.PositiveInfinity)),
        Op.Log1p => Monotone(op, a.Within(-1, double.PositiveInfinity)),
        Op.Acosh => Monotone(op, a.Within(1, double.PositiveInfinity)),
        Op.Asin or Op.Acos or Op.Atanh => Monotone(op, a.Within(-1, 1)),
        Op.Sin => Wave(op, a, Math.PI / 2),
        Op.Cos => Wave(op, a, 0),
        Op.Tan => a.Meets(Math.PI / 2, Math.PI) ? Whole : Monotone(op, a),
        Op.Gamma => a.HoldsPoleOfGamma() ? Whole : OneTurn(op, 0, a),
        Op.Polygamma => !a.IsPoint || b.HoldsPoleOfGamma() ? Whole : OneTurn(op, a.Low, b),
        Op.BesselK => Corners(op, a.Abs(), b.Within(0, double.PositiveInfinity)),
        Op.ExpIntegral => Corners(op, a, b.Within(0, double.PositiveInfinity)),
        Op.BesselJ or Op.BesselY or Op.BesselI => a.IsPoint ? Cylinder(op, a.Low, b) : Whole,
        _ => Monotone(op, a),
    };

    public bool Contains(double x) => Low <= x && x <= High;

    public Interval Hull(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    public Interval Square()
    {
        var (low, high) = Abs();
        return new(low * low, high * high);
    }

    // An infinite end stands for large finite values, which zero annihilates.
    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    private static Interval Monotone(Op op, Interval a) => Between(Scalar.Apply(op, a.Low, 0), Scalar.Apply(op, a.High, 0));

    /// <summary>For an operation that is monotone in each argument while the other is fixed.</summary>
    private static Interval Corners(Op op, Interval a, Interval b) =>
        a.IsPoint ? Ends(op, a.Low, b)
        : b.IsPoint ? Between(Scalar.Apply(op, a.Low, b.Low), Scalar.Apply(op, a.High, b.Low))
        : Ends(op, a.Low, b).Hull(Ends(op, a.High, b));

    private static Interval Ends(Op op, double a, Interval b) => Between(Scalar.Apply(op, a, b.Low), Scalar.Apply(op, a, b.High));

    private static Interval Quotient(Interval a, Interval b)
    {
        if (b.Low < 0)
            return b.High <= 0 ? -Quotient(a, -b) : a is (0, 0) ? a : Whole;
        double near = Math.Abs(b.Low);
        return Between(a.Low == 0 ? 0 : a.Low / (a.Low < 0 ? near : b.High), a.High == 0 ? 0 : a.High / (a.High > 0 ? near : b.High));
    }

    private static Interval Power(Interval a, Interval b)
    {
        // A negative base counts only at whole exponents.
        if (a.Low >= 0 || Math.Floor(b.High) < b.Low)
            return a.High < 0 ? Whole : Corners(Op.Power, a.Within(0, double.PositiveInfinity), b);
        Interval size = Corners(Op.Power, a.Abs(), b);
        if (!b.IsPoint)
            return size.Hull(-size);
        return double.IsEvenInteger(b.Low) ? size : a.High <= 0 ? -size : b.Low < 0 ? Whole : Corners(Op.Power, a, b);
    }

    private static Interval Wave(Op op, Interval a, double crest)
    {
        if (!(a.Width < 2 * Math.PI))
            return new(-1, 1);
        Interval ends = Monotone(op, a);
        return new(a.Meets(crest + Math.PI, 2 * Math.PI) ? -1 : ends.Low, a.Meets(crest, 2 * Math.PI) ? 1 : ends.High);
    }

    /// <summary>The Bessel functions J, Y and I of one order.</summary>
    private static Interval Cylinder(Op op, double order, Interval x)
    {
        bool entire = op != Op.BesselY && double.IsInteger(order);
        if (entire && x.Low < 0)
        {
            Interval left = Cylinder(op, order, (-x).Within(0, double.PositiveInfinity));
            left = double.IsEvenInteger(order) ? left : -left;
            return x.High > 0 ? left.Hull(Cylinder(op, order, new(0, x.High))) : left;
        }

        x = x.Within(0, double.PositiveInfinity);
        if (op == Op.BesselI)
            return entire || order > 0 ? Ends(op, order, x) : OneTurn(op, order, x);

        // Past x = |order| the turning points of J and Y are more than π apart, and J² + Y² decreases everywhere (Nicholson).
        if (x.Width <= 2 && (x.Low >= Math.Abs(order) || order >= 0 || entire))
            return OneTurn(op, order, x);
        double bound = double.Hypot(Bessel.J(order, x.Low), Bessel.Y(order, x.Low));
        if (op == Op.BesselJ && (entire || order > 0))
            bound = Math.Min(bound, 1);
        return Between(-bound, bound);
    }

    /// <summary>For a special function with at most one turning point in x, which bisection on its slope finds.</summary>
    private static Interval OneTurn(Op op, double order, Interval x)
    {
        Interval ends = Between(Value(x.Low), Value(x.High));
        double low = x.Low, high = x.High, first = Slope(low);
        if (x.IsPoint || first * Slope(high) >= 0)
            return ends;
        if (!double.IsFinite(x.Width))
            return Whole;
        for (int step = 0; step < 80 && high - low > 1e-9 * Math.Abs(high); step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Slope(middle) * first > 0 ? (middle, high) : (low, middle);
        }

        return ends.Hull(Between(Value(low), Value(high)));

        double Value(double at) => op == Op.Gamma ? GammaFunctions.Gamma(at) : Scalar.Apply(op, order, at);

        // The derivative up to a factor of one sign: x C′ = ν C − x C₊ for J and Y, and x I′ = ν I + x I₊.
        double Slope(double at) => op switch
        {
            Op.Gamma => GammaFunctions.Polygamma(0, at),
            Op.Polygamma => GammaFunctions.Polygamma(order + 1, at),
            _ when at == 0 => double.IsInfinity(Value(0)) ? -Value(0) : Value(1e-3) - Value(0),
            _ => order * Value(at) + (op == Op.BesselI ? at : -at) * Scalar.Apply(op, order + 1, at),
        };
    }

    private Interval Abs() => new(Math.Max(Math.Max(Low, -High), 0), Math.Max(Magnitude, 0));

    /// <summary>The part within a domain. If there is none, the result is still outside it.</summary>
    private Interval Within(double low, double high) =>
        High < low || Low > high ? this : new(Math.Max(Low, low), Math.Max(Math.Min(High, high), low));

    /// <summary>Whether the range holds x + k·period for some whole k.</summary>
    private bool Meets(double x, double period) => !IsPoint && Math.Ceiling((Low - x) / period) <= (High - x) / period;

    private bool HoldsPoleOfGamma() => Low < 0 && Math.Ceiling(Low) <= High;
}
