using System.Collections.Immutable;
using System.Linq.Expressions;
using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Lambdas to a <see cref="Problem"/>.</summary>
internal static class LambdaTranslator
{
    /// <summary>x(s) = f(s) + ∫ k(s, t, x(t)) dt.</summary>
    public static Problem Urysohn(LambdaExpression f, LambdaExpression kernel, double start, double end, bool isVolterra)
    {
        TreeReader reader = new();
        Expr s = Expr.Variable("s"), t = Expr.Variable("t");
        Expr integral = Expr.Integral(reader.Apply(kernel, s, t, Expr.Unknown("x", t)), t, start, isVolterra ? s : end);
        return Build(s, [(Expr.Unknown("x", s), reader.Apply(f, s) + integral)], start, end, reader.Parameters);
    }

    public static Problem General(IReadOnlyList<LambdaExpression> equations, double start, double end)
    {
        if (equations is [])
            throw new EquationException("there is no equation.");
        TreeReader reader = new();
        Expr variable = Expr.Variable(equations[0].Parameters[0].Name ?? "s");
        return Build(variable, [.. equations.Select(equation => reader.Sides(equation, variable))], start, end, reader.Parameters);
    }

    public static Problem WithGuess(Problem problem, LambdaExpression lambda, string name)
    {
        TreeReader reader = new();
        Expr guess = reader.Apply(lambda, problem.Variable)
            .Bind(reader.Parameters.ExceptBy(problem.Parameters.Keys, pair => pair.Key).ToDictionary());
        if (guess.HasUnknown)
            throw new EquationException("a guess must be a known function, but this one depends on an unknown.");
        ProblemBuilder.CheckOperations(guess, default);
        UnknownFunction target = problem.Unknowns.FirstOrDefault(unknown => unknown.Name == name && !unknown.IsHidden)
            ?? throw new EquationException($"'{name}' is not an unknown of the equation.");
        return problem with { Unknowns = problem.Unknowns.Replace(target, target with { Guess = guess }) };
    }

    private static Problem Build(
        Expr variable, List<(Expr Left, Expr Right)> sides, double start, double end, Dictionary<string, double> parameters)
    {
        if (double.IsInfinity(start) || double.IsInfinity(end))
            throw new EquationException(Refusals.Infinite);
        if (double.IsNaN(start) || double.IsNaN(end))
            throw new EquationException("an end of the interval is NaN.");

        Expander limits = new(ImmutableDictionary<string, Macro>.Empty);
        List<ProblemBuilder.Residual> equations = [.. sides.Select(pair =>
            new ProblemBuilder.Residual(
                limits.Expand(pair.Left - pair.Right, default), default, pair.Left.Op == Op.Unknown ? pair.Left.Name : null))];
        foreach (ProblemBuilder.Residual equation in equations)
            ProblemBuilder.CheckOperations(equation.Value, default);

        // The unknowns that equations are written for come first, in the order of those equations.
        List<string> names = [.. equations.Select(equation => equation.Unknown).OfType<string>()
            .Union(equations.Select(equation => equation.Value).Nodes().Where(node => node.Op == Op.Unknown).Select(node => node.Name))];
        if (names.Count != equations.Count)
            throw new EquationException($"there must be as many unknowns as equations, but there are {names.Count} and {equations.Count}.");
        foreach (string name in names.Where(parameters.ContainsKey))
            throw new EquationException($"'{name}' names both an unknown and a parameter.");

        ImmutableArray<UnknownFunction> unknowns = ProblemBuilder.Pair(names, equations, variable);
        (Expr a, Expr b) = ProblemBuilder.Domain((start, end, default), equations, variable, parameters);
        string[] usersNames = [.. names, .. parameters.Keys];
        return new(variable, a, b, unknowns, [], [], parameters.ToImmutableDictionary())
        {
            Notation = new(
                [.. sides.Select(pair => $"{Printer.PrintInFull(pair.Left, usersNames)} = {Printer.PrintInFull(pair.Right, usersNames)}")],
                names.ToImmutableDictionary(name => name, name => new Macro([variable.Name], Expr.Unknown(name, variable)))),
        };
    }
}
