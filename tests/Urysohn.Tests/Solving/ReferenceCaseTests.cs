using System.Text.Json;

namespace Urysohn.Tests.Solving;

/// <summary>The equations in Cases/, whose values are known without this solver. Each case names its source.</summary>
public class ReferenceCaseTests
{
    // Relative rounding in the reference values and in reading the solution.
    private const double Rounding = 2e-14;

    private static readonly Dictionary<string, Case> Cases = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Solving", "Cases"))
        .SelectMany(path => JsonSerializer.Deserialize<Case[]>(File.ReadAllText(path), JsonSerializerOptions.Web))
        .ToDictionary(each => each.Name);

    public static IEnumerable<object[]> Runs => from name in Cases.Keys from tolerance in new[] { 1e-4, 1e-7, 1e-10, 1e-12 } select new object[] { name, tolerance };

    [Theory, MemberData(nameof(Runs))]
    public void Error_is_within_its_estimate_and_the_estimate_within_the_tolerance(string name, double tolerance)
    {
        Case known = Cases[name];
        using CancellationTokenSource limit = new(TimeSpan.FromSeconds(60));
        if (!Equation.Parse(known.Equation).TrySolve(out Solution solution, out Failure failure, new() { Tolerance = tolerance }, limit.Token))
        {
            // At 1e-12 rounding times conditioning may stand in the way.
            Assert.True((known.MayDecline || tolerance < 1e-11) && failure.Reason != FailureReason.Cancelled, failure.Message);
            return;
        }

        double error = known.Values.SelectMany(pair => solution.Evaluate(pair.Key, known.At).Zip(pair.Value, (found, exact) => Math.Abs(found - exact))).Aggregate(Math.Max);
        double slack = (Rounding + known.ReferenceError) * known.Scale;
        Assert.InRange(error, 0, Math.Min(tolerance * known.Scale, solution.ErrorEstimate) + slack);

        // The solver measures the solution's size at its own points.
        Assert.InRange(solution.ErrorEstimate, 0, 1.1 * tolerance * known.Scale);
        foreach (var (quantity, exact) in known.Quantities ?? [])
            Assert.Equal(exact, solution.Quantities[quantity], Math.Min(tolerance * Math.Abs(exact), solution.ErrorEstimates[quantity]) + Rounding * Math.Abs(exact));
    }

    private sealed record Case(
        string Name, string Equation, double[] At, Dictionary<string, double[]> Values, double Scale, double ReferenceError, bool MayDecline, Dictionary<string, double> Quantities);
}
