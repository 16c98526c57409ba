using System.Collections.Immutable;
using Urysohn.Expressions;
using Residual = Urysohn.Language.ProblemBuilder.Residual;

namespace Urysohn.Language;

/// <summary>Text to a <see cref="Problem"/>: parse, outline, bind, choose the unknowns, expand, and check.</summary>
internal sealed class TextTranslator
{
    /// <summary>Holds the place of the domain's start until that is known. No text can name it.</summary>
    private static readonly Expr StartToBe = Expr.Parameter("<start>");

    private readonly Dictionary<string, double> parameters;
    private readonly List<Statement> statements;
    private readonly Outline outline;
    private readonly Binder binder;

    /// <summary>The definitions as they were bound, and as they are once expanded.</summary>
    private readonly Dictionary<string, Macro> bodies = [], macros = [];
    private readonly Expander expander;
    private readonly List<(Expr Left, Expr Right, string Variable, Place Place)> implicitEquations = [];
    private readonly List<string> printed = [];

    private TextTranslator(string text, Dictionary<string, double> given)
    {
        parameters = new(given);
        statements = Parser.Parse(text, given.Keys);
        if (statements is [])
            throw new EquationException("there is no equation. Write one such as 'x(s) = 1 + int(s*x(t)^2, t, 0, 1)/4'.");
        outline = new([.. statements.OfType<Statement.Equality>()], given.Keys);
        var scalars = outline.Definitions.Where(pair => pair.Value.Arguments.IsEmpty).Select(pair => pair.Key);
        var helpers = outline.Definitions
            .Where(pair => !pair.Value.Arguments.IsEmpty)
            .Select(pair => new Reference(pair.Key, pair.Value.Arguments.Length));
        binder = new(
            given.Keys.Except(outline.Definitions.Keys).Concat(scalars),
            helpers.Concat(outline.Unknowns.Select(name => new Reference(name, 1))));
        expander = new(macros);
    }

    public static Problem Translate(string text, IReadOnlyDictionary<string, double>? parameters)
    {
        Dictionary<string, double> given = [];
        foreach ((string spelling, double value) in parameters ?? ImmutableDictionary<string, double>.Empty)
        {
            if (!double.IsFinite(value))
                throw new EquationException($"the parameter '{spelling}' must be a finite number.");
            if (!given.TryAdd(Lexer.NameOf(spelling), value))
                throw new EquationException($"the parameter '{Lexer.NameOf(spelling)}' is given twice.");
        }

        return new TextTranslator(text, given).Translate(given.Keys);
    }

    /// <summary>The name of the constant unknown function that stands for a scalar which depends on itself.</summary>
    public static string HiddenName(string scalar) => scalar + "_";

