using System.Collections.Immutable;
using System.Globalization;
using Urysohn.Expressions;
using static Urysohn.Language.Syntax;

namespace Urysohn.Language;

/// <summary>
/// Syntax to expressions, given what each name is. A user's scalar becomes a parameter node and a user's function a call
/// of a <see cref="Reference"/>; the <see cref="Expander"/> replaces both.
/// </summary>
internal sealed partial class Binder(IEnumerable<string> scalarNames, IEnumerable<Reference> references)
{
    private readonly HashSet<string> scalars = [.. scalarNames];
    private readonly Dictionary<string, Reference> functions = references.ToDictionary(function => function.Name);
    private readonly List<string> locals = [];
    private readonly Func<Expr, double> writtenSize = Expander.SizeCounter();

    /// <summary>The scalars that were mentioned, even if they then cancelled.</summary>
    public HashSet<string> UsedScalars { get; } = [];

    public HashSet<string> IntegrationVariables { get; } = [];

    public Expr Bind(Syntax syntax, params ImmutableArray<string> variables)
    {
        locals.AddRange(variables);
        Expr result = Value(syntax);
        locals.RemoveRange(locals.Count - variables.Length, variables.Length);
        return result;
    }

    private Expr Bounded(Expr node, Place place) => Expander.Bounded(node, writtenSize, place);

    private Expr Value(Syntax syntax) => Bounded(
        syntax switch
        {
            Number number => number.Value,
            Brackets { Items: [var inner] } => Value(inner),
            Brackets list => throw Parser.DecimalCommaAmong(list.Items) ?? list.Place.Error("expected one value in these brackets."),
            Chain chain => Combine(chain),
            Operation { Function: "cases" } cases => Piecewise(cases.Operands, valueFirst: true, fallback: null),
            Operation { Function: "factorial" or "sqrt" or "cbrt", Operands: [(Name or Application) and var operand] } operation =>
                Apply(operation.Function, [Single(operand, operation.Place)], operation.Place),
            Operation { Function: not "negate" } operation =>
                Apply(operation.Function, [.. operation.Operands.Select(Value)], operation.Place),
            Integration integral => Integrate(integral),
            Lambda => throw syntax.Place.Error("a function without a name can be defined, or integrated, but is not a value."),
            _ => Product(Factors(syntax), syntax.Place),
        },
        syntax.Place);

    private Expr Integrate(Integration integral)
    {
        (Expr lower, Expr upper) = (Value(integral.Lower), Value(integral.Upper));
        IntegrationVariables.Add(integral.Variable.Text);
        return Expr.Integral(Bind(integral.Integrand, integral.Variable.Text), Expr.Variable(integral.Variable.Text), lower, upper);
    }

    private Expr Combine(Chain chain)
    {
        Expr previous = Value(chain.Links[0].Operand);
        Expr result = chain.Links[1].Operator is >= Symbol.Equal and < Symbol.In ? 1 : previous;
        for (int i = 1; i < chain.Links.Length; i++)
        {
            (Symbol symbol, Syntax operand) = chain.Links[i];
            Expr next = symbol == Symbol.Divide ? Denominator(chain.Links[i - 1].Operand.Place, operand) : Value(operand);
            result = symbol switch
            {
                Symbol.Plus => result + next,
                Symbol.Minus => result - next,
                Symbol.Times => result * next,
                Symbol.Divide => result / next,
                Symbol.And or Symbol.Or when IsLattice(chain.Links[i - 1].Operand, operand) =>
                    Expr.Of(symbol == Symbol.And ? Op.Min : Op.Max, result, next),
                Symbol.And => Conditions.And(result, next),
                Symbol.Or => Conditions.Or(result, next),
                Symbol.Range => throw chain.Place.Error("a range is not a value; it stands in an integral or in 's in [a, b]'."),
                _ => result * Conditions.Compare(symbol, previous, next),
            };
            (previous, result) = (next, Bounded(result, operand.Place));
        }

        return result;
    }

