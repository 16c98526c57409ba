using System.Text.Json;
using Urysohn.Cli.Output;
using Urysohn.Cli.Studies;

namespace Urysohn.Cli.Reports;

/// <summary>What a study and the paper's tables show alike.</summary>
internal static class Convergence
{
    public const string Legend = "E∞ on 1500 even points, ES at the 2n+1 knots and midpoints";

    /// <summary>The names of a measurement's <see cref="Fields"/>, in CSV and JSON.</summary>
    public static string[] Names => ["error", "order", "nodeError", "nodeOrder"];

    public static IEnumerable<string> Fields(Measurement row) => Numbers(row).Select(Csv.Number);

    public static void WriteSeries(Utf8JsonWriter json, Series series, IReadOnlyList<Measurement>? published = null)
    {
        json.WriteString("method", series.Method.Name);
        json.WriteString("projector", series.Method.Projector?.Name);
        json.WriteNumber("theoreticalOrder", series.TheoreticalOrder);
        json.Objects("rows", series.Rows, row =>
        {
            json.WriteNumber("n", row.Cells);
            Fault.WriteStatus(json, row.Failure is null ? null : new Fault(row.Failure));
            WriteNumbers(json, row);
            json.Number("seconds", row.Seconds);
            if (published is not null)
            {
                json.WriteStartObject("published");
                WriteNumbers(json, published.First(other => other.Cells == row.Cells));
                json.WriteEndObject();
            }
        });
    }

    /// <summary>E∞ against n on logarithmic axes, with the theoretical slope under each curve.</summary>
    public static Figure Figure(IReadOnlyList<Series> series, string caption) => new(
        new("cells n", IsLogarithmic: true),
        [new(new("largest error", IsLogarithmic: true), [.. series.SelectMany(Traces)])],
        $"{caption} Thin lines: the slopes for smooth data.");

    private static IEnumerable<Figure.Trace> Traces(Series series, int style)
    {
        yield return new(
            $"{series.Method}",
            [.. series.Rows.Select(row => (double)row.Cells)],
            [.. series.Rows.Select(row => row.Error)],
            style,
            Output.Figure.Stroke.Measured);

        // The slope starts a little below the last step that has an order, which is the last above rounding.
        int last = series.Rows.ToList().FindLastIndex(row => double.IsFinite(row.Order));
        if (last > 0)
        {
            var (coarse, fine, order) = (series.Rows[last - 1], series.Rows[last], series.TheoreticalOrder);
            double start = coarse.Error / 3, end = start * Math.Pow((double)coarse.Cells / fine.Cells, order);
            yield return new(Digits.Power("n", -order), [coarse.Cells, fine.Cells], [start, end], style, Output.Figure.Stroke.Guide);
        }
    }

    private static double[] Numbers(Measurement row) => [row.Error, row.Order, row.NodeError, row.NodeOrder];

    private static void WriteNumbers(Utf8JsonWriter json, Measurement row)
    {
        foreach (var (name, number) in Names.Zip(Numbers(row)))
            json.Number(name, number);
    }
}
