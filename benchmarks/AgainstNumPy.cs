using System.Text.Json;

namespace Urysohn.Benchmarks;

/// <summary>A solve to 1e-12 and one evaluation, against the scripts of numpy_baseline.py, which also name the equations.</summary>
internal static class AgainstNumPy
{
    // The baseline's sizes reach 1e-11 at worst. On a fixed mesh both sides compute the same thing.
    private const double Agreement = 2e-11, AgreementOnFixedMesh = 1e-13;

    private static readonly Group[] Groups =
    [
        new("small", ["rational", "oscillating", "chandrasekhar", "bratu"], Each: 1, Mean: 3),
        new("large", ["love", "narrow", "wave"], Each: 3, Mean: 10),
        new("modified", ["modified"], Each: 20, Mean: 20),
    ];

    public static IEnumerable<string> Names => Groups.SelectMany(group => group.Members.Append(group.Name));

    public static void Run(Report report)
    {
        if (!report.Wants([.. Names]))
            return;
        Console.WriteLine($"\n{"solve",-16}{"NumPy",12}{"Urysohn",12}{"from text",12}{"unknowns",10}{"difference",12}{"faster",10}");
        foreach (Group group in Groups)
        {
            List<double> ratios = [];
            foreach (string name in group.Members.Where(name => report.Wants(group.Name, name)))
                report.Attempt(name, () => ratios.Add(Compare(name, group.Each)));
            if (ratios.Count > 1 && ratios.Count == group.Members.Length)
                Console.WriteLine($"{$"  {group.Name}, geometric mean",-76}{Report.AtLeast(Math.Exp(ratios.Average(Math.Log)), group.Mean)}");
        }
    }

    private static double Compare(string name, double target)
    {
        // On a small matrix or a busy machine, OpenBLAS is far faster without its threads. The baseline gets the better time.
        Baseline threaded = RunBaseline(name), single = RunBaseline(name, "OPENBLAS_NUM_THREADS=1");
        Baseline baseline = threaded.Seconds <= single.Seconds ? threaded : single;
        bool isFixed = name == "modified";
        SolveOptions options = isFixed ? new() { Method = Method.Modified(Projector.Q2, baseline.Size, gaussPoints: 20) } : new() { Tolerance = 1e-12 };

        Equation equation = Equation.Parse(baseline.Equation);
        Solution solution = equation.Solve(options);
        double value = solution.Evaluate(baseline.Point);
        BenchmarkException.ThrowUnlessClose(baseline.Value, value, isFixed ? AgreementOnFixedMesh : Agreement);

        double seconds = Timing.WarmMedian(() => equation.Solve(options).Evaluate(baseline.Point));
        double fromText = Timing.WarmMedian(() => Equation.Parse(baseline.Equation).Solve(options).Evaluate(baseline.Point));
        Console.WriteLine(
            $"{name,-16}{Report.Time(baseline.Seconds),12}{Report.Time(seconds),12}{Report.Time(fromText),12}{solution.Counters.Unknowns,10}"
            + $"{Math.Abs(value - baseline.Value),12:0e0}  {Report.AtLeast(baseline.Seconds / seconds, target)}");
        return baseline.Seconds / seconds;
    }

    private static Baseline RunBaseline(string name, params string[] environment) => JsonSerializer.Deserialize<Baseline>(
        Command.Output("env", [.. environment, Command.Python, Command.Beside("numpy_baseline.py"), name]), JsonSerializerOptions.Web)!;

    /// <summary>Benchmarks with a target for each ratio, and one for their geometric mean.</summary>
    private sealed record Group(string Name, string[] Members, double Each, double Mean);

    private sealed record Baseline(string Equation, int Size, double Point, double Value, double Seconds);
}
