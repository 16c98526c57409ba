using static System.FormattableString;

namespace Urysohn.Trials;

/// <summary>Outcomes as text.</summary>
internal static class Report
{
    /// <summary>The verdict, and a command that repeats the solve.</summary>
    public static string Describe(Outcome outcome, Method method) => Invariant($"""
        #{outcome.Trial.Index} {outcome.Trial.Kind}: {outcome.Verdict} in {outcome.Seconds:0.000} s. {outcome.Detail}
          urysohn solve --tol {outcome.Trial.Tolerance:0.##e0}{(method == Method.Auto ? "" : " --method " + method.Name)} '{outcome.Trial.Text}'
        """);

    public static IEnumerable<string> Summary(IReadOnlyList<Outcome> outcomes)
    {
        yield return "                                                            estimate / error         seconds";
        yield return "kind      trials  solved declined  above  wrong crashed    least  median     90%   median  slowest";
        foreach (var kind in outcomes.GroupBy(outcome => outcome.Trial.Kind))
            yield return Row(kind.Key, [.. kind]);
        yield return Row("all", outcomes);

        foreach (var reason in outcomes.Where(outcome => outcome.Reason is not null).GroupBy(outcome => outcome.Reason))
            yield return $"declined as {reason.Key}: " + string.Join(", ", reason.CountBy(outcome => outcome.Trial.Kind).Select(kind => Invariant($"{kind.Value} {kind.Key}")));
        yield return "slowest: " + string.Join(", ", outcomes.OrderByDescending(outcome => outcome.Seconds).Take(5).Select(outcome => Invariant($"#{outcome.Trial.Index} {outcome.Seconds:0.00} s")));
    }

    private static string Row(string name, IReadOnlyList<Outcome> outcomes)
    {
        double[] ratios = [.. outcomes.Select(outcome => outcome.Overestimate).OfType<double>().Order()], times = [.. outcomes.Select(outcome => outcome.Seconds).Order()];
        int Count(Verdict verdict) => outcomes.Count(outcome => outcome.Verdict == verdict);
        return Invariant($"{name,-9}{outcomes.Count,7}{Count(Verdict.Solved),8}{Count(Verdict.Declined),9}{Count(Verdict.AboveEstimate),7}{Count(Verdict.Wrong),7}{Count(Verdict.Crashed),8}")
            + Invariant($"{Quantile(ratios, 0),9:0.0}{Quantile(ratios, 0.5),8:0.0}{Quantile(ratios, 0.9),8:0}{Quantile(times, 0.5),9:0.0000}{Quantile(times, 1),9:0.00}");
    }

    private static double? Quantile(double[] sorted, double fraction) => sorted.Length == 0 ? null : sorted[(int)(fraction * (sorted.Length - 1))];
}
