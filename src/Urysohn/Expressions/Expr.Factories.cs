using System.Collections.Immutable;

namespace Urysohn.Expressions;

internal sealed partial class Expr
{
    public static implicit operator Expr(double value) => Constant(value);

    public static Expr operator +(Expr a, Expr b) => Of(Op.Add, a, b);

    public static Expr operator -(Expr a, Expr b) => Of(Op.Subtract, a, b);

    public static Expr operator *(Expr a, Expr b) => Of(Op.Multiply, a, b);

    public static Expr operator /(Expr a, Expr b) => Of(Op.Divide, a, b);

    public static Expr operator -(Expr a) => Of(Op.Negate, a);

    public static Expr Constant(double value) => new(Op.Constant, [], value + 0.0); // + 0.0 makes −0 into 0

    public static Expr Variable(string name) => new(Op.Variable, [], name: name);

    public static Expr Parameter(string name) => new(Op.Parameter, [], name: name);

    public static Expr Unknown(string name, Expr argument) => new(Op.Unknown, [argument], name: name);

    public static Expr Integral(Expr integrand, Expr variable, Expr lower, Expr upper) =>
        integrand.Is(0) ? integrand : new(Op.Integral, [integrand, lower, upper], name: variable.Name);

    public static Expr Call(OpaqueFunction function, params ImmutableArray<Expr> arguments) =>
        new(Op.Call, arguments, name: function.Name, function: function);

    public static Expr Abs(Expr a) => Of(Op.Abs, a);

    public static Expr Power(Expr a, Expr b) => Of(Op.Power, a, b);

    public static Expr Less(Expr a, Expr b) => Of(Op.Less, a, b);

    public static Expr Select(Expr condition, Expr then, Expr otherwise) => Of(Op.Select, condition, then, otherwise);

    /// <summary>An arithmetic operation or a built-in function.</summary>
    public static Expr Of(Op op, params ImmutableArray<Expr> args) => Folded(op, args) ?? Reduced(op, args) ?? new(op, args);

    /// <summary>The same operation on other arguments.</summary>
    public Expr With(ImmutableArray<Expr> args) => Op switch
    {
        _ when args.AsSpan().SequenceEqual(Args.AsSpan()) => this,
        Op.Unknown => Unknown(Name, args[0]),
        Op.Integral => Integral(args[0], Variable(Name), args[1], args[2]),
        Op.Call => Call(Function!, args),
        _ => Of(Op, args),
    };

    // What is not finite stays unfolded, so that a message can name the operation at fault.
    private static Expr? Folded(Op op, ImmutableArray<Expr> args)
    {
        if (op == Op.Select || !args.All(arg => arg.IsConstant))
            return null;
        double value = Scalar.Apply(op, args[0].Value, args[^1].Value);
        return double.IsFinite(value) ? Constant(value) : null;
    }

    private static Expr? Reduced(Op op, ImmutableArray<Expr> args)
    {
        Expr a = args[0], b = args[^1];
        return op switch
        {
            Op.Add when a.Is(0) => b,
            Op.Add or Op.Subtract when b.Is(0) => a,
            Op.Add when b.Op == Op.Negate => a - b[0],
            Op.Subtract when a.Is(0) => -b,
            Op.Subtract when b.Op == Op.Negate => a + b[0],
            Op.Subtract when a.Equals(b) && a.Args.IsEmpty => Constant(0),
            Op.Multiply when a.Is(0) || b.Is(1) => a,
            Op.Multiply when b.Is(0) || a.Is(1) => b,
            Op.Multiply when a.Is(-1) => -b,
            Op.Multiply or Op.Divide when b.Is(-1) => -a,
            Op.Divide when b.Is(1) || (a.Is(0) && !b.Is(0)) => a,
            Op.Power when b.Is(1) => a,
            Op.Power when b.Is(0) => Constant(1),
            Op.Power when b.Is(0.5) => Of(Op.Sqrt, a),
            Op.Power when a.Is(Math.E) => Of(Op.Exp, b),
            Op.Negate when a.Op == Op.Negate => a[0],
            Op.Abs when a.Op is Op.Negate or Op.Abs => Abs(a[0]),
            Op.Abs when a.Op is Op.Exp or Op.Sqrt => a,
            Op.Select when a.IsConstant => a.Is(0) ? args[2] : args[1],
            Op.Select when args[1].Equals(args[2]) => b,
            _ => null,
        };
    }
}
