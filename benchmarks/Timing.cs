using System.Diagnostics;
using System.Runtime;

namespace Urysohn.Benchmarks;

/// <summary>Times as the baselines do: the median of at least three runs, over half a second.</summary>
internal static class Timing
{
    // The runtime compiles a hot method again in stages, and waits a tenth of a second before each.
    private const double QuietSeconds = 0.6, LongestWarmUp = 4;

    public static double WarmMedian(Action work)
    {
        WarmUp(work);
        return Median(work);
    }

    /// <summary>Repeats the work until the compiler has fallen quiet.</summary>
    public static void WarmUp(Action work)
    {
        long start = Stopwatch.GetTimestamp(), lastCompiled = start, methods = -1;
        while (SecondsSince(lastCompiled) < QuietSeconds && SecondsSince(start) < LongestWarmUp)
        {
            work();
            if (JitInfo.GetCompiledMethodCount() != methods)
                (methods, lastCompiled) = (JitInfo.GetCompiledMethodCount(), Stopwatch.GetTimestamp());
        }
    }

    public static double Median(Action work, double seconds = 0.5)
    {
        List<double> times = [];
        for (double spent = 0; times.Count < 3 || spent < seconds; spent += times[^1])
        {
            long start = Stopwatch.GetTimestamp();
            work();
            times.Add(SecondsSince(start));
        }

        times.Sort();
        return times[times.Count / 2];
    }

    private static double SecondsSince(long timestamp) => (double)(Stopwatch.GetTimestamp() - timestamp) / Stopwatch.Frequency;
}
