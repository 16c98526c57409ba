using System.Collections.Immutable;
using static Urysohn.Language.Syntax;

namespace Urysohn.Language;

/// <summary>
/// Sorts the equalities into definitions, such as f(s) = …, and implicit equations, such as 2x(s) − ∫… = f(s),
/// and finds an undefined function to be the unknown of each implicit equation.
/// </summary>
internal sealed class Outline
{
    private readonly Dictionary<Statement.Equality, List<Use>> uses = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> defined;

    /// <summary>The names that stand anywhere without arguments.</summary>
    private readonly HashSet<string> letters = [];

    public Outline(IReadOnlyList<Statement.Equality> equalities, IEnumerable<string> givenNames)
    {
        foreach (Statement.Equality equality in equalities)
        {
            uses[equality] = [];
            Collect(equality.Left, [], false, uses[equality]);
            Collect(equality.Right, [], false, uses[equality]);
        }

        defined = [.. givenNames, .. equalities.Select(equality => equality.Head?.Text).OfType<string>()];
        RefuseDerivatives();

        // Of two equalities for one name, the one without an undefined function defines it.
        foreach (Statement.Equality equality in equalities.OrderBy(HasUndefinedFunction))
        {
            if (equality.Head is { } head && !IsEquationInDisguise(equality)
                && !Definitions.TryAdd(head.Text, equality) && !HasUndefinedFunction(equality))
            {
                throw head.Place.Error($"'{head.Text}' is defined twice.");
            }
        }

        Equations = [.. equalities.Where(equality => !IsDefinition(equality))];
        defined = [.. givenNames, .. Definitions.Keys];
        Unknowns = FindUnknowns();
    }

    public Dictionary<string, Statement.Equality> Definitions { get; } = [];

    public List<Statement.Equality> Equations { get; }

    /// <summary>The unknowns of the implicit equations, in the order in which they appear; perhaps too few.</summary>
    public List<string> Unknowns { get; }

    public bool IsDefinition(Statement.Equality equality) =>
        equality.Head is { } head && ReferenceEquals(Definitions.GetValueOrDefault(head.Text), equality);

    /// <summary>The free variable of an implicit equation: for choice, the argument of an unknown.</summary>
    public string? VariableOf(Statement.Equality equation)
    {
        HashSet<string> free = [.. uses[equation].Select(use => use.Name.Text).Except(defined).Except(Unknowns)];
        var arguments = uses[equation].Where(use => use.Arguments is [Name])
            .OrderBy(use => !Unknowns.Any(unknown => use.Name.Text.EndsWith(unknown, StringComparison.Ordinal)))
            .Select(use => ((Name)use.Arguments![0]).Text);
        var others = uses[equation].Select(use => use.Name.Text).Where(name => name.Length == 1 || Spellings.GreekName(name) is not null);
        return arguments.Concat(others).FirstOrDefault(name => free.Contains(name) && Builtins.Constant(name) is null)
            ?? arguments.FirstOrDefault(free.Contains);
    }

    /// <summary>Lists the free names in <paramref name="syntax"/>.</summary>
    private void Collect(Syntax syntax, ImmutableHashSet<string> locals, bool isInIntegral, List<Use> found)
    {
        void Add(Name name, Brackets? brackets)
        {
            if (!locals.Contains(name.Text))
                found.Add(new(name, brackets?.Items, isInIntegral));
        }

        IEnumerable<Syntax> children = syntax.Children;
        switch (syntax)
        {
            case Name name:
                letters.Add(name.Text);
                Add(name, null);
                break;
            case Application call:
                Add(call.Head, call.Arguments);
                break;
            case Raised { Base: Name name, Exponent: Application call }:
                Add(name, call.Arguments);
                children = [call.Head, call.Arguments];
                break;
            case Juxtaposition:
                Syntax[] row = [.. children];
                for (int i = 0; i + 1 < row.Length; i++)
                {
                    if ((row[i], row[i + 1]) is (Raised { Base: Name name } power, Brackets brackets))
                    {
                        Add(name, brackets);
                        row[i] = power.Exponent;
                    }
                }

                children = row;
                break;
            case Integration integral:
                letters.Add(integral.Variable.Text);
                Collect(integral.Integrand, locals.Add(integral.Variable.Text), true, found);
                children = [integral.Lower, integral.Upper];
                break;
        }

        foreach (Syntax child in children)
            Collect(child, locals, isInIntegral, found);
    }

    private void RefuseDerivatives()
    {
        HashSet<string> applied = [.. uses.Values.SelectMany(list => list)
            .Where(use => use.Arguments is not null).Select(use => use.Name.Text)];
        foreach (Use use in uses.Values.SelectMany(list => list))
        {
            if (use.Name.Text is [.., '\''] primed
                && (applied.Contains(primed.TrimEnd('\'')) || (use.Arguments is not null && !defined.Contains(primed))))
            {
                throw use.Name.Place.Error(Refusals.Derivative);
            }
        }
    }

