using Urysohn.Expressions;
using static Urysohn.Expressions.Expr;

namespace Urysohn.Language;

/// <summary>A built-in function: how many arguments it takes, and the expression that it makes of them.</summary>
internal sealed record Builtin(int Fewest, int Most, Func<Expr[], Expr> Build);

/// <summary>The built-in functions and constants under all their names.</summary>
internal static class Builtins
{
    private const int Many = 200;

    /// <summary>The functions that are one operation. The first name is the one that is printed.</summary>
    private static readonly (Op Op, int Arity, string Names)[] Operations =
    [
        (Op.Abs, 1, "abs fabs absolute realabs"), (Op.Sign, 1, "sign sgn signum"), (Op.Floor, 1, "floor"),
        (Op.Sqrt, 1, "sqrt"), (Op.Cbrt, 1, "cbrt cuberoot"),
        (Op.Exp, 1, "exp"), (Op.Expm1, 1, "expm1"), (Op.Log, 1, "log ln"), (Op.Log1p, 1, "log1p logp1"),
        (Op.Sin, 1, "sin"), (Op.Cos, 1, "cos"), (Op.Tan, 1, "tan tg"),
        (Op.Asin, 1, "asin arcsin"), (Op.Acos, 1, "acos arccos"), (Op.Atan, 1, "atan arctan arctg"),
        (Op.Sinh, 1, "sinh"), (Op.Cosh, 1, "cosh"), (Op.Tanh, 1, "tanh"),
        (Op.Asinh, 1, "asinh arcsinh arsinh"), (Op.Acosh, 1, "acosh arccosh arcosh"), (Op.Atanh, 1, "atanh arctanh artanh"),
        (Op.Erf, 1, "erf"), (Op.Erfc, 1, "erfc"), (Op.Gamma, 1, "gamma"),
        (Op.Min, 2, "min minimum fmin"), (Op.Max, 2, "max maximum fmax"), (Op.Atan2, 2, "atan2 arctan2"),
        (Op.Power, 2, "pow power"), (Op.Divide, 2, "divide rational"), (Op.Negate, 1, "negate"),
        (Op.BesselJ, 2, "besselj jv jn"), (Op.BesselY, 2, "bessely yv"), (Op.BesselI, 2, "besseli iv"), (Op.BesselK, 2, "besselk kv"),
        (Op.ExpIntegral, 2, "expn expintegrale ei"), (Op.Polygamma, 2, "polygamma"),
        (Op.Select, 3, "if ifelse iif where"),
    ];

