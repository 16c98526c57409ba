namespace Urysohn.Benchmarks;

/// <summary>Which benchmarks were asked for, and whether any has failed. A missed target is marked, and is no failure: times are noisy.</summary>
internal sealed class Report(IReadOnlySet<string> chosen)
{
    public bool HasFailed { get; private set; }

    public static string Time(double seconds) => seconds switch
    {
        < 1e-3 => $"{seconds * 1e6:F1} µs",
        < 1 => $"{seconds * 1e3:F2} ms",
        _ => $"{seconds:F2} s",
    };

    public static string AtLeast(double ratio, double target) => $"{ratio,7:F1}×  at least {target}×{(ratio >= target ? "" : "  MISSED")}";

    public static string AtMost(double ratio, double target) => $"{ratio,7:F2}×  at most {target}×{(ratio <= target ? "" : "  MISSED")}";

    /// <summary>Whether to run a benchmark that goes by any of these names.</summary>
    public bool Wants(params string[] names) => chosen.Count == 0 || names.Any(chosen.Contains);

    /// <summary>Runs a benchmark. If it fails, says why and goes on to the next.</summary>
    public void Attempt(string name, Action benchmark)
    {
        try
        {
            benchmark();
        }
        catch (Exception exception) when (exception is BenchmarkException or SolveException or EquationException or IOException or UnauthorizedAccessException)
        {
            Console.WriteLine($"{name,-15} FAILED: {exception.Message}");
            HasFailed = true;
        }
    }
}
