using System.Text.Json;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Reports;

/// <summary>A branch: a row for each of its points, and its folds, crossings and end.</summary>
internal sealed class SweepReport : IReport
{
    private readonly Branch branch;
    private readonly double tolerance, seconds;
    private readonly Grid? grid;
    private readonly Row[] rows, folds, crossings;

    /// <summary>With a grid, each row holds the solution's values there too.</summary>
    public SweepReport(Branch branch, double tolerance, double seconds, Grid? grid)
    {
        (this.branch, this.tolerance, this.seconds, this.grid) = (branch, tolerance, seconds, grid);
        rows = [.. branch.Points.Select(Measure)];
        folds = [.. branch.Folds.Select(Measure)];
        crossings = [.. branch.Crossings.Select(Measure)];
    }

    public Fault? Fault => branch.Failure is { } failure
        ? new Fault(failure.Reason, $"the branch stops at {LastPlace}: {failure.Message}")
        : null;

    private Equation Equation => branch.Points[0].Solution.Equation;

    private string LastPlace => $"{branch.Parameter} = {Place(rows[^1])}";

    /// <summary>The folds, the crossings and the end, in words.</summary>
    public IEnumerable<(string Label, string Text)> Landmarks() =>
    [
        .. folds.Select(fold => ("fold", $"{branch.Parameter} = {Located(fold)}")),
        .. crossings.Select(crossing => ("crossing", $"{branch.Parameter} = {Located(crossing)}")),
        ("end", branch.End switch
        {
            BranchEnd.LeftRange => $"the branch leaves the range at {LastPlace}",
            BranchEnd.Closed => $"the branch closes on itself at {LastPlace}",
            BranchEnd.Unbounded => $"the solution grows without bound after {LastPlace}",
            _ => $"the branch is lost after {LastPlace}",
        }),
    ];

    public IEnumerable<Block> Page() =>
    [
        new Block.Facts(
            [.. Summary.Of(Equation), ("branch", $"{Digits.Count(rows.Length, "point")} in {Digits.Time(seconds)}"), .. Landmarks()]),
        new Block.Sketch(Figure),

        // The parameter is rounded to the tolerance, so further digits of the solution would not belong to the value shown.
        new Block.Table(Headers("error"), rows.Select(string[] (row) =>
        [
            Place(row),
            .. Equation.Unknowns.Select(name => Summary.Values(row.Solution, name, [row.Sizes[name]], tolerance)[0]),
            .. Equation.Quantities.Select(name => Summary.Quantity(row.Solution, name, tolerance)),
            Digits.Bound(row.Solution.ErrorEstimate),
            .. Summary.Functions(Equation).SelectMany((name, index) => Summary.Values(row.Solution, name, row.Values[index], tolerance)),
        ])),
    ];

    public Block.Table Records() => new(Headers("errorEstimate"), rows.Select(row => Array.ConvertAll<double, string>(
        [
            row.Parameter,
            .. Equation.Unknowns.Select(name => row.Sizes[name]),
            .. Equation.Quantities.Select(name => row.Solution.Quantities[name]),
            row.Solution.ErrorEstimate,
            .. row.Values.SelectMany(values => values),
        ],
        Csv.Number)));

    public void WriteJson(Utf8JsonWriter json)
    {
        void WriteRow(Row row)
        {
            json.Number("parameter", row.Parameter);
            json.Numbers("sizes", Equation.Unknowns, row.Sizes);
            Summary.WriteValues(json, row.Solution, row.Points, row.Values);
        }

        Fault.WriteStatus(json, Fault);
        json.WriteString("over", branch.Parameter);
        json.WriteString("variable", Equation.Variable);
        json.Objects("branch", rows, WriteRow);
        json.Objects("folds", folds, WriteRow);
        json.Objects("crossings", crossings, WriteRow);
        json.WriteString("end", Json.Name(branch.End));
        json.Number("seconds", seconds);
    }

    public Figure Figure() => new(new(branch.Parameter), [.. Equation.Unknowns.Select(Diagram)]);

    private Figure.Panel Diagram(string name)
    {
        Figure.Trace Trace(string title, Row[] points, int style, Figure.Stroke stroke) =>
            new(title, [.. points.Select(row => row.Parameter)], [.. points.Select(row => row.Sizes[name])], style, stroke);
        Figure.Trace[] traces =
        [
            Trace("branch", rows, 0, Output.Figure.Stroke.Curve),
            Trace("fold", folds, 2, Output.Figure.Stroke.Marks),
            Trace("crossing", crossings, 1, Output.Figure.Stroke.Marks),
        ];

        // On a linear axis, growth by orders of magnitude would flatten all that came before.
        double[] early = [.. rows.Take((rows.Length + 3) / 4).Concat(folds).Select(row => row.Sizes[name])];
        bool isSteep = branch.End == BranchEnd.Unbounded && traces[0].Y.Max() > 100 * early.Max() && early.Max() > 0;
        return new(new($"max|{name}|", isSteep), [.. traces.Where(trace => trace.X is not [])]);
    }

    private string[] Headers(string error)
    {
        // Where the parameter moves the domain, even points move with it, and are numbered instead.
        double[] points = rows[0].Points;
        bool areFixed = rows.All(row => row.Points.SequenceEqual(points));
        string Column(string name, int i) => areFixed ? $"{name}({Digits.Short(points[i])})" : $"{name}[{i + 1}]";
        return
        [
            branch.Parameter, .. Equation.Unknowns.Select(name => $"max|{name}|"), .. Equation.Quantities, error,
            .. Summary.Functions(Equation).SelectMany(name => points.Select((_, i) => Column(name, i))),
        ];
    }

    /// <summary>The parameter to the digits that the tolerance covers, or in fewer if that is all of it.</summary>
    private string Place(Row row) => Place(row.Parameter, Math.Abs(row.Parameter));

    /// <summary>A fold or a crossing is found, not chosen: one near zero is known only on the scale of the whole branch.</summary>
    private string Located(Row row) =>
        Place(row.Parameter, Sampling.Largest(rows.Concat(folds).Append(row).Select(other => other.Parameter)));

    private string Place(double parameter, double scale)
    {
        string whole = Digits.Short(parameter), right = Digits.Right(parameter, tolerance * scale, scale);
        return whole.Length <= right.Length ? whole : right;
    }

    private Row Measure(BranchPoint point)
    {
        var (solution, equation) = (point.Solution, point.Solution.Equation);
        double[] points = grid?.On(equation) ?? [];

        // A chosen point may lie outside a domain that the parameter has moved; it has no value there.
        var (start, end) = (equation.Start, equation.End);
        double[] inside = Array.ConvertAll(points, at => Math.Clamp(at, start, end));
        double[] Values(string name) =>
            points is [] ? [] : [.. solution.Evaluate(name, inside).Select((value, i) => inside[i] == points[i] ? value : double.NaN)];
        var sizes = equation.Unknowns.ToDictionary(name => name, solution.LargestSize);
        return new Row(point.Parameter, solution, sizes, points, [.. Summary.Functions(equation).Select(Values)]);
    }

    private sealed record Row(double Parameter, Solution Solution, Dictionary<string, double> Sizes, double[] Points, double[][] Values);
}
