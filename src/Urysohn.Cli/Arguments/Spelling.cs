namespace Urysohn.Cli.Arguments;

/// <summary>Words for a message about a name that is not among those known.</summary>
internal static class Spelling
{
    /// <summary>"; did you mean 'solve'?" if a known name is near, and a full stop otherwise.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        string? nearest = known
            .Where(name => name.Length > 2 && (word.StartsWith(name, StringComparison.Ordinal) || Distance(word, name) <= 2))
            .MinBy(name => Distance(word, name));
        return nearest is null ? "." : $"; did you mean '{nearest}'?";
    }

    /// <summary>"a, b and c".</summary>
    public static string List(IReadOnlyList<string> words, string conjunction = "and") =>
        words.Count == 1 ? words[0] : $"{string.Join(", ", words.SkipLast(1))} {conjunction} {words[^1]}";

    /// <summary>Levenshtein's distance, one row at a time.</summary>
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (letter == b[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1));
        }

        return row[^1];
    }
}
