using System.Text.Json;
using Urysohn.Cli.Output;

namespace Urysohn.Cli.Reports;

/// <summary>What several reports say alike of an equation and of a solution.</summary>
internal static class Summary
{
    /// <summary>The equation as it was understood, and its kind.</summary>
    public static (string, string)[] Of(Equation equation) =>
    [
        ("equation", equation.ToString()),
        ("kind", equation.Kind),
    ];

    /// <summary>The unknowns, and then the helpers that depend on them.</summary>
    public static string[] Functions(Equation equation) => [.. equation.Unknowns, .. equation.Helpers];

    /// <summary>"x(s)".</summary>
    public static string Applied(Equation equation, string name) => $"{name}({equation.Variable})";

    /// <summary>The members from <c>points</c> to <c>errorEstimates</c>.</summary>
    public static void WriteValues(Utf8JsonWriter json, Solution solution, double[] points, double[][] values)
    {
        Equation equation = solution.Equation;
        json.Numbers("points", points);
        json.WriteStartObject("values");
        foreach (var (index, name) in Functions(equation).Index())
            json.Numbers(name, values[index]);
        json.WriteEndObject();
        json.Numbers("quantities", equation.Quantities, solution.Quantities);
        json.Number("errorEstimate", solution.ErrorEstimate);
        json.Numbers("errorEstimates", [.. equation.Unknowns, .. equation.Quantities], solution.ErrorEstimates);
    }

    /// <summary>The right digits of a quantity, and none beyond a relative resolution.</summary>
    public static string Quantity(Solution solution, string name, double resolution = 0) =>
        Values(solution, name, [solution.Quantities[name]], resolution)[0];

    /// <summary>The right digits of a function's values, and none beyond a relative resolution.</summary>
    public static string[] Values(Solution solution, string name, double[] values, double resolution = 0)
    {
        double size = Sampling.Largest(values);
        double error = solution.ErrorEstimates.TryGetValue(name, out double bound) ? bound : size * HelperAccuracy(solution);
        return Array.ConvertAll(values, value => Digits.Right(value, Math.Max(error, resolution * size), size));
    }

    /// <summary>
    /// A helper has no bound, and may magnify an error: it gets two digits fewer than the unknowns, and about six at most.
    /// </summary>
    private static double HelperAccuracy(Solution solution)
    {
        double[] points = new Grid(33).On(solution.Equation);
        double Relative(string name) =>
            solution.ErrorEstimates[name] / Math.Max(Sampling.Largest(solution.Evaluate(name, points)), double.Epsilon);
        return Math.Clamp(100 * solution.Equation.Unknowns.Max(Relative), 1e-7, 1e-2);
    }
}
