using System.Text.RegularExpressions;

namespace Urysohn.Tests.Docs;

/// <summary>A block of code in the README or in docs/, with the tag of its fence. An indented block has none.</summary>
internal sealed record Example(string Page, string Tag, string Text)
{
    public static IEnumerable<string> Pages => Repository.Files("docs", "*.md").Prepend("README.md");

    public static IEnumerable<Example> All => Pages.SelectMany(
        page =>
            Regex.Matches(
                Repository.Read(page), @"^```(?<tag>.*)\n(?<text>(?s:.*?))\n```$|(?<=\n\n)(?<text>( {4}.*\n)+)", RegexOptions.Multiline),
        (page, match) => new Example(page, match.Groups["tag"].Value, match.Groups["text"].Value));

    public static IEnumerable<Example> Tagged(params string[] tags) => All.Where(example => tags.Contains(example.Tag));

    public string[] Lines => [.. Text.Split('\n').Select(line => line.Trim()).Where(line => line != "")];
}
