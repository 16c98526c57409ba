using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Which definitions mention which, and so which of them are unknowns and which can be expanded.</summary>
internal sealed class Dependencies
{
    /// <summary>The letters that are taken for the unknown when the structure alone cannot tell it from a helper.</summary>
    private static readonly HashSet<string> CustomaryUnknowns = Spellings.Words("x u y phi psi H");

    private readonly IReadOnlyDictionary<string, Macro> definitions;
    private readonly Dictionary<string, HashSet<string>> mentions, integrands;

    /// <param name="definitions">The bodies, with references in them.</param>
    /// <param name="implicitUnknowns">The unknowns that have no definition; each depends on all of <paramref name="equations"/>.</param>
    /// <param name="equations">The residuals of the implicit equations.</param>
    public Dependencies(
        IReadOnlyDictionary<string, Macro> definitions, IReadOnlyList<string> implicitUnknowns, IReadOnlyList<Expr> equations)
    {
        this.definitions = definitions;
        List<(string Name, IEnumerable<Expr> Roots)> all =
        [
            .. definitions.Select(pair => (pair.Key, (IEnumerable<Expr>)[pair.Value.Body])),
            .. implicitUnknowns.Select(name => (name, (IEnumerable<Expr>)equations)),
        ];
        HashSet<string> known = [.. all.Select(entry => entry.Name)];
        HashSet<string> NamesIn(IEnumerable<Expr> roots) =>
            [.. roots.Nodes().Where(node => node.Op is Op.Call or Op.Parameter).Select(node => node.Name).Where(known.Contains)];
        mentions = all.ToDictionary(entry => entry.Name, entry => NamesIn(entry.Roots));
        static IEnumerable<Expr> Integrands(IEnumerable<Expr> roots) =>
            roots.Nodes().Where(node => node.Op == Op.Integral).Select(node => node[0]);
        integrands = all.ToDictionary(entry => entry.Name, entry => NamesIn(Integrands(entry.Roots)));
        Unknowns = [.. implicitUnknowns];
    }

    /// <summary>The names that are not expanded. A scalar among them depends on itself through an integral.</summary>
    public HashSet<string> Unknowns { get; }

    public IEnumerable<string> MentionedBy(string name) => mentions[name];

    /// <summary>Whether the name depends on something that will be an unknown, whichever are chosen.</summary>
    public bool ReachesUnknown(string name) =>
        Closure([name], _ => true).Any(other => Unknowns.Contains(other) || Closure(mentions[other], _ => true).Contains(other));

    /// <summary>Breaks every cycle by making one of its members an unknown.</summary>
    public void ChooseUnknowns(IReadOnlySet<string> guessed, Func<string, Place> placeOf)
    {
        Dictionary<string, HashSet<string>> reach = definitions.Keys.ToDictionary(name => name, name => Closure(mentions[name], _ => true));
        List<string> cyclic = [.. definitions.Keys.Where(name => reach[name].Contains(name))];
        List<string> functions = [.. cyclic.Where(IsFunctionOfOne)];

        // A function whose own statement integrates over its cycle, and that is itself read under an integral.
        HashSet<string> integrating = [.. functions.Where(name => Closure([name], other => other == name || !IsFunctionOfOne(other))
            .Where(other => other == name || !IsFunctionOfOne(other)).SelectMany(other => integrands[other])
            .Any(other => !reach.TryGetValue(other, out var reached) || reached.Contains(name)))];
        HashSet<string> integrated =
            Closure(integrands.Values.SelectMany(names => names), name => !integrating.Contains(name) && !Unknowns.Contains(name));

        // "x(s) = 1 + I(s); I(s) = ∫ x" and "g(t) = x(t)²; x(s) = ∫ g" have one structure; a guess or a customary letter decides.
        bool isCustomaryTaken = integrating.Concat(Unknowns).Any(name => CustomaryUnknowns.Contains(name) || guessed.Contains(name));
        bool IsPreferred(string name) => guessed.Contains(name) || (!isCustomaryTaken && CustomaryUnknowns.Contains(name));
        List<string> preferred = [.. functions.Where(name => !integrating.Contains(name) && IsPreferred(name))];
        bool SharesCycleWithPreferred(string name) => preferred.Any(other => reach[name].Contains(other) && reach[other].Contains(name));
        Unknowns.UnionWith([.. preferred, .. functions.Where(guessed.Contains)]);
        Unknowns.UnionWith(integrating.Where(name => integrated.Contains(name) && !SharesCycleWithPreferred(name)));

        // The cycles that are left are broken at their likeliest members; false sorts first.
        var likeliest = cyclic.OrderBy(name =>
            (!IsFunctionOfOne(name), !integrating.Contains(name), definitions[name].Arguments.Length, !guessed.Contains(name)));
        foreach (string name in likeliest)
        {
            HashSet<string> remaining = Closure(mentions[name], other => !Unknowns.Contains(other));
            if (Unknowns.Contains(name) || !remaining.Contains(name))
                continue;
            if (!reach[name].Any(other => integrands[other].Count > 0) && !definitions[name].Body.HasIntegral)
                throw placeOf(name).Error($"'{name}' is defined in terms of itself, and not through an integral.");
            if (definitions[name].Arguments.Length > 1)
                throw placeOf(name).Error(Refusals.SeveralDimensions);
            Unknowns.Add(name);
        }
    }

    private bool IsFunctionOfOne(string name) => definitions.GetValueOrDefault(name)?.Arguments.Length is null or 1;

    /// <summary>The names, and all that are mentioned from them by way of names that <paramref name="passes"/> accepts.</summary>
    private HashSet<string> Closure(IEnumerable<string> names, Func<string, bool> passes)
    {
        HashSet<string> reached = [];
        for (Stack<string> pending = new(names); pending.TryPop(out string? name);)
        {
            if (!reached.Add(name) || !passes(name))
                continue;
            foreach (string next in mentions[name])
                pending.Push(next);
        }

        return reached;
    }
}
