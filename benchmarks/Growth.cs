using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Integration;

namespace Urysohn.Benchmarks;

/// <summary>What an interval ten times as long costs. Each solve has a process of its own, so that the peak memory is its own.</summary>
internal static class Growth
{
    public const string ChildOption = "--growth-child";

    private const string Group = "growth";
    private const double Tolerance = 1e-8, MostMebibytes = 2048;

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["volterra"] = new(
            length => $"y(t) = sin(3*t) + int(cos(y(r))/(1 + (t - r)^2), r, 0, t)/2; t in [0, {length}]",
            (offset, y) => Math.Cos(y) / (1 + offset * offset) / 2),
        ["fredholm"] = new(
            length => $"x(s) = sin(3*s) + int(tanh(x(t))/(1 + 4*(s - t)^2), t, 0, {length})/2",
            (offset, x) => Math.Tanh(x) / (1 + 4 * offset * offset) / 2),
    };

    public static IEnumerable<string> Names => Cases.Keys.Append(Group);

    public static void Run(Report report)
    {
        if (!report.Wants([.. Names]))
            return;
        Console.WriteLine($"\n{Group,-16}{"L = 500",12}{"L = 5000",12}{"peak memory",14}{"slower",10}");
        foreach (string name in Cases.Keys.Where(name => report.Wants(Group, name)))
        {
            report.Attempt(name, () =>
            {
                double[] small = InChild(name, 500), large = InChild(name, 5000);
                Console.WriteLine(
                    $"{name,-16}{Report.Time(small[0]),12}{Report.Time(large[0]),12}{large[1],10:F0} MiB  {Report.AtMost(large[0] / small[0], 25)}"
                    + (large[1] <= MostMebibytes ? "" : $"  MISSED {MostMebibytes} MiB"));
            });
        }
    }

    /// <summary>Prints the seconds and the peak memory in MiB.</summary>
    public static int RunChild(string name, string lengthText)
    {
        int length = int.Parse(lengthText, CultureInfo.InvariantCulture);
        SolveOptions options = new() { Tolerance = Tolerance };
        Equation equation = Equation.Parse(Cases[name].Text(length)), shorter = Equation.Parse(Cases[name].Text(200));
        try
        {
            Solution? solution = null;
            Timing.WarmUp(() => shorter.Solve(options).Evaluate(1));
            double seconds = Timing.Median(() => (solution = equation.Solve(options)).Evaluate(length));
            using Process process = Process.GetCurrentProcess();
            double mebibytes = process.PeakWorkingSet64 / 1048576.0;
            CheckRightEnd(solution!, Cases[name], length);
            Console.WriteLine($"{seconds} {mebibytes}");
            return 0;
        }
        catch (Exception exception) when (exception is SolveException or BenchmarkException)
        {
            Console.Error.WriteLine(exception.Message);
            return 1;
        }
    }

    private static double[] InChild(string name, int length) =>
        Command.Numbers(Command.Beside("Urysohn.Benchmarks"), ChildOption, name, $"{length}");

    /// <summary>There is no baseline, so the solution is put into its equation at s = L, with Math.NET's Gauss rule on each unit.</summary>
    private static void CheckRightEnd(Solution solution, Case equation, int length)
    {
        GaussLegendreRule rule = new(0, 1, 16);
        double[] weights = rule.Weights, t = [.. Enumerable.Range(0, length).SelectMany(unit => rule.Abscissas.Select(node => unit + node))];
        double[] x = solution.Evaluate(solution.Equation.Unknowns[0], t);
        double integral = t.Select((tj, j) => weights[j % weights.Length] * equation.Kernel(length - tj, x[j])).Sum();

        // The solution is below 2 in size, and the integral passes on less than all of its error.
        BenchmarkException.ThrowUnlessClose(Math.Sin(3.0 * length) + integral, solution.Evaluate(length), 4 * Tolerance);
    }

    /// <summary>An equation for each length, and its kernel as a function of s − t and x(t).</summary>
    private sealed record Case(Func<int, string> Text, Func<double, double, double> Kernel);
}
