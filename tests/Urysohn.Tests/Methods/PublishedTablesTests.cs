using System.Globalization;

namespace Urysohn.Tests.Methods;

public class PublishedTablesTests
{
    public static TheoryData<string> Entries =>
        [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Methods", "PaperTables.csv")).Where(line => !line.StartsWith('#'))];

    [Theory, MemberData(nameof(Entries))]
    public void Errors_are_those_in_the_papers_tables(string entry)
    {
        string[] fields = entry.Split(',');
        FixedMesh test = Number(fields[0]) switch { <= 3 => FixedMesh.Test1, <= 6 => FixedMesh.Test2(1), _ => FixedMesh.Test2(0.1) };
        var (everywhere, atNodes) = test.Errors(FixedMesh.MethodNamed(fields[1], FixedMesh.ProjectorNamed(fields[2]), (int)Number(fields[3])));

        // The paper prints three digits, and its smallest entries hold its own rounding.
        Assert.All(
            fields[4..].Zip([everywhere, atNodes]).Where(pair => pair.First != ""),
            pair => Assert.Equal(Number(pair.First), pair.Second, 0.01 * Number(pair.First) + 2e-14));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
