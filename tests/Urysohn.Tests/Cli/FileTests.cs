using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Urysohn.Cli;
using Urysohn.Cli.Output;

namespace Urysohn.Tests.Cli;

public sealed class FileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Existing_file_is_the_source_even_with_an_equals_sign_in_its_name()
    {
        File.WriteAllText(In("a=1 b.eq"), Run.Linear + "\r\n", Encoding.Unicode);
        Assert.Equal(1.5, Run.Solved("solve", In("a=1 b.eq"), "--at=1", "--format=json").Json.Number("values.x.0"), 1e-10);
    }

    [Fact]
    public void Out_takes_its_format_from_the_extension_unless_one_is_given()
    {
        Assert.Equal("", Run.Solved("solve", Run.Linear, "--out", In("x.JSON")).Output);
        Run.Solved("solve", Run.Linear, "--out", In("x.dat"), "--format", "csv");

        Assert.Equal("solved", JsonElement.Parse(File.ReadAllBytes(In("x.JSON"))).Text("status"));
        Assert.Equal("s,x,errorEstimate", File.ReadLines(In("x.dat")).First());
        Assert.Equal(2, Run.Of("solve", Run.Linear, "--out", In("x.xlsx")).Exit);
        Assert.Equal(2, folder.GetFiles().Length);
    }

    [Theory]
    [InlineData("--out", "absent/x.csv")]
    [InlineData("--plot", "absent/x.svg")]
    [InlineData("--out", "")]
    public void Path_that_cannot_be_written_is_reported_before_the_solve(string option, string path)
    {
        Run run = Run.Of("solve", Run.Quadratic, "--set", "a=1", option, In(path));   // a solve would exit 1
        Assert.Equal(2, run.Exit);
        Assert.Contains("cannot write", run.Error);
    }

    [Fact]
    public void Failed_solve_leaves_the_folder_as_it_was()
    {
        File.WriteAllText(In("x.csv"), "earlier");

        Assert.Equal(1, Run.Of("solve", Run.Quadratic, "--set", "a=1", "--out", In("x.csv"), "--plot", In("x.svg")).Exit);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    [Fact]
    public void Write_that_fails_half_way_leaves_the_earlier_file()
    {
        File.WriteAllText(In("x.csv"), "earlier");

        Assert.Throws<BadInputException>(() => OutputFile.Check(In("x.csv")).Write(writer =>
        {
            writer.Write("half");
            throw new IOException("the disk is full");
        }));
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    [Fact]
    public void Source_is_never_overwritten()
    {
        File.WriteAllText(In("x.txt"), Run.Linear);

        Assert.Equal(2, Run.Of("solve", In("x.txt"), "--out", In("./x.txt")).Exit);
        Assert.Equal(Run.Linear, File.ReadAllText(In("x.txt")));
    }

    [Theory]
    [InlineData("x(s)|s|error|bound", "solve", Run.Rational, "-n", "1", "--quad", "3", "--exact", "1/(s + 1)")]
    [InlineData("solution 1|solution 2", "solve", Run.Quadratic, "--all")]
    [InlineData("cells n|modified (q2)|n⁻⁷|collocation (q2)|n⁻³", "study", Run.Rational, "--method", "modified,collocation", "-n", "4,8")]
    [InlineData("a|branch|fold", "sweep", Run.Quadratic, "--over", "a=0.1:1")]
    public void Plot_has_labelled_axes_and_a_legend(string labels, params string[] args)
    {
        Run.Solved([.. args, "--plot", In("x.svg")]);
        Assert.Subset(Texts(File.ReadAllText(In("x.svg"))), labels.Split('|').ToHashSet());
    }

    [Fact]
    public void Names_stay_text_in_svg_and_csv()
    {
        const string Name = "<b>&\"ξ\",[red]";
        var figure = new Figure(new("s"), [new(new("y"), [new(Name, [0, 1], [1, 1], 0)])]);
        using var csv = new StringWriter { NewLine = "\n" };
        Csv.Write(csv, new Block.Table(["s", Name], []));

        Assert.Contains(Name, Texts(Svg.Draw(figure)));
        Assert.Equal("s,\"<b>&\"\"ξ\"\",[red]\"\n", csv.ToString());
    }

    private static HashSet<string> Texts(string svg) =>
        [.. XDocument.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];

    private string In(string name) => Path.Join(folder.FullName, name);
}
