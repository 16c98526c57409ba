using System.Text.RegularExpressions;

namespace Urysohn.Tests;

public class StructureTests
{
    private static readonly string[] Order = ["Numerics", "Expressions", "Language", "Evaluation", "Operators", "Methods", "Solving"];

    public static TheoryData<string> Folders => [.. Order];

    [Fact]
    public void Every_folder_of_the_library_has_a_place_in_the_order() => Assert.Equal(
        Order.Order(), Repository.Files("src/Urysohn", "*.cs").Select(file => file.Split('/')).Where(parts => parts.Length > 3).Select(parts => parts[2]).Distinct().Order());

    // A folder is a namespace, so another is reached only by naming it: in a using, or before a type.
    [Theory, MemberData(nameof(Folders))]
    public void A_folder_uses_only_the_folders_before_it(string folder)
    {
        string[] later = [.. Order.SkipWhile(name => name != folder).Skip(1)];
        var types = typeof(Equation).Assembly.GetTypes().Where(type => !type.IsNested && later.Any(name => type.Namespace == $"Urysohn.{name}"));
        string[] forbidden = [.. later.Select(name => $"Urysohn.{name}"), .. types.Select(type => type.FullName["Urysohn.".Length..].Split('`')[0])];
        Assert.All(Repository.Files($"src/Urysohn/{folder}", "*.cs"), file =>
        {
            string code = Regex.Replace(Repository.Read(file), "//.*", "");
            Assert.Contains($"namespace Urysohn.{folder};", code);
            Assert.DoesNotContain(forbidden, name => code.Contains(name) && Regex.IsMatch(code, $@"(?<![\w.]){Regex.Escape(name)}\b"));
        });
    }
}
