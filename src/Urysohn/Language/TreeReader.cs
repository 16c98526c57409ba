using System.Collections.ObjectModel;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Walks the expression trees of C# and F#. Nothing is compiled, so it works under Native AOT.</summary>
internal sealed class TreeReader
{
    private const string FSharpOperators = "Microsoft.FSharp.Core.Operators";

    private readonly Dictionary<ParameterExpression, Expr> scope = [];
    private readonly Dictionary<(object? Target, MethodInfo Method), DelegateFunction> functions = [];
    private readonly Func<Expr, double> writtenSize = Expander.SizeCounter();

    public Dictionary<string, double> Parameters { get; } = [];

    public Expr Apply(LambdaExpression lambda, params Expr[] arguments) => Within(lambda, arguments, Read);

    public (Expr Left, Expr Right) Sides(LambdaExpression equation, Expr variable) => Within(equation, [variable], body =>
        body is BinaryExpression { NodeType: ExpressionType.Equal } equality
            ? (Read(equality.Left), Read(equality.Right))
            : throw new EquationException("an equation is a lambda of the form 's => left == right'."));

    private static bool IsInteger(Type type) => !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.UInt64;

    private static bool IsNumber(Type type) =>
        type == typeof(double) || type == typeof(float) || type == typeof(decimal) || type == typeof(bool) || IsInteger(type);

    private static double ToDouble(object? value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);

    private static Expr Builtin(string name, params Expr[] arguments) => Builtins.Function(name)!.Build(arguments);

    private static EquationException Unsupported(Expression tree) => new(tree.Type.Name == "Complex"
        ? Refusals.Complex
        : $"'{tree}' cannot be read as mathematics. Move it into a method that takes and returns numbers, and call that.");

    private static object? Invoke(MethodInfo method, object? target, object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture);

    private T Within<T>(LambdaExpression lambda, Expr[] arguments, Func<Expression, T> read)
    {
        foreach ((ParameterExpression parameter, Expr argument) in lambda.Parameters.Zip(arguments))
            scope[parameter] = argument;
        T result = read(lambda.Body);
        foreach (ParameterExpression parameter in lambda.Parameters)
            scope.Remove(parameter);
        return result;
    }