    /// <summary>
    /// The names that an equality applies to arguments and that have no meaning yet. The s of s(1 − s) is not among them.
    /// </summary>
    private IEnumerable<Use> UndefinedCalls(Statement.Equality equality)
    {
        HashSet<string> values = [.. uses[equality].Where(use => use.Arguments is null).Select(use => use.Name.Text)];
        return uses[equality].Where(use => use.Arguments is not null && !defined.Contains(use.Name.Text) && !values.Contains(use.Name.Text)
            && Builtins.Refusal(use.Name.Text, isApplied: true) is null);
    }

    private static bool IsBuiltIn(string name) => Builtins.IsFunction(name) || Builtins.Constant(name) is not null;

    private bool HasUndefinedFunction(Statement.Equality equality) =>
        UndefinedCalls(equality).Any(use => !IsBuiltIn(use.Name.Text) && !IsProduct(use.Name.Text, defined.Concat(Builtins.Names)));

    /// <summary>"sin(s) = x(s) − ∫…" and "s = x(s) − ∫…" define neither sin nor s, but "gamma = 1/∫ x" defines gamma.</summary>
    private bool IsEquationInDisguise(Statement.Equality equality) => HasUndefinedFunction(equality) && (equality.Arguments.IsEmpty
        ? HasFreeVariable(equality)
            && (uses[equality].Count(use => use.Name.Text == equality.Head!.Text) > 1 || IsBuiltIn(equality.Head!.Text))
        : IsBuiltIn(equality.Head!.Text) && !Builtins.CouldBeUsersLetter(equality.Head.Text));

    /// <summary>Whether an undefined function stands outside the integrals at a name that no other statement gives a value.</summary>
    private bool HasFreeVariable(Statement.Equality equality) => UndefinedCalls(equality).Any(use =>
        use is { IsInIntegral: false, Arguments: [Name at] }
        && !IsBuiltIn(use.Name.Text)
        && (at.Text == equality.Head!.Text || !(defined.Contains(at.Text) || Builtins.Constant(at.Text) is not null)));

    /// <summary>Whether a word such as "tu" is a value run together with one of the functions.</summary>
    private bool IsProduct(string word, IEnumerable<string> functions) => functions.Any(function => word.Length > function.Length
        && word.EndsWith(function, StringComparison.Ordinal) && word[..^function.Length] is var prefix
        && (defined.Contains(prefix) || prefix.All(letter => defined.Contains($"{letter}") || letters.Contains($"{letter}"))));

    private List<string> FindUnknowns()
    {
        if (Equations is [])
            return [];
        List<Use> calls = [.. uses.Keys.SelectMany(UndefinedCalls).Take(Limits.Statements * 10)];
        List<string> names = [.. calls.Select(use => use.Name.Text).Distinct().Take(Limits.Statements)];
        Dictionary<string, string> meant = names.ToDictionary(
            word => word, word => names.Where(name => IsProduct(word, [name])).MinBy(name => name.Length) ?? word);

        // An unknown is read both inside and outside integrals. A built-in name such as θ or γ must be, at a plain variable.
        var candidates = calls.Where(use => meant.ContainsKey(use.Name.Text))
            .Where(use => !IsBuiltIn(use.Name.Text) || (Builtins.CouldBeUsersLetter(use.Name.Text) && use.Arguments is [Name]))
            .GroupBy(use => meant[use.Name.Text])
            .Select(group => (
                Name: group.Key,
                First: group.First(),
                Inside: group.Any(use => use.IsInIntegral),
                Outside: group.Any(use => !use.IsInIntegral)))
            .Where(candidate => !IsBuiltIn(candidate.Name) || (candidate.Inside && candidate.Outside))
            .OrderBy(candidate => !(candidate.Inside && candidate.Outside))
            .ThenBy(candidate => IsBuiltIn(candidate.Name))
            .ThenBy(candidate => candidate.First.Arguments!.Count != 1)
            .ThenBy(candidate => !candidate.Inside)
            .Take(Equations.Count).OrderBy(candidate => candidate.First.Name.Place.Start).ToList();
        foreach (var candidate in candidates.Where(candidate => candidate.First.Arguments!.Count > 1 && candidate.Inside))
            throw candidate.First.Name.Place.Error(Refusals.SeveralDimensions);
        return [.. candidates.Select(candidate => candidate.Name)];
    }

    /// <summary>A free name, with the arguments that follow it, if any do.</summary>
    private sealed record Use(Name Name, IReadOnlyList<Syntax>? Arguments, bool IsInIntegral);
}
