namespace Urysohn.Tests.Language;

internal static class ClosedForm
{
    /// <summary>Each unknown is within its bound of its closed form, and the bound within the default tolerance.</summary>
    public static void AssertSolves(Equation equation, Func<double, double>[] exact)
    {
        Solution solution = equation.Solve();
        double[] points = [.. Enumerable.Range(0, 38).Select(i => equation.Start + (equation.End - equation.Start) * i / 37)];
        Assert.Equal(exact.Length, equation.Unknowns.Count);
        foreach ((string name, Func<double, double> function) in equation.Unknowns.Zip(exact))
        {
            double size = points.Max(point => Math.Abs(function(point))), bound = solution.ErrorEstimates[name];
            double error =
                solution.Evaluate(name, points).Zip(points, (value, point) => Math.Abs(value - function(point))).Aggregate(Math.Max);
            Assert.InRange(error, 0, bound + 2e-15 * size); // the closed form is rounded too
            Assert.InRange(bound, 0, 1.1e-10 * size); // the points may miss the largest value
        }
    }
}
