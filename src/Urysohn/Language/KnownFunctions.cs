using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Guesses and exact solutions: known functions that are written in the terms of a problem, one for an unknown.</summary>
internal static class KnownFunctions
{
    /// <summary>The functions in <paramref name="text"/>, in the problem's variable, by the name of their unknown.</summary>
    public static Dictionary<string, Expr> Read(Problem problem, string text)
    {
        (List<Statement.Guess> statements, Binder binder) = Parse(problem, text);
        return Bind(problem, statements, binder);
    }

    public static Problem WithGuesses(Problem problem, string text)
    {
        (List<Statement.Guess> statements, Binder binder) = Parse(problem, text);
        return WithGuesses(problem, statements, binder);
    }

    public static Problem WithGuesses(Problem problem, List<Statement.Guess> statements, Binder binder)
    {
        Dictionary<string, Expr> guesses = Bind(problem, statements, binder);
        UnknownFunction Guessed(UnknownFunction unknown) => unknown with { Guess = guesses.GetValueOrDefault(unknown.Name) ?? unknown.Guess };
        return problem with { Unknowns = [.. problem.Unknowns.Select(Guessed)] };
    }

    private static (List<Statement.Guess>, Binder) Parse(Problem problem, string text)
    {
        var macros = problem.Notation.Macros;
        string[] scalars = [.. problem.Parameters.Keys, .. macros.Keys.Where(name => macros[name].Arguments.IsEmpty)];
        List<Statement.Guess> statements = [.. Parser.Parse(text, scalars, areGuesses: true).Cast<Statement.Guess>()];
        return statements is []
            ? throw new EquationException(
                $"expected a function of {problem.Variable.Name}, such as 'sin({problem.Variable.Name})', but the text is empty.")
            : (statements, new(
                scalars,
                macros.Where(pair => !pair.Value.Arguments.IsEmpty).Select(pair => new Reference(pair.Key, pair.Value.Arguments.Length))));
    }

    private static Dictionary<string, Expr> Bind(Problem problem, List<Statement.Guess> statements, Binder binder)
    {
        Expander expander = new(problem.Notation.Macros);
        Dictionary<string, Expr> functions = [];
        foreach (Statement.Guess statement in statements)
        {
            string name = UnknownOf(problem, statement, statements), variable = statement.Variable?.Text ?? problem.Variable.Name;
            Expr value = expander.Expand(binder.Bind(statement.Value, variable), statement.Place);
            if (value.HasUnknown)
                throw statement.Value.Place.Error("this must be a known function, but it depends on an unknown.");
            ProblemBuilder.CheckOperations(value, statement.Place);
            Expr function = variable == problem.Variable.Name ? value : value.Substitute(Expr.Variable(variable), problem.Variable);
            if (!functions.TryAdd(name, function))
                throw statement.Place.Error($"'{name}' is given twice.");
        }

        return functions;
    }

    private static string UnknownOf(Problem problem, Statement.Guess statement, List<Statement.Guess> all)
    {
        string[] visible = [.. problem.Unknowns.Where(unknown => !unknown.IsHidden).Select(unknown => unknown.Name)];
        if (statement.Unknown is not { Text: var name } target)
        {
            List<Statement.Guess> unnamed = all.FindAll(other => other.Unknown is null);
            return unnamed.Count == visible.Length
                ? visible[unnamed.FindIndex(other => ReferenceEquals(other, statement))]
                : throw statement.Place.Error(
                    "say which unknown this is for, "
                    + $"as in '{string.Join("; ", visible.Select(u => $"{u}({problem.Variable.Name}) = …"))}'.");
        }

        return problem.Unknowns.FirstOrDefault(unknown => unknown.Name == name || unknown.Name == TextTranslator.HiddenName(name))?.Name
            ?? throw target.Place.Error(
                $"'{name}' is not an unknown; the equation has {string.Join(", ", visible.Select(u => $"'{u}'"))}.");
    }
}
