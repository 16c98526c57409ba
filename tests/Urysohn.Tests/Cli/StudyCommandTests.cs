using System.Text.Json;

namespace Urysohn.Tests.Cli;

/// <summary><c>study</c> and <c>paper</c>. Expected errors are those of the paper's Tables 4 and 6, to 1%.</summary>
public sealed class StudyCommandTests
{
    [Fact]
    public void Study_measures_each_method_with_each_projector()
    {
        JsonElement json = Run.Solved(
            "study", Run.Rational, "--method", "collocation,modified", "--projector", "q2,q3",
            "-n", "8,4", "--quad", "20", "--exact", "1/(s + 1)", "--format", "json").Json;
        JsonElement[] series = json.Items("series");

        Assert.Equal("exact", json.Text("reference"));
        Assert.Equal([3, 4, 7, 8], series.Select(one => one.Number("theoreticalOrder")));
        Assert.Equal(
            [9.54e-5, 7.77e-6, 7.84e-10, 3.30e-12],
            series.Select(one => one.Number("rows.1.error")),
            (a, b) => Math.Abs(a - b) <= 0.01 * a);
        Assert.Equal(3.84e-5, series[0].Number("rows.1.nodeError"), 4e-7);
        Assert.Equal(JsonValueKind.Null, series[0].At("rows.0.order").ValueKind);
        Assert.Equal(2.8, series[0].Number("rows.1.order"), 0.05);
    }

    [Fact]
    public void Study_without_the_exact_solution_says_that_it_uses_a_finer_one()
    {
        Run run = Run.Solved("study", Run.Rational, "--method", "collocation", "-n", "16,48", "--format", "csv");

        Assert.Contains("finer solution", run.Error);
        Assert.Equal(["method", "projector", "n", "error", "order", "nodeError", "nodeOrder", "seconds"], run.Csv[0]);
        Assert.Equal(1.21e-5, Run.Number(run.Csv[1][3]), 1.2e-7);
        Assert.Equal(3, Run.Number(run.Csv[2][4]), 0.1);   // also where the mesh does not double
        Assert.Contains("finer solution", Run.Solved("study", Run.Rational, "-n", "4").Output);
    }

    [Fact]
    public void Error_at_rounding_level_gives_no_order() =>
        Assert.Equal(
            "", Run.Solved("study", Run.Linear, "--method", "nystrom", "-n", "1,2", "--exact", "1.5*s", "--format", "csv").Csv[2][4]);

    [Fact]
    public void Mesh_that_is_not_solved_keeps_its_row_and_exits_1()
    {
        Run run = Run.Of("study", Run.Quadratic, "--set", "a=1", "-n", "2,4", "--exact", "1", "--format", "json");

        Assert.Equal((1, 2), (run.Exit, run.Json.Items("series.0.rows").Length));
        Assert.NotEqual("solved", run.Json.Text("series.0.rows.1.status"));
        Assert.Contains("n = 2", run.Error);
    }

    [Fact]
    public void Every_table_of_the_paper_agrees_with_its_published_figures()
    {
        JsonElement[] tables = Run.Solved("paper", "--format", "json").Json.Items("tables");

        Assert.Equal(9, tables.Length);
        Assert.All(tables, table => Assert.True(table.At("agrees").GetBoolean(), $"table {table.Number("table")}"));
        Assert.Equal(8.48e-8, tables[3].Number("series.0.rows.0.error"), 1e-9);
    }

    [Fact]
    public void Table_is_printed_beside_the_published_one_with_its_erratum()
    {
        string page = Run.Solved("paper", "4").Output;
        Assert.Matches(@"\n64 +1.85e-07 +1.85e-07 +3.0 +3.0 +1.48e-08 +1.48e-08 +3.9 +3.0", page);
        Assert.Contains("erratum", page);
    }
}
