using System.Text.Json;
using Urysohn.Cli.Output;
using Urysohn.Cli.Studies;

namespace Urysohn.Cli.Reports;

/// <summary>A convergence table for each method.</summary>
internal sealed class StudyReport(Equation equation, Reference reference, IReadOnlyList<Series> series) : IReport
{
    public Reference Reference => reference;

    public Fault? Fault => series.Select(one => one.Fault).FirstOrDefault(fault => fault is not null);

    public IEnumerable<Block> Page() =>
    [
        new Block.Facts([.. Summary.Of(equation), ("against", reference.Description), ("errors", Convergence.Legend)]),
        .. series.Select(one => new Block.Table(
            ["n", "E∞", "order", "ES", "order", "time"],
            one.Rows.Select(string[] (row) =>
            [
                $"{row.Cells}", row.Failure is null ? Digits.Error(row.Error) : "not solved", Digits.Order(row.Order),
                Digits.Error(row.NodeError), Digits.Order(row.NodeOrder), Digits.Time(row.Seconds),
            ]),
            $"{one.Method}: order {one.TheoreticalOrder} for smooth data")),
    ];

    public Block.Table Records() => new(
        ["method", "projector", "n", .. Convergence.Names, "seconds"],
        series.SelectMany(one => one.Rows.Select(string[] (row) =>
            [one.Method.Name, one.Method.Projector?.Name ?? "", $"{row.Cells}", .. Convergence.Fields(row), Csv.Number(row.Seconds)])));

    public void WriteJson(Utf8JsonWriter json)
    {
        Fault.WriteStatus(json, Fault);
        json.WriteString("reference", reference.ErrorEstimate is null ? "exact" : "finer");
        json.Number("referenceErrorEstimate", reference.ErrorEstimate ?? 0);
        json.Objects("series", series, one => Convergence.WriteSeries(json, one));
    }

    public Figure Figure() => Convergence.Figure(series, $"Against {reference.Description}.");
}
