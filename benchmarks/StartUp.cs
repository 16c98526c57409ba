using System.Text.Json;

namespace Urysohn.Benchmarks;

/// <summary>The native binary solves a small equation, start to exit, against Python importing NumPy and doing nothing.</summary>
internal static class StartUp
{
    public const string Name = "startup";

    public static void Run(Report report, string binary)
    {
        Console.WriteLine($"\n{"start to exit",-16}{"import numpy",14}{"urysohn",12}{"faster",10}");
        report.Attempt(Name, () =>
        {
            // The script for this equation in numpy_baseline.py gives x(0) to 1e-11, and the default tolerance is 1e-10 of it.
            using JsonDocument baseline = JsonDocument.Parse(Command.Output(Command.Python, Command.Beside("numpy_baseline.py"), "rational"));
            string[] solve = ["solve", baseline.RootElement.GetProperty("equation").GetString()!];
            using JsonDocument result = JsonDocument.Parse(Command.Output(binary, [.. solve, "--at=0", "--format", "json"]));
            BenchmarkException.ThrowUnlessClose(
                baseline.RootElement.GetProperty("value").GetDouble(), result.RootElement.GetProperty("values").GetProperty("x")[0].GetDouble(), 2e-10);

            double python = Timing.WarmMedian(() => Command.Output(Command.Python, "-c", "import numpy"));
            double native = Timing.WarmMedian(() => Command.Output(binary, solve));
            Console.WriteLine($"{Name,-16}{Report.Time(python),14}{Report.Time(native),12}  {Report.AtLeast(python / native, 5)}");
        });
    }
}
