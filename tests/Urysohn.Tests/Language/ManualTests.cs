using System.Text.RegularExpressions;
using Urysohn.Language;

namespace Urysohn.Tests.Language;

/// <summary>The examples in docs/language.md.</summary>
public class ManualTests
{
    private static readonly string Page = Repository.Read("docs/language.md");

    private static string Block(string tag) => Page.Split($"```{tag}\n")[1].Split("\n```")[0];

    /// <summary>The code in one column of the first table under a heading.</summary>
    private static string[] Column(string heading, int column) =>
        [.. Page.Split($"## {heading}\n")[1].Split("\n|---")[1].Split("\n\n")[0].Split('\n').Skip(1)
        .SelectMany(row => Regex.Matches(row.Split(" | ")[column], "`(.+?)`"), (_, match) => match.Groups[1].Value)];

    [Fact]
    public void The_first_example_has_an_unknown_and_a_quantity()
    {
        Equation bratu = Equation.Parse(Block("urysohn"));
        Assert.Equal(("x", "mean"), (bratu.Unknowns.Single(), bratu.Quantities.Single()));
    }

    [Fact]
    public void Every_spelling_of_the_integral_is_the_same_equation() =>
        Assert.Single(Block("urysohn-lines").Split('\n').Select(line => Equation.Parse(line).ToString()).Distinct());

    [Fact]
    public void Every_function_that_is_listed_exists()
    {
        string[] names = [.. Column("Functions", 1).Select(code => Lexer.NameOf(code.Split('(', '[')[0]))];
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.True(Builtins.IsFunction(name), name));
    }
}
