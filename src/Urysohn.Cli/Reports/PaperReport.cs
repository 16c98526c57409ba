using System.Text.Json;
using Urysohn.Cli.Output;
using Urysohn.Cli.Studies;

namespace Urysohn.Cli.Reports;

/// <summary>Tables of the paper as computed here, beside the published figures.</summary>
internal sealed class PaperReport(IReadOnlyList<(PaperTable Table, Series[] Computed)> tables) : IReport
{
    /// <summary>Three digits are printed, and an error near 1e-14 is mostly the rounding of the machine that made it.</summary>
    private const double RelativeSlack = 0.01, Rounding = 2e-14;

    public Fault? Fault =>
        tables.SelectMany(table => table.Computed).Select(series => series.Fault).FirstOrDefault(fault => fault is not null);

    public IEnumerable<Block> Page() =>
    [
        new Block.Facts([("paper", Paper.Citation), ("errors", Convergence.Legend)]),
        .. tables.SelectMany(table => Section(table.Table, table.Computed)),
    ];

    public Block.Table Records() => new(
        ["table", "method", "projector", "n", .. Convergence.Names, .. Convergence.Names.Select(name => $"published({name})")],
        from table in tables
        from pair in table.Computed.Zip(table.Table.Published)
        from row in pair.First.Rows.Zip(pair.Second)
        select (string[])
        [
            $"{table.Table.Number}", pair.First.Method.Name, table.Table.Projector.Name, $"{row.First.Cells}",
            .. Convergence.Fields(row.First), .. Convergence.Fields(row.Second),
        ]);

    public void WriteJson(Utf8JsonWriter json)
    {
        Fault.WriteStatus(json, Fault);
        json.WriteString("paper", Paper.Citation);
        json.Objects("tables", tables, entry =>
        {
            var (table, computed) = entry;
            json.WriteNumber("table", table.Number);
            json.WriteString("equation", table.Problem.Equation);
            json.WriteString("exact", table.Problem.Solution);
            json.WriteBoolean("agrees", Agreements(table, computed).All(agrees => agrees));
            json.Objects("series", computed.Zip(table.Published), pair => Convergence.WriteSeries(json, pair.First, pair.Second));
            json.WriteStartArray("errata");
            foreach (string erratum in Errata(table))
                json.WriteStringValue(erratum);
            json.WriteEndArray();
        });
    }

    public Figure Figure() => Convergence.Figure(tables[0].Computed, $"Table {tables[0].Table.Number}: {tables[0].Table.Problem.Name}.");

    private static IEnumerable<Block> Section(PaperTable table, Series[] computed)
    {
        bool[] agreements = Agreements(table, computed);
        yield return new Block.Facts(
        [
            ($"table {table.Number}", $"{table.Problem.Name}, projector {table.Projector}"),
            ("equation", table.Problem.Equation),
            ("exact", table.Problem.Solution),
            ("agreement", $"{agreements.Count(agrees => agrees)} of {agreements.Length} published errors, within 1% or rounding"),
            .. Errata(table).Select(erratum => ("erratum", erratum)),
        ]);

        foreach (var (series, published) in computed.Zip(table.Published))
        {
            int columns = double.IsNaN(published[0].NodeError) ? 5 : 9;
            string[] headers = ["n", "E∞", "paper", "order", "paper", "ES", "paper", "order", "paper"];
            yield return new Block.Table(
                headers[..columns], series.Rows.Zip(published, (here, there) => Cells(here, there)[..columns]), series.Method.Name);
        }
    }

    private static string[] Cells(Measurement here, Measurement there) =>
    [
        $"{here.Cells}",
        Digits.Error(here.Error), Digits.Error(there.Error), Digits.Order(here.Order), Digits.Order(there.Order),
        Digits.Error(here.NodeError), Digits.Error(there.NodeError), Digits.Order(here.NodeOrder), Digits.Order(there.NodeOrder),
    ];

    /// <summary>For each published error, whether the computed one agrees with it.</summary>
    private static bool[] Agreements(PaperTable table, Series[] computed) =>
    [
        .. from row in computed.SelectMany(series => series.Rows).Zip(table.Published.SelectMany(rows => rows))
           from errors in new (double Here, double There)[]
           {
               (row.First.Error, row.Second.Error),
               (row.First.NodeError, row.Second.NodeError),
           }
           where !double.IsNaN(errors.There)
           select Math.Abs(errors.Here - errors.There) <= (RelativeSlack * errors.There) + Rounding,
    ];

    private static IEnumerable<string> Errata(PaperTable table) => new[] { table.Problem.Erratum, table.Erratum }.OfType<string>();
}