    private static readonly Dictionary<string, Builtin> Functions = Table(
    [
        .. Operations.Select(row => (row.Names, new Builtin(row.Arity, row.Arity, a => Of(row.Op, [.. a])))),
        ("min minimum fmin", new(2, Many, a => a.Aggregate((x, y) => Of(Op.Min, x, y)))),
        ("max maximum fmax", new(2, Many, a => a.Aggregate((x, y) => Of(Op.Max, x, y)))),
        ("and logical_and", new(2, Many, a => a.Aggregate(Conditions.And))),
        ("or logical_or", new(2, Many, a => a.Aggregate(Conditions.Or))),
        ("not logical_not", Unary(Conditions.Not)),
        ("boole", Unary(x => Conditions.And(x, 1))),
        ("step heaviside unitstep heavisidetheta theta",
            new(1, 2, a => a is [var x, var atZero] ? Select(Less(0, Abs(x)), Less(0, x), atZero) : Less(0, a[0]))),
        ("log", new(1, 2, a => a is [var x, var b] ? Log(x) / Log(b) : Log(a[0]))),
        ("log10 lg", Unary(x => Log(x) / Log(10))),
        ("log2", Unary(x => Log(x) / Log(2))),
        ("exp2", Unary(x => Power(2, x))),
        ("exp10", Unary(x => Power(10, x))),
        ("sec", Unary(x => 1 / Of(Op.Cos, x))),
        ("csc cosec", Unary(x => 1 / Of(Op.Sin, x))),
        ("cot ctg cotan", Unary(x => 1 / Of(Op.Tan, x))),
        ("sech", Unary(x => 1 / Of(Op.Cosh, x))),
        ("csch cosech", Unary(x => 1 / Of(Op.Sinh, x))),
        ("coth", Unary(x => 1 / Of(Op.Tanh, x))),
        ("sinc", Unary(Sinc)),
        ("sincpi", Unary(x => Sinc(Math.PI * x))),
        ("sinpi", Unary(x => Of(Op.Sin, Math.PI * x))),
        ("cospi", Unary(x => Of(Op.Cos, Math.PI * x))),
        ("expit sigmoid logistic logisticsigmoid", Unary(x => 1 / (1 + Of(Op.Exp, -x)))),
        ("ceil ceiling", Unary(x => -Of(Op.Floor, -x))),
        ("trunc truncate", Unary(Truncate)),
        ("mod", Binary((a, b) => a - b * Of(Op.Floor, a / b))),
        ("fmod rem", Binary((a, b) => a - b * Truncate(a / b))),
        ("hypot", Binary((a, b) => Of(Op.Sqrt, Power(a, 2) + Power(b, 2)))),
        ("nthroot surd", Binary(Root)),
        ("clip clamp", new(3, 3, a => Of(Op.Min, Of(Op.Max, a[0], a[1]), a[2]))),
        ("factorial", Unary(x => Of(Op.Gamma, x + 1))),
        ("binomial binom nchoosek comb", Binary((n, k) => Of(Op.Gamma, n + 1) / (Of(Op.Gamma, k + 1) * Of(Op.Gamma, n - k + 1)))),
        ("beta", Binary((a, b) => Of(Op.Gamma, a) * Of(Op.Gamma, b) / Of(Op.Gamma, a + b))),
        ("lgamma gammaln loggamma", Unary(x => Log(Abs(Of(Op.Gamma, x))))),
        ("digamma", OfOrder(Op.Polygamma, 0)),
        ("expint", new(1, 2, a => Of(Op.ExpIntegral, a.Length == 2 ? a[0] : 1, a[^1]))),
        ("exp1", OfOrder(Op.ExpIntegral, 1)),
        ("j0", OfOrder(Op.BesselJ, 0)), ("j1", OfOrder(Op.BesselJ, 1)),
    ]);

    /// <summary>Names that, without their module, are more likely something that the user forgot to define.</summary>
    private static readonly Dictionary<string, Builtin> QualifiedOnly = Table(
    [
        ("y0", OfOrder(Op.BesselY, 0)), ("y1", OfOrder(Op.BesselY, 1)), ("i1", OfOrder(Op.BesselI, 1)), ("k1", OfOrder(Op.BesselK, 1)),
        ("i0", OfOrder(Op.BesselI, 0)), ("k0", OfOrder(Op.BesselK, 0)), ("yn", Functions["yv"]), ("kn", Functions["kv"]),
        ("e1", Functions["exp1"]), ("square", Unary(x => Power(x, 2))),
    ]);

    private static readonly HashSet<string> Trigonometric = Spellings.Words("sin cos tan cot sec csc cosec sinh cosh tanh coth sech csch");

    private static readonly HashSet<string> OtherPrefixes =
        Spellings.Words("exp log ln lg sqrt sgn sign erf erfc arcsin arccos arctan arcsinh arccosh arctanh");

    public static IEnumerable<string> Names => Functions.Keys.Concat(["piecewise", "int", "pi"]);

    public static string NameOf(Op op) => Operations.First(row => row.Op == op).Names.Split(' ')[0];

    /// <summary>The name without its module and in lower case, as the tables have it.</summary>
    public static string Key(string name) => Unqualified(name).ToLowerInvariant();

    public static bool IsFunction(string name) => Function(name) is not null || IsPiecewise(name) || Subscripted(name) is not null;

    /// <summary>Whether the name is also a likely one for a user's parameter or unknown, as γ, θ and K_0 are.</summary>
    public static bool CouldBeUsersLetter(string name) => name.Length <= 2 || name.Contains('_') || Spellings.GreekName(name) is not null;

    public static bool TakesAngle(string name) => Trigonometric.Contains(Key(name));

    /// <summary>Whether the function may be written as in "sin x".</summary>
    public static bool NeedsNoBrackets(string name) =>
        TakesAngle(name) || OtherPrefixes.Contains(Key(name)) || name.StartsWith("log_", StringComparison.Ordinal);

    public static bool IsPiecewise(string name) => Key(name) is "piecewise" or "which";

