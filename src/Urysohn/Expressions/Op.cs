namespace Urysohn.Expressions;

/// <summary>What a node of an expression computes from its arguments.</summary>
internal enum Op
{
    Constant,
    Variable,
    Parameter,

    /// <summary>The unknown named by the node, at its one argument.</summary>
    Unknown,

    /// <summary>Arguments: integrand, lower limit, upper limit. The node's name is the bound variable.</summary>
    Integral,

    /// <summary>An <see cref="OpaqueFunction"/> of the arguments.</summary>
    Call,

    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Atan2,

    /// <summary>1 if a &lt; b, 0 if not, and NaN if either is NaN.</summary>
    Less,

    /// <summary>0 if |a| ≤ b, otherwise a: takes a rounding error for the zero that it stands for.</summary>
    Snap,

    // The order comes first, then the argument.
    BesselJ,
    BesselY,
    BesselI,
    BesselK,
    ExpIntegral,
    Polygamma,

    /// <summary>b if a ≠ 0, c if a = 0, and NaN if a is NaN. The branch not taken may be NaN.</summary>
    Select,

    /// <summary>a if it is finite, otherwise 0.</summary>
    OrZero,

    Negate,
    Abs,
    Sign,
    Floor,
    Sqrt,
    Cbrt,
    Exp,
    Expm1,
    Log,
    Log1p,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    Gamma,
}
