using System.Text.Json;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Reports;

/// <summary>One solution at the points that were asked for, with its true error where that is known.</summary>
internal sealed class SolutionReport : IReport
{
    private readonly double seconds;
    private readonly double[] points;
    private readonly string[] functions, checkedUnknowns;
    private readonly double[][] values, errors;
    private readonly Dictionary<string, double> trueErrors = [];
    private readonly IReadOnlyDictionary<string, Func<double, double>> exact;
    private readonly CancellationToken cancellation;

    public SolutionReport(
        Solution solution,
        double seconds,
        double[] points,
        IReadOnlyDictionary<string, Func<double, double>> exact,
        CancellationToken cancellation)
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

    /// <summary>Whether the known solution is further off than the bound and its own rounding allow.</summary>
    public bool ContradictsExact => checkedUnknowns.Any(name =>
        trueErrors[name] > Solution.ErrorEstimates[name] + (1e-13 * Sampling.Largest(Grid.Fine.On(Equation).Select(exact[name]))));

    /// <summary>A note for each function that has no value at some of the points.</summary>
    public IEnumerable<string> Gaps =>
        from function in functions.Zip(values)
        let missing = points.Where((_, i) => !double.IsFinite(function.Second[i])).ToArray()
        where missing is not []
        let place = $"{Equation.Variable} = {Digits.Short(missing[0])}"
        let others = missing.Length > 1 ? $" and {Digits.Count(missing.Length - 1, "other point")}" : ""
        select $"{Summary.Applied(Equation, function.First)} has no finite, real value at {place}{others}. "
            + "Check its roots, logarithms and divisions.";

    private Equation Equation => Solution.Equation;

    public IEnumerable<Block> Page() =>
    [
        new Block.Facts([.. Summary.Of(Equation), .. Facts(), ("time", Digits.Time(seconds))]),
        new Block.Sketch(() => SolutionFigures.Sketch([Solution], cancellation)),
        Table(),
    ];

    /// <summary>The method, the errors and the quantities.</summary>
    public IEnumerable<(string, string)> Facts()
    {
        Counters work = Solution.Counters;
        var (cells, unknowns) = (Digits.Count(work.Cells, "cell"), Digits.Count(work.Unknowns, "unknown"));
        yield return ("method", $"{Solution.Method}: {cells}, {unknowns}, {Digits.Count(work.NewtonSteps, "Newton step")}");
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
        IEnumerable<string> applied = functions.Select(name => Summary.Applied(Equation, name));
        return new Block.Table(
            [Equation.Variable, .. applied, .. checkedUnknowns.Select(name => $"error in {name}")],
            points.Select((_, row) => Array.ConvertAll(columns, column => column[row])));
    }

    public Block.Table Records()
    {
        double[][] columns = [points, .. values, .. errors];
        double[] scalars = [.. Equation.Quantities.Select(name => Solution.Quantities[name]), Solution.ErrorEstimate];
        string[] everyRow = Array.ConvertAll(scalars, Csv.Number);
        return new Block.Table(
            [Equation.Variable, .. functions, .. checkedUnknowns.Select(name => $"error({name})"), .. Equation.Quantities, "errorEstimate"],
            points.Select(string[] (_, row) => [.. columns.Select(column => Csv.Number(column[row])), .. everyRow]));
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

    public Figure Figure() => SolutionFigures.Of(Solution, exact, cancellation);

    private double[] Errors(string name, double[] at) => Solution.Errors(name, exact[name], at, cancellation);

    /// <summary>A line for each unknown, which is named only in a system.</summary>
    private string Each(IEnumerable<string> names, Func<string, string> describe) =>
        string.Join('\n', names.Select(name => Equation.Unknowns.Count == 1 ? describe(name) : $"{name}: {describe(name)}"));
}
