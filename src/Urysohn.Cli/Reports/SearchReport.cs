using System.Text.Json;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Reports;

/// <summary>The solutions that <c>--all</c> found.</summary>
internal sealed class SearchReport(IReadOnlyList<SolutionReport> solutions, CancellationToken cancellation) : IReport
{
    private Solution[] Found => [.. solutions.Select(report => report.Solution)];

    public IEnumerable<Block> Page() =>
    [
        new Block.Facts(Summary.Of(Found[0].Equation)),
        new Block.Sketch(() => SolutionFigures.Sketch(Found, cancellation)),
        .. solutions.SelectMany(IEnumerable<Block> (solution, index) =>
            [new Block.Facts([("solution", $"{index + 1} of {solutions.Count}"), .. solution.Facts()]), solution.Table()]),
    ];

    public Block.Table Records() => new(
        ["solution", .. solutions[0].Records().Headers],
        solutions.SelectMany((solution, index) => solution.Records().Rows.Select(string[] (row) => [$"{index + 1}", .. row])));

    public void WriteJson(Utf8JsonWriter json)
    {
        Fault.WriteStatus(json, null);
        json.Objects("solutions", solutions, solution => solution.WriteJson(json));
    }

    public Figure Figure() => SolutionFigures.Compare(Found, cancellation);
}