    private Problem Translate(IReadOnlyCollection<string> given)
    {
        BindEqualities(given);
        HashSet<string> unknowns = ExpandDefinitions(given);

        // Unknowns come in the order of their statements, and the first lends the problem its variable.
        List<(Residual Equation, string? Variable)> stated = [.. ExplicitEquations(unknowns)
            .Concat(ImplicitEquations()).OrderBy(entry => entry.Item1.Place.Start)];
        Expr variable = Expr.Variable(stated.Select(entry => entry.Variable).FirstOrDefault(name => name is not null)
            ?? throw statements[^1].Place.Error(
                "there is no unknown: no function depends on itself through an integral, "
                + "as x does in 'x(s) = 1 + int(s*x(t)^2, t, 0, 1)/4'."));
        List<Residual> equations = [.. stated.Select(entry => entry.Equation with
        {
            Value = entry.Equation.Value.Substitute(Expr.Variable(entry.Variable ?? StartToBe.Name), variable),
        })];
        Queue<string> implicitUnknowns = new(outline.Unknowns);
        List<string> names = [.. stated.OrderBy(entry => entry.Variable is null)
            .Select(entry => entry.Equation.Unknown ?? implicitUnknowns.Dequeue())];

        foreach (Residual equation in equations)
            ProblemBuilder.CheckOperations(equation.Value, equation.Place);
        ImmutableArray<UnknownFunction> paired = ProblemBuilder.Pair(names, equations, variable);
        (Expr start, Expr end) =
            ProblemBuilder.Domain(StatedDomain([.. stated.Select(entry => entry.Variable)]), equations, variable, parameters);

        Expr Placed(Expr e) => e.Replace(node => node.Equals(StartToBe) ? start : null);
        Expr AtVariable(Macro macro) => macro.Body.Substitute(macro.Arguments.ToDictionary(argument => argument, _ => variable));
        ImmutableArray<Definition> Reported(int arity) => [.. bodies.Keys
            .Where(name =>
                macros[name].Arguments.Length == arity && macros[name].Body.HasUnknown && !(arity == 1 && unknowns.Contains(name)))
            .Select(name => new Definition(name, Placed(AtVariable(macros[name]))))];
        ImmutableArray<UnknownFunction> functions =
            [.. paired.Select(unknown =>
                unknown with { Residual = Placed(unknown.Residual), IsHidden = !unknowns.Contains(unknown.Name) })];
        Problem problem = new(variable, start, end, functions, Reported(0), Reported(1), parameters.ToImmutableDictionary())
        {
            Notation = new([.. printed], macros.ToImmutableDictionary()),
        };
        foreach (Definition reported in problem.Quantities.Concat(problem.Helpers))
            ProblemBuilder.CheckOperations(reported.Value, PlaceOf(reported.Name));

        problem = KnownFunctions.WithGuesses(problem, [.. statements.OfType<Statement.Guess>()], binder);
        RefuseIdleParameters(given);
        return problem;
    }

    private Place PlaceOf(string name) => outline.Definitions[name].Place;

    private void BindEqualities(IReadOnlyCollection<string> given)
    {
        string[] usersNames = [.. parameters.Keys, .. outline.Definitions.Keys, .. outline.Unknowns];
        foreach (Statement.Equality equality in statements.OfType<Statement.Equality>())
        {
            if (!outline.IsDefinition(equality))
            {
                string variable = outline.VariableOf(equality)
                    ?? statements.OfType<Statement.Domain>().FirstOrDefault()?.Variable.Text ?? "s";
                (Expr left, Expr right) = (binder.Bind(equality.Left, variable), binder.Bind(equality.Right, variable));
                implicitEquations.Add((left, right, variable, equality.Place));
                printed.Add($"{Printer.PrintInFull(left, usersNames)} = {Printer.PrintInFull(right, usersNames)}");
                continue;
            }

            (string name, ImmutableArray<string> arguments) = (equality.Head!.Text, equality.Arguments);
            Expr body = binder.Bind(equality.Right, arguments);
            if (given.Contains(name) && !arguments.IsEmpty)
                throw equality.Head.Place.Error($"'{name}' is a function, and cannot be set like a parameter.");
            if (arguments.IsEmpty && body.IsConstant)
                parameters.TryAdd(name, body.Value);
            else if (arguments.IsEmpty && !body.Nodes().Any(node => node.Op is Op.Parameter or Op.Call or Op.Integral) && !given.Contains(name))
                throw equality.Right.Place.Error($"the value of '{name}' is not a finite real number.");
            else
                bodies[name] = new(arguments, body);

            string head = arguments.IsEmpty ? name : $"{name}({string.Join(", ", arguments)})";
            if (!parameters.ContainsKey(name))
                printed.Add($"{head} = {Printer.PrintInFull(body, [.. usersNames, .. arguments])}");
        }

        if (implicitEquations.Count > outline.Unknowns.Count)
        {
            int index = implicitEquations.FindLastIndex(equation => !(equation.Left - equation.Right).HasIntegral);
            Place extra = implicitEquations[index >= 0 ? index : ^1].Place;
            throw extra.Error(
                "this equation has no unknown of its own: there must be as many unknown functions as equations. "
                + "An integral equation takes no initial or boundary condition.");
        }
    }