    /// <summary>Between two values ∧ and ∨ are the least and the greatest. In s ∧ t − st it is not clear how far they reach.</summary>
    private static bool IsLattice(Syntax left, Syntax right)
    {
        static bool IsCondition(Syntax syntax) => syntax switch
        {
            Chain { Links: [_, { Operator: >= Symbol.Equal and <= Symbol.In }, ..] } or Operation { Function: "not" } => true,
            Brackets { Items: [_] } or Chain { Links: [_, { Operator: Symbol.And or Symbol.Or }, ..] } => syntax.Children.All(IsCondition),
            _ => false,
        };
        string sign = (left.Place with { Start = left.Place.End, End = Math.Max(left.Place.End, right.Place.Start) }).Text;
        if (!Spellings.Lattice.Any(sign.Contains) || (IsCondition(left) && IsCondition(right)))
            return false;
        return left is Name or Number or Brackets && right is Name or Number or Brackets
            ? true
            : throw left.Place.To(right.Place).Error(
                $"it is ambiguous how far '{sign.Trim()}' reaches: write 'min(a, b)' or 'max(a, b)', or bracket it with its two operands.");
    }

    private bool IsValue(string name) =>
        locals.Contains(name) || scalars.Contains(name) || (!functions.ContainsKey(name) && Builtins.Constant(name) is not null);

    private bool IsFunction(string name) => !IsValue(name) && (functions.ContainsKey(name) || IsBuiltin(name));

    private bool IsBuiltin(string name) => Builtins.Subscripted(name) is var (subscript, _)
        ? IsValue(subscript) || subscript.All(char.IsAsciiDigit)
        : Builtins.IsFunction(name);

    private Expr ValueOf(string name)
    {
        if (locals.Contains(name))
            return Expr.Variable(name);
        if (!scalars.Contains(name))
            return Builtins.Constant(name) ?? double.Parse(name, CultureInfo.InvariantCulture);
        UsedScalars.Add(name);
        return Expr.Parameter(name);
    }

    private EquationException Undefined(Name name, bool isApplied)
    {
        if (Builtins.Refusal(name.Text, isApplied) is { } refusal)
            return name.Place.Error(refusal);
        if (name.Text.EndsWith('\'') && IsFunction(name.Text.TrimEnd('\'')))
            return name.Place.Error(Refusals.Derivative);

        string shown = name.Text.Replace(Spellings.Qualifier, "");
        IEnumerable<string> values = scalars.Concat(locals).Append("pi"), callable = functions.Keys;

        // γ and K_1 are letters that lack a definition, and not misspelt built-in functions.
        if (Spellings.GreekName(shown) is null && !shown.Contains('_'))
            callable = callable.Concat(Builtins.Names);
        if (!isApplied)
        {
            string advice = IntegrationVariables.Contains(shown)
                ? "; it has a value only inside its integral, or as the argument of a function."
                : $"; give it a value, as in '{shown} = 1', or make it an argument of the function that is defined here.";
            return name.Place.Error(
                $"unknown name '{shown}'" + Suggestions.For(shown, values.Concat(shown.Length > 4 ? callable : []), advice));
        }

        string remedy = shown is "H" or "U" ? ", or write 'step' for the step function." : ".";
        return name.Place.Error($"unknown function '{shown}'"
            + Suggestions.For(shown, callable.Concat(scalars), $"; define it, as in '{shown}(s) = …', or give it an equation{remedy}"));
    }

    private Expr Call(Name head, Brackets brackets, Place place)
    {
        if (functions.ContainsKey(head.Text) || !Builtins.IsPiecewise(head.Text))
        {
            bool isList = brackets.Items is [Brackets { Items.Length: > 1 }]
                && !functions.ContainsKey(head.Text) && Builtins.Key(head.Text) is "min" or "max";
            return Call(head, [.. (isList ? (Brackets)brackets.Items[0] : brackets).Items.Select(Value)], brackets, place);
        }

        // Mathematica lists pairs in a list, SymPy lists pairs, and Maple and MATLAB put each condition before its value.
        static bool ArePairs(ImmutableArray<Syntax> items) => items.All(item => item is Brackets { Items.Length: 2 });
        return brackets.Items switch
        {
            [Brackets { Kind: "{" } list, .. { Length: <= 1 } rest] when ArePairs(list.Items) =>
                Piecewise([.. list.Items.SelectMany(pair => pair.Children), .. rest], valueFirst: true, fallback: 0),
            [_, ..] and var pairs when ArePairs(pairs) =>
                Piecewise([.. pairs.SelectMany(pair => pair.Children)], valueFirst: true, fallback: null),
            [_, _, ..] and var items => Piecewise(items, valueFirst: false, fallback: 0),
            _ => throw place.Error("write 'piecewise(condition, value, …, otherwise)'."),
        };
    }