    private Expr Read(Expression tree)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new EquationException($"the lambda is too deep: the limit is {Limits.Depth} operations in a row.");
        Expr result = tree switch
        {
            _ when !IsNumber(tree.Type) => throw Unsupported(tree),
            ParameterExpression parameter => scope.GetValueOrDefault(parameter) ?? throw Unsupported(tree),
            ConstantExpression or MemberExpression or BinaryExpression { NodeType: ExpressionType.ArrayIndex }
                or UnaryExpression { NodeType: ExpressionType.ArrayLength } =>
                ToDouble(Captured(tree)),
            ConditionalExpression choice => Read(choice.Test) is var test && test.IsConstant
                ? Read(test.Is(0) ? choice.IfFalse : choice.IfTrue)
                : Expr.Select(test, Read(choice.IfTrue), Read(choice.IfFalse)),
            UnaryExpression unary => ReadUnary(unary),
            BinaryExpression binary => ReadBinary(binary),
            InvocationExpression { Expression: LambdaExpression lambda } call => Apply(lambda, [.. call.Arguments.Select(Read)]),
            InvocationExpression call =>
                Opaque(NameOf(call.Expression), (Delegate?)Captured(call.Expression) ?? throw Unsupported(call), call.Arguments, call),
            MethodCallExpression call => ReadCall(call),
            BlockExpression block => ReadBlock(block),
            _ => throw Unsupported(tree),
        };
        return Expander.Bounded(result, writtenSize, default);
    }

    /// <summary>F#'s "let d = s - t in …".</summary>
    private Expr ReadBlock(BlockExpression block)
    {
        foreach (Expression step in block.Expressions.SkipLast(1))
        {
            if (step is not BinaryExpression { NodeType: ExpressionType.Assign, Left: ParameterExpression local } assignment
                || !block.Variables.Contains(local))
            {
                throw Unsupported(step);
            }

            scope[local] = Read(assignment.Right);
        }

        Expr result = Read(block.Result);
        foreach (ParameterExpression local in block.Variables)
            scope.Remove(local);
        return result;
    }

    private Expr ReadUnary(UnaryExpression unary) => unary.NodeType switch
    {
        ExpressionType.UnaryPlus => Read(unary.Operand),
        ExpressionType.Negate or ExpressionType.NegateChecked => -Read(unary.Operand),
        ExpressionType.Not when unary.Type == typeof(bool) => Conditions.Not(Read(unary.Operand)),
        ExpressionType.Convert or ExpressionType.ConvertChecked when !IsNumber(unary.Operand.Type) => ToDouble(Captured(unary)),
        ExpressionType.Convert or ExpressionType.ConvertChecked =>
            IsInteger(unary.Type) && !IsInteger(unary.Operand.Type) ? Builtin("trunc", Read(unary.Operand)) : Read(unary.Operand),
        _ => throw Unsupported(unary),
    };

    private Expr ReadBinary(BinaryExpression binary)
    {
        (Expr a, Expr b) = (Read(binary.Left), Read(binary.Right));
        return binary.NodeType switch
        {
            ExpressionType.Add or ExpressionType.AddChecked => a + b,
            ExpressionType.Subtract or ExpressionType.SubtractChecked => a - b,
            ExpressionType.Multiply or ExpressionType.MultiplyChecked => a * b,
            ExpressionType.Divide => IsInteger(binary.Type) ? Builtin("trunc", a / b) : a / b,
            ExpressionType.Modulo => Builtin("fmod", a, b),
            ExpressionType.Power => Expr.Power(a, b),
            ExpressionType.LessThan => Conditions.Compare(Symbol.Less, a, b),
            ExpressionType.LessThanOrEqual => Conditions.Compare(Symbol.LessOrEqual, a, b),
            ExpressionType.GreaterThan => Conditions.Compare(Symbol.Greater, a, b),
            ExpressionType.GreaterThanOrEqual => Conditions.Compare(Symbol.GreaterOrEqual, a, b),
            ExpressionType.Equal => Conditions.Compare(Symbol.Equal, a, b),
            ExpressionType.NotEqual => Conditions.Compare(Symbol.NotEqual, a, b),
            ExpressionType.AndAlso or ExpressionType.And when binary.Type == typeof(bool) => Conditions.And(a, b),
            ExpressionType.OrElse or ExpressionType.Or when binary.Type == typeof(bool) => Conditions.Or(a, b),
            _ => throw Unsupported(binary),
        };
    }

    private Expr ReadCall(MethodCallExpression call)
    {
        (Type? owner, string name) = (call.Method.DeclaringType, call.Method.Name);
        if (owner == typeof(Equation) && name == nameof(Equation.Integral))
            return ReadIntegral(call);
        if (owner == typeof(Equation) && name == nameof(Equation.Parameter))
            return ReadParameter((string?)Captured(call.Arguments[0]), Read(call.Arguments[1]));
        if (owner == typeof(Unknown))
            return Expr.Unknown((Captured(call.Object!) as Unknown ?? throw Unsupported(call)).Name, Read(call.Arguments[0]));
        if (owner == typeof(OpaqueKernel))
        {
            return (Captured(call.Object!) as OpaqueKernel ?? throw Unsupported(call))
                .At(Read(call.Arguments[0]), Read(call.Arguments[1]), Read(call.Arguments[2]));
        }

        // Older F# writes "let a = … in …" as a lambda that is converted and then invoked.
        if (name == "Invoke" && call.Object is MethodCallExpression { Method.Name: "ToFSharpFunc", Arguments: [LambdaExpression body] })
            return Apply(body, [.. call.Arguments.Select(Read)]);

        bool isStandard = owner == typeof(Math) || owner == typeof(double) || owner?.FullName == FSharpOperators;

        // F#'s generic operators, such as Exp$W, take their implementations first.
        Expression[] operands =
            [.. call.Arguments.SkipWhile(argument => name.EndsWith("$W", StringComparison.Ordinal) && !IsNumber(argument.Type))];
        if (isStandard && call.Object is null && operands.All(operand => IsNumber(operand.Type))
            && Standard(name.Replace("$W", ""), [.. operands.Select(Read)]) is { } known)
        {
            return known;
        }

        object? target = call.Object is null ? null : Captured(call.Object);
        return target is Delegate function && name == "Invoke"
            ? Opaque(NameOf(call.Object), function, call.Arguments, call)
            : Opaque(name is "Invoke" or "InvokeFast" ? NameOf(call.Object) : name, call.Method, target, call.Arguments, call);
    }

    private static Expr? Standard(string name, Expr[] arguments) => (name, arguments) switch
    {
        ("ToDouble", [var x]) => x,
        ("op_Exponentiation" or "PowInteger", [var x, var y]) => Expr.Power(x, y),
        ("Round", [{ IsConstant: false } x]) => Expr.Of(Op.Floor, x + 0.5), // differs from rounding to even only at the jumps
        ("CopySign", [var x, var sign]) => Expr.Select(Expr.Less(sign, 0), -Expr.Abs(x), Expr.Abs(x)),
        ("FusedMultiplyAdd", [var x, var y, var z]) => x * y + z,
        ("RootN", [var x, var n]) => Builtin("nthroot", x, n),
        _ => Builtins.Function(name) is { } function && arguments.Length >= function.Fewest && arguments.Length <= function.Most
            ? function.Build(arguments)
            : null,
    };

    private Expr ReadIntegral(MethodCallExpression call)
    {
        (Expr lower, Expr upper) = (Read(call.Arguments[1]), Read(call.Arguments[2]));
        if (double.IsInfinity(lower.Value) || double.IsInfinity(upper.Value))
            throw new EquationException(Refusals.Infinite);
        if (call.Arguments[0] is not LambdaExpression integrand)
            throw new EquationException("write the integrand of Equation.Integral in place, as a lambda such as 't => f(t)'.");
        string name = integrand.Parameters[0].Name ?? "t";
        while (scope.Values.Any(value => value.Variables.Contains(name)))
            name += "'";
        return Expr.Integral(Apply(integrand, Expr.Variable(name)), Expr.Variable(name), lower, upper);
    }

    private Expr ReadParameter(string? spelling, Expr value)
    {
        if (string.IsNullOrWhiteSpace(spelling) || !value.IsConstant || !double.IsFinite(value.Value))
            throw new EquationException("a parameter needs a name and a finite number.");
        string name = Lexer.NameOf(spelling);
        return Parameters.TryAdd(name, value.Value) || Parameters[name] == value.Value
            ? Expr.Parameter(name)
            : throw new EquationException($"the parameter '{name}' is given two different values.");
    }

    private static string NameOf(Expression? function) => function is MemberExpression member ? member.Member.Name : "f";

    private Expr Opaque(string name, Delegate function, ReadOnlyCollection<Expression> arguments, Expression call)
    {
        Func<ReadOnlySpan<double>, double>? body = Direct(function);
        return body is null
            ? Boxed(name, function.DynamicInvoke, arguments, call)
            : Shared(name, (function, function.Method), body, arguments);
    }

    private Expr Opaque(string name, MethodInfo method, object? target, ReadOnlyCollection<Expression> arguments, Expression call)
    {
        bool isOfDoubles = method.ReturnType == typeof(double) && arguments.All(argument => argument.Type == typeof(double));
        Type? signature = !isOfDoubles ? null : arguments.Count switch
        {
            1 => typeof(Func<double, double>),
            2 => typeof(Func<double, double, double>),
            3 => typeof(Func<double, double, double, double>),
            4 => typeof(Func<double, double, double, double, double>),
            _ => null,
        };
        if (!method.IsStatic && target is null)
            throw new EquationException($"'{call}' is called on null.");
        return signature is null
            ? Boxed(name, values => Invoke(method, target, values), arguments, call)
            : Shared(
                name,
                (target, method),
                Direct(method.IsStatic ? method.CreateDelegate(signature) : method.CreateDelegate(signature, target))!,
                arguments);
    }

    private static Func<ReadOnlySpan<double>, double>? Direct(Delegate function) => function switch
    {
        Func<double, double> f => a => f(a[0]),
        Func<double, double, double> f => a => f(a[0], a[1]),
        Func<double, double, double, double> f => a => f(a[0], a[1], a[2]),
        Func<double, double, double, double, double> f => a => f(a[0], a[1], a[2], a[3]),
        _ => null,
    };

    /// <summary>Two calls of one method share a function, so that equal calls are seen to be equal.</summary>
    private Expr Shared(
        string name, (object?, MethodInfo) key, Func<ReadOnlySpan<double>, double> body, ReadOnlyCollection<Expression> arguments)
    {
        functions.TryAdd(key, new(name, body));
        return CallOrValue(functions[key], [.. arguments.Select(Read)]);
    }

    /// <summary>A call with any signature. Only its double arguments may vary; the rest are read once.</summary>
    private Expr Boxed(string name, Func<object?[], object?> invoke, ReadOnlyCollection<Expression> arguments, Expression call)
    {
        object?[] template = [.. arguments.Select(argument => argument.Type == typeof(double) ? null : Captured(argument))];
        int[] varying = [.. Enumerable.Range(0, arguments.Count).Where(i => arguments[i].Type == typeof(double))];
        Expr result = CallOrValue(new(name, Body), [.. varying.Select(i => Read(arguments[i]))]);
        return result.IsConstant || call.Type == typeof(double)
            ? result
            : throw new EquationException($"'{call}' jumps at places that cannot be seen. Write its condition in the lambda itself.");

        double Body(ReadOnlySpan<double> values)
        {
            object?[] all = [.. template];
            for (int i = 0; i < varying.Length; i++)
                all[varying[i]] = values[i];
            return ToDouble(invoke(all));
        }
    }

    private static Expr CallOrValue(DelegateFunction function, Expr[] arguments) =>
        arguments.All(argument => argument.IsConstant)
            ? function.Body([.. arguments.Select(argument => argument.Value)])
            : Expr.Call(function, [.. arguments]);

    /// <summary>The present value of something that does not depend on the lambda's arguments.</summary>
    private object? Captured(Expression tree)
    {
        object Required(Expression owner) => Captured(owner) ?? throw new EquationException($"'{owner}' is null.");
        object? OwnerOf(Expression? owner) => owner is null ? null : Required(owner);
        return tree switch
        {
            ConstantExpression constant => constant.Value,
            MemberExpression { Member: FieldInfo field } member => field.GetValue(OwnerOf(member.Expression)),
            MemberExpression { Member: PropertyInfo property } member => Invoke(property.GetMethod!, OwnerOf(member.Expression), []),
            BinaryExpression { NodeType: ExpressionType.ArrayIndex } item =>
                ((Array)Required(item.Left)).GetValue((int)ToDouble(Captured(item.Right))),
            UnaryExpression { NodeType: ExpressionType.ArrayLength } length => ((Array)Required(length.Operand)).Length,
            UnaryExpression { NodeType: ExpressionType.Convert, Method: { } conversion } cast when !IsNumber(cast.Operand.Type) =>
                Invoke(conversion, null, [Captured(cast.Operand)]),
            UnaryExpression { NodeType: ExpressionType.Convert } cast when !IsNumber(cast.Operand.Type) => Captured(cast.Operand),
            MethodCallExpression call when !IsNumber(call.Type) =>
                Invoke(call.Method, OwnerOf(call.Object), [.. call.Arguments.Select(Captured)]),
            _ when IsNumber(tree.Type) && Read(tree) is { IsConstant: true } number =>
                Convert.ChangeType(number.Value, tree.Type, CultureInfo.InvariantCulture),
            _ => throw Unsupported(tree),
        };
    }
}
