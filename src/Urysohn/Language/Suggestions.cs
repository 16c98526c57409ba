namespace Urysohn.Language;

/// <summary>Finds what a misspelt name may have meant.</summary>
internal static class Suggestions
{
    /// <summary>"; did you mean 'a' or 'b'?", or <paramref name="otherwise"/> if no name is near.</summary>
    public static string For(string name, IEnumerable<string> known, string otherwise)
    {
        int allowed = name.Length switch { <= 2 => 0, <= 5 => 1, _ => 2 };
        var near = known.Distinct()
            .Where(candidate => candidate != name && Math.Abs(candidate.Length - name.Length) <= 2 && candidate.Length <= 40)
            .Select(candidate => (Name: candidate, Distance: Distance(Plain(name), Plain(candidate))))
            .Where(candidate => candidate.Distance <= allowed)
            .OrderBy(candidate => candidate.Distance).ThenByDescending(candidate => candidate.Name.AsSpan().CommonPrefixLength(name))
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .ToList();
        var nearest = near.TakeWhile(candidate => candidate.Distance == near[0].Distance).Take(3);
        return near.Count == 0 ? otherwise : $"; did you mean {string.Join(" or ", nearest.Select(candidate => $"'{candidate.Name}'"))}?";
    }

    private static string Plain(string name) => name.Replace("_", "").ToLowerInvariant();

    /// <summary>The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other.</summary>
    private static int Distance(string a, string b)
    {
        int[,] d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }

        return d[a.Length, b.Length];
    }
}
