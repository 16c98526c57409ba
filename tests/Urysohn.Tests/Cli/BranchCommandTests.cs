using System.Text.Json;

namespace Urysohn.Tests.Cli;

/// <summary><c>sweep</c> and <c>solve --all</c>, against the closed forms of <see cref="Run.Quadratic"/>.</summary>
public sealed class BranchCommandTests
{
    [Fact]
    public void Search_prints_both_solutions_and_says_that_others_may_exist()
    {
        Run run = Run.Solved("solve", Run.Quadratic, "--all", "--at=0.5", "--format", "json");

        var values = run.Json.Items("solutions").Select(solution => solution.Number("values.x.0"));
        Assert.Equal([4.0 / 3, 4], values.Order(), (a, b) => Math.Abs(a - b) < 4e-10);
        Assert.Contains("others may exist", run.Error);
        Assert.Equal(
            ["solution", "1", "2"], Run.Solved("solve", Run.Quadratic, "--all", "--at=0.5", "--format", "csv").Csv.Select(row => row[0]));
    }

    [Fact]
    public void Search_that_finds_zero_does_not_ask_for_a_guess() =>
        Assert.DoesNotContain("guess", Run.Solved("solve", "x(s) = int(x(t)^2, t, 0, 1)", "--all").Error);

    [Fact]
    public void Fold_beyond_all_of_the_even_values_keeps_its_digits() =>
        Assert.Matches(@"fold +a = 0\.25", Run.Solved("sweep", Run.Quadratic, "--over", "a=0:1", "--count", "3").Output);

    [Fact]
    public void Sweep_that_cannot_start_says_where_and_suggests_the_other_end()
    {
        Run run = Run.Of("sweep", Run.Quadratic, "--over", "a=1:0");

        Assert.Equal(1, run.Exit);
        Assert.Matches("cannot start at a = 1: .*--over a=0:1", run.Error);
    }

    [Fact]
    public void Sweep_goes_round_the_fold()
    {
        JsonElement json = Run.Solved("sweep", Run.Quadratic, "--over", "a=0.1:1", "--at=0.5", "--format", "json").Json;

        Assert.Equal(0.25, Assert.Single(json.Items("folds")).Number("parameter"), 1e-8);
        Assert.Empty(json.Items("crossings"));
        Assert.Equal("leftRange", json.Text("end"));
        Assert.Equal((1 + Math.Sqrt(0.6)) / 0.2, json.Items("branch")[^1].Number("values.x.0"), 1e-8);
    }

    [Theory]
    [InlineData("lambda")]
    [InlineData("λ")]
    public void Sweep_defines_its_parameter_and_has_a_column_for_each_size_and_quantity(string parameter)
    {
        // x = λ·sin 3s/(1 − c), where c = ∫ t·sin 3t dt. Its peak at π/6 lies between any even points.
        const string Text = "x(s) = lambda*sin(3*s) + sin(3*s)*int(t*x(t), t, 0, 1); moment = int(t*x(t), t, 0, 1)";
        double c = (Math.Sin(3) - (3 * Math.Cos(3))) / 9;
        Run run = Run.Solved("sweep", Text, "--over", $"{parameter}=1:2", "--count", "3", "--format", "csv");

        Assert.Equal(["lambda", "max|x|", "moment", "errorEstimate"], run.Csv[0]);
        Assert.Equal(["1", "1.5", "2"], run.Csv.Skip(1).Select(row => row[0]));
        Assert.Equal(2 / (1 - c), Run.Number(run.Csv[3][1]), 1e-9);
        Assert.Equal(2 * c / (1 - c), Run.Number(run.Csv[3][2]), 1e-9);
        Assert.Contains("leaves the range", run.Error);
    }

    [Fact]
    public void Point_that_a_moving_domain_leaves_behind_has_no_value()
    {
        JsonElement[] branch = Run.Solved("sweep", "x(s) = 1 + int(x(t), t, 0, L)/4", "--over", "L=2:1", "--count", "2", "--at=1.5", "--format", "json").Json.Items("branch");

        Assert.Equal(2, branch[0].Number("values.x.0"), 1e-9);   // 1/(1 − L/4)
        Assert.Equal(JsonValueKind.Null, branch[1].At("values.x.0").ValueKind);
    }

    [Fact]
    public void Unbounded_branch_is_an_ordinary_end() =>
        Assert.Contains("grows without bound", Run.Solved("sweep", Run.Quadratic, "--over", "a=0:1", "--growth-limit", "100").Output);

    [Fact]
    public void Lost_branch_keeps_its_points_and_exits_1()
    {
        Run run = Run.Of("sweep", "x(s) = 1 + sqrt(1 - a) + int(x(t), t, 0, 1)/2", "--over", "a=0:2", "--format", "json");

        Assert.Equal((1, "lost"), (run.Exit, run.Json.Text("end")));
        Assert.Equal(4, run.Json.Number("branch.0.sizes.x"), 1e-9);
        Assert.Contains(run.Json.Text("message"), run.Error);
    }
}
