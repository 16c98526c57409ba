using System.Diagnostics;
using System.Text.RegularExpressions;
using Urysohn.Tests.Cli;

namespace Urysohn.Tests.Docs;

/// <summary>Every example in the README and in docs/. The tag of its fence says how it is checked.</summary>
public class ExampleTests
{
    public static TheoryData<string> Equations =>
        Distinct(Example.Tagged("urysohn").Select(example => example.Text)
            .Concat(Example.Tagged("urysohn-lines").SelectMany(example => example.Lines)));

    public static TheoryData<string> Commands =>
        Distinct(Example.Tagged("", "sh").SelectMany(example => example.Lines).Where(line => Transcript.Arguments(line) is not null));

    public static TheoryData<string> Sessions =>
        Distinct(Example.Tagged("console").SelectMany(example => Regex.Split(example.Text, @"\n(?=\$ )")));

    public static TheoryData<string> CSharp => Distinct(Example.Tagged("csharp").Select(example => example.Text));

    public static TheoryData<string> FSharp => Distinct(Example.Tagged("fsharp").Select(example => example.Text));

    [Fact]
    public void No_block_escapes_by_a_misspelt_tag() =>
        Assert.Empty(
            Example.All.Except(Example.Tagged("", "sh", "console", "urysohn", "urysohn-lines", "csharp", "fsharp", "json", "text")));

    [Theory, MemberData(nameof(Equations))]
    public void An_equation_is_solved(string text) =>
        Assert.True(Equation.Parse(text).TrySolve(out _, out Failure failure), failure?.Message);

    [Theory, MemberData(nameof(Commands))]
    public void A_command_succeeds(string line)
    {
        Run run = Transcript.Execute(Transcript.Arguments(line));
        Assert.True(run.Exit == 0, run.Error);
    }

    [Theory, MemberData(nameof(Sessions))]
    public void A_session_prints_what_is_shown(string session)
    {
        string[] lines = session.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Run run = Transcript.Execute(Assert.IsType<string[]>(Transcript.Arguments(lines[0])));
        Transcript.AssertShows(lines[1..], run.Output + run.Error);
        Assert.Equal(
            lines.Any(line =>
                line.StartsWith("error:", StringComparison.Ordinal) || line.StartsWith("not solved:", StringComparison.Ordinal)),
            run.Exit != 0);
    }

    [Fact]
    public void A_project_that_a_command_names_exists() => Assert.All(
        Example.Pages.SelectMany(page => Regex.Matches(Repository.Read(page), @"dotnet (?:pack|publish|run [^`\n]*?--project) ([\w./]+)")),
        command => Assert.True(Path.Exists(Repository.PathOf(command.Groups[1].Value)), command.Value));

    [Theory, MemberData(nameof(CSharp))]
    public void A_snippet_of_CSharp_stands_in_code_that_is_compiled(string snippet)
    {
        static string Plain(string code) =>
            Regex.Replace(Regex.Replace(code, @"^using [\w.]+;$", "", RegexOptions.Multiline), @"\s+", " ").Trim();
        string wanted = Plain(snippet);
        Assert.True(
            Repository.Files("tests", "*.cs").Concat(Repository.Files("src", "*.cs"))
                .Any(file => Plain(Repository.Read(file)).Contains(wanted)),
            $"Copy this into {nameof(SnippetTests)}:\n{snippet}");
    }

    [Theory, MemberData(nameof(FSharp))]
    public async Task A_script_of_FSharp_prints_what_its_comments_say(string script)
    {
        string file = Path.Combine(Path.GetTempPath(), $"urysohn-{Guid.NewGuid():N}.fsx");
        await File.WriteAllTextAsync(file, script.Replace("\"nuget: Urysohn\"", $"@\"{typeof(Equation).Assembly.Location}\""));
        try
        {
            using Process fsi = Process.Start(
                new ProcessStartInfo("dotnet", ["fsi", file]) { RedirectStandardOutput = true, RedirectStandardError = true });
            string[] streams = await Task.WhenAll(fsi.StandardOutput.ReadToEndAsync(), fsi.StandardError.ReadToEndAsync());
            await fsi.WaitForExitAsync();
            Assert.True(fsi.ExitCode == 0, streams[1]);
            Transcript.AssertShows(Regex.Matches(script, "// (.*)").Select(comment => comment.Groups[1].Value), streams[0]);
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static TheoryData<string> Distinct(IEnumerable<string> texts) => [.. texts.Distinct()];
}