    /// <summary>Fills <see cref="macros"/>, and returns the names that stay as unknowns.</summary>
    private HashSet<string> ExpandDefinitions(IReadOnlyCollection<string> given)
    {
        Dependencies Analyse() =>
            new(bodies, outline.Unknowns, [.. implicitEquations.SelectMany(equation => new[] { equation.Left, equation.Right })]);

        // A derived scalar that is set from outside becomes a true parameter.
        foreach (string name in given.Where(bodies.ContainsKey))
        {
            if (Analyse().ReachesUnknown(name))
                throw PlaceOf(name).Error($"'{name}' depends on an unknown, and cannot be set like a parameter.");
            bodies.Remove(name);
        }

        Dependencies dependencies = Analyse();
        HashSet<string> guessed = [.. statements.OfType<Statement.Guess>().Select(guess => guess.Unknown?.Text).OfType<string>()];
        dependencies.ChooseUnknowns(guessed, PlaceOf);
        foreach (string name in dependencies.Unknowns)
        {
            macros[name] = bodies.GetValueOrDefault(name) is { Arguments: [] }
                ? new([], Expr.Unknown(HiddenName(name), StartToBe))
                : new(["s"], Expr.Unknown(name, Expr.Variable("s")));
        }

        foreach (string name in bodies.Keys)
            Expand(name);
        return dependencies.Unknowns;

        void Expand(string name)
        {
            if (macros.ContainsKey(name))
                return;
            foreach (string other in dependencies.MentionedBy(name))
                Expand(other);
            macros[name] = bodies[name] with { Body = expander.Expand(bodies[name].Body, PlaceOf(name)) };
        }
    }

    private IEnumerable<(Residual, string? Variable)> ExplicitEquations(HashSet<string> unknowns)
    {
        foreach (string name in bodies.Keys.Where(unknowns.Contains))
        {
            string? variable = bodies[name].Arguments.FirstOrDefault();
            Expr left = Expr.Unknown(variable is null ? HiddenName(name) : name, Expr.Variable(variable ?? StartToBe.Name));
            yield return (new Residual(left - expander.Expand(bodies[name].Body, PlaceOf(name)), PlaceOf(name), left.Name), variable);
        }
    }

    private IEnumerable<(Residual, string? Variable)> ImplicitEquations() => implicitEquations.Select(equation =>
        (new Residual(expander.Expand(equation.Left - equation.Right, equation.Place), equation.Place), (string?)equation.Variable));

    private (Expr Start, Expr End, Place Place)? StatedDomain(string?[] variables)
    {
        List<Statement.Domain> all = [.. statements.OfType<Statement.Domain>()];
        foreach (Statement.Domain stray in all.ExceptBy([.. variables, .. binder.IntegrationVariables], domain => domain.Variable.Text))
        {
            throw stray.Variable.Place.Error(
                $"the variable of the equation is '{variables.First(name => name is not null)}', not '{stray.Variable.Text}'.");
        }

        Expr End(Syntax end) => expander.Expand(binder.Bind(end), end.Place);
        var domains =
            all.Select(domain => (Start: End(domain.Start), End: End(domain.End), domain.Place)).DistinctBy(d => (d.Start, d.End)).ToList();
        return domains switch
        {
            [] => null,
            [var only] => only,
            _ => throw domains[1].Place.Error("the domain is given twice, and differently."),
        };
    }

    private void RefuseIdleParameters(IEnumerable<string> given)
    {
        if (given.FirstOrDefault(name => !binder.UsedScalars.Contains(name) && !outline.Definitions.ContainsKey(name)) is not { } idle)
            return;
        IEnumerable<string> derived = bodies.Keys.Where(name => macros[name] is { Arguments: [], Body.HasUnknown: false });
        throw NoSuchParameter(idle, parameters.Keys.Concat(derived).Where(name => name != idle));
    }

    public static EquationException NoSuchParameter(string name, IEnumerable<string> known)
    {
        string[] names = [.. known.Order(StringComparer.Ordinal)];
        string others = names is [] ? "; it has none." : $"; it has {string.Join(", ", names)}.";
        return new($"the equation has no parameter '{name}'" + Suggestions.For(name, names, others));
    }
}