    private Expr Piecewise(ImmutableArray<Syntax> items, bool valueFirst, Expr? fallback)
    {
        List<(Expr, Expr)> pieces = [];
        for (int i = 0; i + 1 < items.Length; i += 2)
        {
            (Syntax value, Syntax condition) = valueFirst ? (items[i], items[i + 1]) : (items[i + 1], items[i]);
            Expr holds = Value(condition);
            if (!Conditions.IsCondition(holds) || condition is Number)
                throw condition.Place.Error("expected a condition here, such as 't < s'.");
            if (pieces.Count >= Limits.Depth)
                throw condition.Place.Error($"there are too many cases: the limit is {Limits.Depth}.");
            pieces.Add((Value(value), holds));
        }

        return Conditions.Piecewise(pieces, items.Length % 2 == 1 ? Value(items[^1]) : fallback);
    }

    private Expr Call(Name head, Expr[] arguments, Brackets? brackets, Place place)
    {
        if (functions.TryGetValue(head.Text, out Reference? function))
        {
            CheckCount(head.Text, arguments.Length, function.Arity, function.Arity, brackets, place);
            return Expr.Call(function, [.. arguments]);
        }

        if (Builtins.Subscripted(head.Text) is var (subscript, build))
        {
            return arguments is [var x]
                ? Builtins.Checked(build(ValueOf(subscript), x), place)
                : throw Undefined(head, isApplied: true);
        }

        // Where the dialects differ, square brackets are Mathematica's.
        string key = Builtins.Key(head.Text);
        bool isMathematica = brackets?.Kind == "[" && char.IsUpper(head.Text[0]);
        (key, arguments) = (key, arguments) switch
        {
            ("log", [var b, var x]) when isMathematica => (key, new[] { x, b }),
            ("log", [{ IsConstant: true }, { IsConstant: false }]) => throw place.Ambiguous("log(x)/log(base)", "log(base)/log(x)"),
            ("arctan", [var x, var y]) when isMathematica => ("atan2", [y, x]),
            ("unitstep" or "heavisidetheta" or "theta", [_, _]) => throw Undefined(head, isApplied: true),
            ("sinc", _) when !isMathematica && head.Text == head.Text.Replace(Spellings.Qualifier, "") =>
                throw place.Error("'sinc' is ambiguous: write 'Sinc[x]' for sin(x)/x, or 'np.sinc(x)' for sin(pi*x)/(pi*x)."),
            _ => (head.Text, arguments),
        };
        return Apply(key, arguments, place, brackets);
    }

    private static Expr Apply(string name, Expr[] arguments, Place place, Brackets? brackets = null)
    {
        Builtin function = Builtins.Function(name) ?? throw place.Error($"'{name}' needs its arguments in brackets.");
        CheckCount(Builtins.Key(name), arguments.Length, function.Fewest, function.Most, brackets, place);
        Expr result = Builtins.Checked(function.Build(arguments), place);
        return result is { Op: Op.Sqrt, Args: [{ IsConstant: true }] }
            ? throw place.Error($"'{place.Text}' is not real, and {Refusals.Complex}")
            : result;
    }

    private static void CheckCount(string name, int count, int fewest, int most, Brackets? brackets, Place place)
    {
        if (count >= fewest && count <= most)
            return;
        string expected = fewest == most ? $"{fewest}" : $"{fewest} to {most}";
        throw Parser.DecimalCommaAmong(count > most && brackets is not null ? brackets.Items : [])
            ?? place.Error($"'{name}' takes {expected} argument{(most == 1 ? "" : "s")}, not {count}.");
    }
}