    public static Builtin? Function(string name) => Functions.GetValueOrDefault(Key(name))
        ?? (name is "E1" or "I0" or "K0" or "Y0" || name != Unqualified(name) ? QualifiedOnly.GetValueOrDefault(Key(name)) : null);

    /// <summary>J_0, E_n or log_2: a function of its subscript and its argument.</summary>
    public static (string Subscript, Func<Expr, Expr, Expr> Build)? Subscripted(string name) => name.Split('_') switch
    {
        ["J", var order] => (order, (n, x) => Of(Op.BesselJ, n, x)),
        ["Y", var order] => (order, (n, x) => Of(Op.BesselY, n, x)),
        ["I", var order] => (order, (n, x) => Of(Op.BesselI, n, x)),
        ["K", var order] => (order, (n, x) => Of(Op.BesselK, n, x)),
        ["E", var order] => (order, (n, x) => Of(Op.ExpIntegral, n, x)),
        ["log", var radix] => (radix, (b, x) => Log(x) / Log(b)),
        _ => null,
    };

    public static double? Constant(string name) => Unqualified(name) switch
    {
        "pi" or "Pi" or "PI" or "M_PI" => Math.PI,
        "e" or "E" => Math.E,
        "EulerGamma" or "euler_gamma" => 0.5772156649015329,
        "True" or "true" => 1,
        "False" or "false" => 0,
        _ => null,
    };

    /// <summary>Why a name that is known from other languages is not accepted.</summary>
    public static string? Refusal(string name, bool isApplied) => (Key(name), isApplied) switch
    {
        ("inf" or "infinity" or "infty" or "oo", _) => Refusals.Infinite,
        ("i" or "j" or "im", false) when name != "J" => $"'{name}' is not defined, and if it is the imaginary unit: {Refusals.Complex}",
        ("re" or "im" or "real" or "imag" or "conj" or "conjugate" or "complex" or "hankel1" or "hankel2" or "besselh", true) =>
            Refusals.Complex,
        ("diff" or "derivative" or "deriv" or "gradient", true) => Refusals.Derivative,
        ("d", true) when name == "D" => $"'D' is not defined, and if it is a derivative: {Refusals.Derivative}",
        ("sum" or "symsum" or "nsum" or "prod" or "product", true) => Refusals.Series,
        ("dirac" or "diracdelta", true) => "the delta function is not supported; write its integral as a value, such as 'x(0)'.",
        _ => null,
    };

    /// <summary>Refuses a special function whose order varies.</summary>
    public static Expr Checked(Expr node, Place place) =>
        node.Op is >= Op.BesselJ and <= Op.Polygamma && (!node[0].Variables.IsEmpty || node[0].HasUnknown)
            ? throw place.Error($"the order of '{NameOf(node.Op)}' comes first, and must not depend on a variable or an unknown.")
            : node;

    private static string Unqualified(string name) =>
        name.StartsWith(Spellings.Qualifier, StringComparison.Ordinal) ? name[Spellings.Qualifier.Length..] : name;

    private static Expr Log(Expr x) => Of(Op.Log, x);

    private static Expr Truncate(Expr x) => Of(Op.Sign, x) * Of(Op.Floor, Abs(x));

    /// <summary>sin(x)/x, with its limit at 0.</summary>
    private static Expr Sinc(Expr x) => Select(x, Of(Op.Sin, x) / x, 1);

    /// <summary>The real root: an odd one keeps the sign.</summary>
    private static Expr Root(Expr x, Expr n) =>
        n.Is(3) ? Of(Op.Cbrt, x) : n.IsConstant && n.Value % 2 == 1 ? Of(Op.Sign, x) * Power(Abs(x), 1 / n) : Power(x, 1 / n);

    private static Builtin Unary(Func<Expr, Expr> build) => new(1, 1, a => build(a[0]));

    private static Builtin Binary(Func<Expr, Expr, Expr> build) => new(2, 2, a => build(a[0], a[1]));

    private static Builtin OfOrder(Op op, int order) => Unary(x => Of(op, order, x));

    /// <summary>A later row replaces an earlier one of the same name.</summary>
    private static Dictionary<string, Builtin> Table((string Names, Builtin Function)[] rows)
    {
        Dictionary<string, Builtin> table = [];
        foreach ((string names, Builtin function) in rows)
        {
            foreach (string name in names.Split(' '))
                table[name] = function;
        }

        return table;
    }
}
