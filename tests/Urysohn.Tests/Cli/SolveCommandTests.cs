using System.Text.Json;
using System.Text.RegularExpressions;

namespace Urysohn.Tests.Cli;

public sealed class SolveCommandTests
{
    [Fact]
    public void Json_holds_the_solution_its_quantities_and_their_bounds()
    {
        JsonElement json =
            Run.Solved("solve", $"{Run.Linear}; mean = int(x(t), t, 0, 1); twice(s) = 2*x(s)", "--points", "3", "--format", "json").Json;

        Assert.Equal(("solved", "s"), (json.Text("status"), json.Text("variable")));
        Assert.Equal([0, 0.5, 1], json.Numbers("points"));
        Assert.InRange(json.Number("errorEstimate"), 0, 1.5e-10);
        Assert.Equal(0.75, json.Number("values.x.1"), json.Number("errorEstimates.x"));
        Assert.Equal(3, json.Number("values.twice.2"), 3e-10);
        Assert.Equal(0.75, json.Number("quantities.mean"), json.Number("errorEstimates.mean"));
        Assert.True(json.Number("counters.unknowns") > 0 && json.Number("seconds") > 0);
    }

    [Fact]
    public void Csv_and_json_keep_every_digit()
    {
        Solution solution = Equation.Parse(Run.Rational).Solve();
        double[] expected = solution.Evaluate("x", [0, 0.5, 1]);
        string[][] csv = Run.Solved("solve", Run.Rational, "--points", "3", "--format", "csv").Csv;

        Assert.Equal(["s", "x", "errorEstimate"], csv[0]);
        Assert.All(csv.Skip(1), row => Assert.Equal(solution.ErrorEstimate, Run.Number(row[2])));
        Assert.Equal(expected, csv.Skip(1).Select(row => Run.Number(row[1])));
        Assert.Equal(expected, Run.Solved("solve", Run.Rational, "--points", "3", "--format", "json").Json.Numbers("values.x"));
    }

    [Theory]
    [InlineData("--tol", "1e-4")]
    [InlineData("--tol", "1e-12")]
    [InlineData("--method", "collocation", "-n", "4")]
    public void Every_digit_in_the_table_is_right(params string[] options)
    {
        string lastRow = Run.Solved(["solve", Run.Rational, "--at=0.3", .. options]).Output.TrimEnd().Split('\n')[^1];
        string value = lastRow.Split(' ')[^1];
        Assert.Equal(1 / 1.3, Run.Number(value), Math.Pow(10, -value.Split('.')[1].Length));
    }

    [Fact]
    public void Fixed_mesh_reports_its_true_error_below_its_estimate()
    {
        Run run =
            Run.Solved("solve", Run.Rational, "--projector", "q2", "-n", "4", "--exact", "1/(s + 1)", "--tol", "1e-12", "--format", "json");

        Assert.Equal(8.48e-8, run.Json.Number("trueError"), 1e-9);   // Table 4 of the paper, to 1%
        Assert.InRange(run.Json.Number("errorEstimate"), run.Json.Number("trueError"), 1e-5);
        Assert.Contains("--tol does not apply", run.Error);
    }

    [Fact]
    public void Guess_chooses_the_solution() =>
        Assert.Equal(4, Run.Solved("solve", Run.Quadratic, "--guess", "5", "--format", "json").Json.Number("values.x.0"), 4e-10);

    [Fact]
    public void Exact_solution_other_than_the_one_found_is_pointed_out()
    {
        Assert.Contains("differs from --exact", Run.Solved("solve", Run.Quadratic, "--exact", "4").Error);
        Assert.Equal("", Run.Solved("solve", Run.Quadratic, "--exact", "4/3").Error);
    }

    [Fact]
    public void Notes_go_to_standard_error()
    {
        Run run = Run.Solved("solve", "x(s) = int(x(t)^2, t, 0, 1)", "--format", "json");
        Assert.Equal(0, run.Json.Number("values.x.0"), 1e-10);
        Assert.Matches("^note: .*guess", run.Error);
    }

    [Fact]
    public void Helper_without_a_real_value_is_pointed_out()
    {
        Run run = Run.Solved("solve", $"{Run.Linear}; h(s) = log(x(s) - 1)", "--points", "3", "--format", "json");

        Assert.Equal(JsonValueKind.Null, run.Json.At("values.h.1").ValueKind);
        Assert.Equal(Math.Log(0.5), run.Json.Number("values.h.2"), 1e-9);
        Assert.StartsWith("note: h(s) has no finite, real value at s = 0 and 1 other point.", run.Error);
    }

    [Theory]
    [InlineData("a=0:1", "a = 1; x(s) = 1 + a*int(x(t)^2, t, 0, 1)")]
    [InlineData("a=0:1", "a = 1; x(s) = 1 + a*int(x(t)^2, t, 0, 1)", "--all")]
    [InlineData("a=0:1", "a = 1; L = 1; x(s) = 1 + a*int(x(t)^2, t, 0, L)")]
    [InlineData("L=0.1:1", "L = 1; x(s) = 1 + int(x(t)^2, t, 0, L)")]
    public void Equation_past_its_fold_exits_1_and_suggests_a_sweep_that_finds_the_fold(string range, string text, params string[] options)
    {
        Run run = Run.Of(["solve", text, "--format", "json", .. options]);

        Assert.Equal(1, run.Exit);
        Assert.Matches("notConverged|singular", run.Json.Text("status"));
        Assert.Matches($"^not solved: .*'urysohn sweep' with --over {range}", run.Error);
        Assert.Equal(0.25, Run.Solved("sweep", text, "--over", range, "--format", "json").Json.Number("folds.0.parameter"), 1e-8);
    }

    [Theory]
    [InlineData("x(s) = 1 + 0.999999*int(x(t), t, 0, 1)")]
    [InlineData("x(s) = 1 + int(x(t)^2, t, 0, 1)/4")]
    [InlineData("x(s) = sin(s) + int(x(t)^2, t, 1e6, 1e6 + 1)/9")]
    public void Tolerance_that_a_failure_suggests_is_met(string text)
    {
        string suggested = Regex.Match(Run.Of("solve", text, "--tol", "1e-14").Error, @"Try a tolerance of (\S+)\.").Groups[1].Value;
        Assert.Equal("solved", Run.Solved("solve", text, "--tol", suggested, "--format", "json").Json.Text("status"));
    }

    [Theory]
    [InlineData("solve", Run.Rational)]
    [InlineData("solve", Run.Rational, "--all")]
    [InlineData("study", Run.Rational)]
    [InlineData("sweep", Run.Quadratic, "--over", "a=0:1")]
    [InlineData("paper")]
    public void Cancelled_work_exits_1(params string[] args)
    {
        Run run = Run.In(shell => shell with { Cancellation = new CancellationToken(canceled: true) }, [.. args, "--format", "json"]);
        Assert.Equal((1, "cancelled"), (run.Exit, run.Json.Text("status")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Terminal_gets_a_curve_and_colour_only_if_it_wants_it(bool hasColour)
    {
        string page = Run.In(shell => shell with { OutputIsTerminal = true, HasColour = hasColour }, "solve", Run.Linear).Output;

        Assert.Contains(page, c => c is > '⠀' and <= '⣿');
        Assert.Contains("[0, 1]", page);   // as markup, this would be a style
        Assert.Equal(hasColour, page.Contains('\e'));
    }

    [Fact]
    public void Pipe_gets_plain_text()
    {
        Run run = Run.In(shell => shell with { HasColour = true }, "solve", Run.Linear);
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.DoesNotContain(run.Output, c => c is '\e' or >= '─');
    }
}
