using System.Globalization;
using System.Text.RegularExpressions;

namespace Urysohn.Tests.Solving;

public partial class ExampleFileTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "examples");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder, "*.eq").Select(Path.GetFileName)];

    [GeneratedRegex(@"^# Reference: (?<name>\w+)(\((?<point>.+)\))? = (?<value>\S+)", RegexOptions.Multiline)]
    private static partial Regex Reference { get; }

    [Theory, MemberData(nameof(Files))]
    public void Example_gives_the_reference_values_in_its_comments(string file)
    {
        string text = File.ReadAllText(Path.Combine(Folder, file));
        Assert.Contains("# Source:", text, StringComparison.Ordinal);
        Assert.Matches(Reference, text);

        Solution solution = Equation.Parse(text).Solve();
        foreach (GroupCollection line in Reference.Matches(text).Select(match => match.Groups))
        {
            string name = line["name"].Value;
            double found = line["point"].Success ? solution.Evaluate(name, Number(line["point"])) : solution.Quantities[name];

            // Every example is of size below 2, and the default tolerance is 1e-10.
            Assert.Equal(Number(line["value"]), found, Math.Min(solution.ErrorEstimates[name], 2e-10) + 1e-15);
        }
    }

    private static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);
}
