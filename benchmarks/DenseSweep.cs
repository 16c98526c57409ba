using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Benchmarks;

/// <summary>Weighted sums of a kernel over a square of points, against the same loop in sweep.c. Both sides compute t + u beforehand.</summary>
internal static class DenseSweep
{
    private const string Group = "sweep";
    private const int Points = 4096, RowsAtOnce = 64;

    private static readonly Expr S = Expr.Variable("s"), T = Expr.Variable("t"), U = Expr.Variable("u");

    private static readonly Dictionary<string, Expr> Kernels = new()
    {
        ["rational"] = 1 / (S + (T + U)),
        ["exp"] = Expr.Of(Op.Exp, S * T - U),
        ["sin"] = Expr.Of(Op.Sin, S * T + U),
    };

    public static IEnumerable<string> Names => Kernels.Keys.Select(FullName).Append(Group);

    public static void Run(Report report)
    {
        if (!report.Wants([.. Names]))
            return;
        Console.WriteLine($"\n{"ns for a value",-16}{"threads",8}{"C",10}{"Urysohn",10}{"slower",10}");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("urysohn-sweep");
        string binary = Path.Combine(folder.FullName, "sweep");
        report.Attempt(Group, () =>
        {
            Command.Output("gcc", "-O3", "-march=native", "-ffast-math", "-fopenmp", Command.Beside("sweep.c"), "-o", binary, "-lm");
            foreach (string kernel in Kernels.Keys.Where(kernel => report.Wants(Group, FullName(kernel))))
            {
                foreach (int threads in new[] { 1, Environment.ProcessorCount }.Distinct())
                    report.Attempt(FullName(kernel), () => Compare(binary, kernel, threads));
            }
        });
        folder.Delete(recursive: true);
    }

    private static string FullName(string kernel) => $"{Group}-{kernel}";

    private static void Compare(string binary, string kernel, int threads)
    {
        double[] t = [.. Enumerable.Range(0, Points).Select(j => (j + 0.5) / Points)], s = [.. t.Select(tj => 10 * tj)];
        double[] u = [.. t.Select(tj => 1 + tj * tj)], tu = [.. t.Zip(u, (tj, uj) => tj + uj)];
        double[] weights = [.. t.Select(_ => 1.0 / Points)], sums = new double[Points];
        PairRoutine routine = new(Kernels[kernel], [S], [T, U, T + U]);
        EvaluationContext context = new();
        ParallelOptions parallel = new() { MaxDegreeOfParallelism = threads };

        double[] inC = Command.Numbers(binary, kernel, $"{Points}", $"{threads}");
        double seconds = Timing.WarmMedian(() =>
        {
            Array.Clear(sums);
            Parallel.For(0, Points / RowsAtOnce, parallel, block => routine.Sum(
                new([s], block * RowsAtOnce, RowsAtOnce), new([t, u, tu], 0, Points), weights, sums.AsSpan(block * RowsAtOnce), [], context));
        });
        BenchmarkException.ThrowUnlessClose(inC[1], sums.Sum(), 1e-13 * sums.Sum(Math.Abs));

        const double Scale = 1e9 / Points / Points;
        Console.WriteLine($"{FullName(kernel),-16}{threads,8}{inC[0] * Scale,10:F3}{seconds * Scale,10:F3}  {Report.AtMost(seconds / inC[0], 2)}");
    }
}
