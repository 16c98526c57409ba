using System.Collections.Immutable;
using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>
/// The last step for text and for lambdas alike: pairs equations with unknowns, finds the domain, and refuses the kinds that
/// are not solved.
/// </summary>
internal static class ProblemBuilder
{
    /// <summary>A residual in the problem's variable, with the unknown that it was written for, if it names one.</summary>
    public sealed record Residual(Expr Value, Place Place, string? Unknown = null);

    public static void CheckOperations(Expr expression, Place place)
    {
        foreach (Expr node in expression.Nodes())
        {
            Builtins.Checked(node, place);
            if (node.Op == Op.Integral && (node[1].HasUnknown || node[2].HasUnknown))
                throw place.Error("a limit of an integral depends on an unknown, which is not supported. Map the interval to a fixed one.");
            if (node.Op == Op.Unknown && node[0].HasUnknown)
                throw place.Error($"the argument of '{node.Name}' depends on an unknown, which is not supported.");
        }
    }

    /// <summary>Gives each unknown an equation in which it stands outside the integrals.</summary>
    public static ImmutableArray<UnknownFunction> Pair(IReadOnlyList<string> unknowns, IReadOnlyList<Residual> equations, Expr variable)
    {
        List<Expr>[] outside = [.. equations.Select(equation =>
            equation.Value.Nodes(node => node.Op == Op.Integral).Where(node => node.Op == Op.Unknown).ToList())];
        Dictionary<string, int> equationOf = [];

        // Kuhn's augmenting paths, trying first the unknown that the equation was written for.
        bool Assign(int equation, HashSet<string> tried)
        {
            var candidates = outside[equation].Where(node => node[0].Equals(variable)).Select(node => node.Name);
            foreach (string name in candidates.OrderBy(name => (name != equations[equation].Unknown, equationOf.ContainsKey(name))).ToList())
            {
                if (tried.Add(name) && (!equationOf.TryGetValue(name, out int holder) || Assign(holder, tried)))
                {
                    equationOf[name] = equation;
                    return true;
                }
            }

            return false;
        }

        foreach (int i in Enumerable.Range(0, equations.Count).OrderBy(i => equations[i].Unknown is null))
        {
            if (Assign(i, []))
                continue;
            throw equations[i].Place.Error(outside[i].Find(node => !node[0].Equals(variable) && node[0].DependsOn(variable)) is { } shifted
                ? $"'{shifted.Name}' must stand outside the integrals at the variable itself, as '{shifted.Name}({variable.Name})'."
                : Refusals.FirstKind);
        }

        return [.. unknowns.Select(name => new UnknownFunction(name, equations[equationOf[name]].Value))];
    }

    /// <summary>The stated domain, or else the hull of the constant limits of the integrals over an unknown.</summary>
    public static (Expr Start, Expr End) Domain(
        (Expr Start, Expr End, Place Place)? stated, IReadOnlyList<Residual> equations,
        Expr variable, IReadOnlyDictionary<string, double> parameters)
    {
        var integrals = equations
            .SelectMany(equation => equation.Value.Nodes().Where(IsOverUnknown), (equation, integral) => (Integral: integral, equation.Place))
            .ToList();
        if (integrals is [])
        {
            throw equations[0].Place.Error(
                "this is not an integral equation: no unknown is read under an integral, at the variable of integration.");
        }

        foreach (var empty in integrals.Where(entry => entry.Integral[1].Equals(entry.Integral[2])))
            throw empty.Place.Error($"the interval of integration is empty: both limits are {Printer.Print(empty.Integral[1])}.");

        double ValueOf(Expr end, Place place) => end.Bind(parameters) is { IsConstant: true } number
            ? number.Value
            : throw place.Error($"the end of the interval, {Printer.Print(end)}, must be a finite number or a formula in the parameters.");

        (Expr start, Expr end, Place place) = stated ?? Hull();
        (double a, double b) = (ValueOf(start, place), ValueOf(end, place));
        return a < b && double.IsFinite(b - a)
            ? (start, end)
            : throw place.Error(
                $"the interval [{Printer.Print(a)}, {Printer.Print(b)}] is "
                + (a < b ? "too long." : "empty; its lower limit must be below its upper."));

        (Expr, Expr, Place) Hull()
        {
            List<Expr> limits = [.. integrals
                .SelectMany(entry => entry.Integral.Args.Skip(1), (entry, limit) => (Limit: limit, entry.Place))
                .Where(entry => entry.Limit.Variables.IsEmpty).DistinctBy(entry => entry.Limit)
                .OrderBy(entry => ValueOf(entry.Limit, entry.Place)).Select(entry => entry.Limit)];
            if (limits.Count < 2)
            {
                string example = limits is [var only] && integrals.Any(entry => entry.Integral[1].Equals(only))
                    ? $"{Printer.Print(only)}, b"
                    : "a, b";
                throw integrals[0].Place.Error(
                    $"the limits do not fix the interval on which to solve. Add a statement '{variable.Name} in [{example}]'.");
            }

            Expr least = limits.SkipLast(1).Aggregate((x, y) => Expr.Of(Op.Min, x, y));
            Expr greatest = limits.Skip(1).Aggregate((x, y) => Expr.Of(Op.Max, x, y));
            return (least, greatest, integrals[0].Place);
        }
    }

    private static bool IsOverUnknown(Expr node) =>
        node is { Op: Op.Integral, HasUnknown: true }
            && node[0].Nodes().Any(inner => inner.Op == Op.Unknown && inner.Variables.Contains(node.Name));
}
