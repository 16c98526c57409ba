using System.Text.Json;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Reports;

/// <summary>One solution at the points that were asked for, with its true error where that is known.</summary>
internal sealed class SolutionReport : IReport
{
    private const int SketchPoints = 241, PlotPoints = 1001;

    private readonly double seconds;
    private readonly double[] points;
    private readonly string[] functions, checkedUnknowns;
    private readonly double[][] values, errors;
    private readonly Dictionary<string, double> trueErrors = [];
    private readonly IReadOnlyDictionary<string, Func<double, double>> exact;
    private readonly CancellationToken cancellation;

    public SolutionReport(Solution solution, double seconds, double[] points, IReadOnlyDictionary<string, Func<double, double>> exact, CancellationToken cancellation)
    {
        (Solution, this.seconds, this.points, this.exact, this.cancellation) = (solution, seconds, points, exact, cancellation);
        functions = Summary.Functions(Equation);
        values = [.. functions.Select(name => solution.Sample(name, points, cancellation))];
        checkedUnknowns = [.. Equation.Unknowns.Where(exact.ContainsKey)];
        errors = [.. checkedUnknowns.Select(name => Errors(name, points))];
        foreach (var (index, name) in checkedUnknowns.Index())
            trueErrors[name] = Sampling.Largest([.. errors[index], .. Errors(name, Grid.Fine.On(Equation))]);
    }

    public Solution Solution { get; }

    private Equation Equation => Solution.Equation;

    public IEnumerable<Block> Page() =>
    [
        new Block.Facts([.. Summary.Of(Equation), .. Facts(), ("time", Digits.Time(seconds))]),
        new Block.Sketch(() => Sketch([this])),
        Table(),
    ];

    /// <summary>The method, the errors and the quantities.</summary>
    public IEnumerable<(string, string)> Facts()
    {
        Counters work = Solution.Counters;
        yield return ("method", $"{Solution.Method}: {Digits.Count(work.Cells, "cell")}, {Digits.Count(work.Unknowns, "unknown")}, {Digits.Count(work.NewtonSteps, "Newton step")}");
        yield return ("error", Each(Equation.Unknowns, name => Solution.ErrorEstimates[name] is var bound && double.IsFinite(bound)
            ? $"at most {Digits.Bound(bound)}"
            : "no bound was found, and any digit may be wrong"));
        if (checkedUnknowns is not [])
            yield return ("true error", Each(checkedUnknowns, name => Digits.Error(trueErrors[name])));
        foreach (string name in Equation.Quantities)
            yield return (name, Summary.Quantity(Solution, name));
    }

    public Block.Table Table()
    {
        string[][] columns =
        [
            Array.ConvertAll(points, Digits.Short),
            .. functions.Select((name, index) => Summary.Values(Solution, name, values[index])),
            .. errors.Select(column => Array.ConvertAll(column, Digits.Error)),
        ];
        return new Block.Table(
            [Equation.Variable, .. functions.Select(Applied), .. checkedUnknowns.Select(name => $"error in {name}")],
            points.Select((_, row) => Array.ConvertAll(columns, column => column[row])));
    }

    public Block.Table Records()
    {
        double[][] columns = [points, .. values, .. errors];
        string[] quantities = [.. Equation.Quantities.Select(name => Csv.Number(Solution.Quantities[name]))];
        return new Block.Table(
            [Equation.Variable, .. functions, .. checkedUnknowns.Select(name => $"error({name})"), .. Equation.Quantities],
            points.Select(string[] (_, row) => [.. columns.Select(column => Csv.Number(column[row])), .. quantities]));
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        Fault.WriteStatus(json, null);
        json.WriteString("method", Solution.Method.Name);
        if (Solution.Method.Projector is { } projector)
            json.WriteString("projector", projector.Name);
        json.WriteString("variable", Equation.Variable);
        Summary.WriteValues(json, Solution, points, values);
        if (checkedUnknowns is not [])
        {
            json.Number("trueError", trueErrors.Values.Max());
            json.Numbers("trueErrors", checkedUnknowns, trueErrors);
        }

        json.WriteStartObject("counters");
        json.WriteNumber("unknowns", Solution.Counters.Unknowns);
        json.WriteNumber("cells", Solution.Counters.Cells);
        json.WriteNumber("newtonSteps", Solution.Counters.NewtonSteps);
        json.WriteEndObject();
        json.Number("seconds", seconds);
    }

    public Figure Figure()
    {
        double[] at = Solution.DensePoints(PlotPoints);
        Figure.Trace[] curves = [.. Equation.Unknowns.Select((name, index) => Curve(name, Applied(name), at, index))];

        // Unknowns share a panel unless one of them would be flattened by another.
        double[] sizes = [.. curves.Select(curve => Sampling.Largest(curve.Y))];
        List<Figure.Panel> panels = sizes.Max() <= 30 * sizes.Min()
            ? [new(new(string.Join(", ", curves.Select(curve => curve.Name))), curves)]
            : [.. curves.Select(curve => new Figure.Panel(new(curve.Name), [curve]))];
        if (checkedUnknowns is not [])
            panels.Add(new(new("error", IsLogarithmic: true), [.. curves.SelectMany((curve, index) => ErrorTraces(Equation.Unknowns[index], curve))]));

        string accuracy = double.IsFinite(Solution.ErrorEstimate) ? $"error at most {Digits.Bound(Solution.ErrorEstimate)}" : "no error bound";
        return new Figure(new(Equation.Variable), panels, $"{Solution.Method}, {accuracy}");
    }

    /// <summary>A panel for each unknown, with a curve for each of several solutions.</summary>
    public static Figure Compare(IReadOnlyList<SolutionReport> reports, int leastPoints = PlotPoints) => new(
        new(reports[0].Equation.Variable),
        [.. reports[0].Equation.Unknowns.Select(name => new Figure.Panel(
            new(reports[0].Applied(name)),
            [.. reports.Select((report, index) => report.Curve(name, $"solution {index + 1}", report.Solution.DensePoints(leastPoints), index))]))]);

    public static Figure Sketch(IReadOnlyList<SolutionReport> reports) => Compare(reports, SketchPoints);

    private Figure.Trace Curve(string name, string title, double[] at, int style) => new(title, at, Solution.Sample(name, at, cancellation), style);

    private IEnumerable<Figure.Trace> ErrorTraces(string name, Figure.Trace curve) => !exact.ContainsKey(name) ? [] :
    [
        curve with { Y = Errors(name, curve.X) },
        new("bound", [Equation.Start, Equation.End], [Solution.ErrorEstimates[name], Solution.ErrorEstimates[name]], curve.Style, Output.Figure.Stroke.Guide),
    ];

    private double[] Errors(string name, double[] at) => Solution.Errors(name, exact[name], at, cancellation);

    private string Applied(string name) => $"{name}({Equation.Variable})";

    /// <summary>A line for each unknown, which is named only in a system.</summary>
    private string Each(IEnumerable<string> names, Func<string, string> describe) =>
        string.Join('\n', names.Select(name => Equation.Unknowns.Count == 1 ? describe(name) : $"{name}: {describe(name)}"));
}
