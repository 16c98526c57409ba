using System.Globalization;
using System.Text;

namespace Urysohn.Tests.Cli;

public sealed class ArgumentTests
{
    [Theory]
    [InlineData("did you mean 'solve'", "slove", Run.Linear)]
    [InlineData("a command must come first", Run.Linear)]
    [InlineData("there is no equation", "solve")]
    [InlineData("there is no file 'absent.eq'", "solve", "absent.eq")]
    [InlineData("there is no file '@absent'", "solve", "@absent")]
    [InlineData("is a folder", "solve", ".")]
    [InlineData("single quotes", "solve", "x(s)", "=", "1")]
    [InlineData("did you mean '--tol'", "solve", Run.Linear, "--tolerance", "1e-3")]
    [InlineData("unknown option '--projecter'", "solve", "--projecter=q2", Run.Linear)]
    [InlineData("--tol needs a value", "solve", Run.Linear, "--tol")]
    [InlineData("more than once", "solve", Run.Linear, "--tol", "1e-3", "--tol", "1e-4")]
    [InlineData("at least 1e-15", "solve", Run.Linear, "--tol", "1e-30")]
    [InlineData("finite number", "solve", Run.Linear, "--tol", "NaN")]
    [InlineData("at most 100000", "solve", Run.Linear, "-n", "20000000000")]
    [InlineData("whole number", "solve", Run.Linear, "-n", "2.5")]
    [InlineData("at least 3", "solve", Run.Linear, "-n", "2", "--projector", "q3")]
    [InlineData("at most 1000", "solve", Run.Linear, "-n", "2", "--quad", "1001")]
    [InlineData("Add -n", "solve", Run.Linear, "--quad", "4")]
    [InlineData("at most 7", "solve", Run.Linear, "--degree", "8")]
    [InlineData("Keep one", "solve", Run.Linear, "--degree", "2", "--projector", "q2")]
    [InlineData("no projector", "solve", Run.Linear, "--degree", "2", "--method", "nystrom")]
    [InlineData("urysohn study", "solve", Run.Linear, "-n", "4,8")]
    [InlineData("did you mean 'collocation'", "solve", Run.Linear, "--method", "colocation")]
    [InlineData("at most 1000000", "solve", Run.Linear, "--points", "1000001")]
    [InlineData("outside the domain [0, 1]", "solve", Run.Linear, "--at", "-1,0")]
    [InlineData("finite number", "solve", Run.Linear, "--at=s")]
    [InlineData("Keep one", "solve", Run.Linear, "--at=0", "--points", "3")]
    [InlineData("name=value", "solve", Run.Quadratic, "--set", "a")]
    [InlineData("write 0.5", "solve", Run.Quadratic, "--set", "a=0,5")]
    [InlineData("lamda", "solve", Run.Quadratic, "--set", "lamda=2")]
    [InlineData("in --guess", "solve", Run.Linear, "--guess", "sinn(s)")]
    [InlineData("in --exact", "solve", Run.Linear, "--exact", "1 +")]
    [InlineData("not finite", "solve", Run.Linear, "--exact", "sqrt(s - 0.5)")]
    [InlineData("^^^^", "solve", "x(s) = sinn(s) + int(x(t), t, 0, 1)/2")]
    [InlineData("writes SVG", "solve", Run.Linear, "--plot", "x.png")]
    [InlineData("--over lambda=0:4", "sweep", Run.Quadratic)]
    [InlineData("two readings", "sweep", Run.Quadratic, "--over", "a=0:0.1:1")]
    [InlineData("two different ends", "sweep", Run.Quadratic, "--over", "a=1:1")]
    [InlineData("both give a", "sweep", Run.Quadratic, "--over", "a=0:1", "--set", "a=2")]
    [InlineData("at least 2", "sweep", Run.Quadratic, "--over", "a=0:1", "--count", "1")]
    [InlineData("above 1", "sweep", Run.Quadratic, "--over", "a=0:1", "--growth-limit", "1")]
    [InlineData("at most 9", "paper", "10")]
    [InlineData("one table", "paper", "--plot", "all.svg")]
    public void Bad_input_exits_2_with_its_cause_in_text_and_in_json(string cause, params string[] args)
    {
        Run plain = Run.Of(args), json = Run.Of([.. args, "--format", "json"]);

        Assert.Equal((2, ""), (plain.Exit, plain.Output));
        Assert.StartsWith("error: ", plain.Error);
        Assert.Contains(cause, plain.Error);
        Assert.Equal((2, plain.Error, "badInput"), (json.Exit, json.Error, json.Json.Text("status")));
        Assert.Contains(cause, json.Json.Text("message"));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("study")]
    [InlineData("sweep")]
    [InlineData("paper")]
    public void Each_command_has_help_with_examples(string command)
    {
        Assert.Contains($"Examples:\n  urysohn {command}", Run.Solved(command, "--help").Output);
        Assert.Contains($"urysohn {command} ", Run.Solved().Output);
    }

    [Fact]
    public void Version_is_one_line() => Assert.Matches(@"^urysohn \d+\.\d+\.\d+\r?\n$", Run.Solved("--version").Output);

    [Theory]
    [InlineData("-x(s) + s + int(s*t*x(t), t, 0, 1) = 0", "x")]
    [InlineData("-n(s) = -s - int(s*t*n(t), t, 0, 1)", "n")]
    [InlineData("-h(s) = -s - int(s*t*h(t), t, 0, 1)", "h")]
    public void Equation_may_start_with_a_minus_sign(string equation, string unknown) =>
        Assert.Equal(1.5, Run.Solved("solve", equation, "--at=1", "--format=json").Json.Number($"values.{unknown}.0"), 1e-10);

    [Fact]
    public void Dash_reads_standard_input()
    {
        using var input = new MemoryStream(Encoding.UTF8.GetBytes(Run.Linear));
        Assert.Equal(
            1.5, Run.In(shell => shell with { Input = input }, "solve", "-", "--at=1", "--format=json").Json.Number("values.x.0"), 1e-10);
    }

    [Fact]
    public void Values_may_be_constant_expressions()
    {
        var json = Run.Solved("solve", "x(s) = c + int(x(t), t, 0, 1)/2", "--set", "c=sqrt(2)", "--at=pi/4,1/3", "--format=json").Json;
        Assert.Equal([Math.PI / 4, 1.0 / 3], json.Numbers("points"));
        Assert.Equal(2 * Math.Sqrt(2), json.Number("values.x.0"), 1e-10);
    }

    [Theory]
    [InlineData("nystrom", null)]
    [InlineData("nystrom", null, "-n4")]
    [InlineData("modified", "q3", "--projector", "Q3", "-n", "4")]
    [InlineData("modified", "degree 4", "--degree", "4")]
    [InlineData("iterated", "q2", "--method", "iterated", "-n", "4")]
    public void Options_imply_the_method(string method, string? projector, params string[] options)
    {
        var json = Run.Solved(["solve", Run.Linear, "--format=json", .. options]).Json;
        Assert.Equal((method, projector), (json.Text("method"), json.TryGetProperty("projector", out var name) ? name.GetString() : null));
    }

    [Fact]
    public void Numbers_read_and_print_the_same_in_a_locale_with_a_decimal_comma()
    {
        string[] args = ["solve", Run.Quadratic, "--set", "a=0.125", "--at=0.25,0.5", "--format=csv"];
        string expected = Run.Solved(args).Output;
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = comma;
            Assert.Equal(expected, Run.Solved(args).Output);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
