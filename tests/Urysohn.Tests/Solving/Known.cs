namespace Urysohn.Tests.Solving;

/// <summary>Holds a solve against a known solution.</summary>
internal static class Known
{
    /// <summary>Rounding in the closed form itself, relative to its size.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Asserts that the error is within the estimate, and the estimate within the tolerance.</summary>
    public static Solution Solves(string text, Func<double, double> exact, double tolerance = 1e-10, Method method = null, params double[] near)
    {
        Equation equation = Equation.Parse(text);
        Solution solution = equation.Solve(new() { Tolerance = tolerance, Method = method ?? Method.Auto });
        (double error, double size) = Measure(solution, exact, near);
        Assert.InRange(error, 0, solution.ErrorEstimate + Rounding * size);

        // The solution's largest size may lie between the points that are sampled here.
        Assert.InRange(solution.ErrorEstimate, 0, 1.1 * tolerance * size);
        return solution;
    }

    public static Failure Fails(string text, double tolerance = 1e-10)
    {
        Assert.False(Equation.Parse(text).TrySolve(out _, out Failure failure, new() { Tolerance = tolerance }));
        return failure;
    }

    /// <summary>The largest error and the largest size, over a grid and points that close in on the ends and on the given places.</summary>
    public static (double Error, double Size) Measure(Solution solution, Func<double, double> exact, params double[] near)
    {
        (double a, double b) = (solution.Equation.Start, solution.Equation.End);
        IEnumerable<double> close = from centre in near.Append(a).Append(b)
                                    from power in Enumerable.Range(3, 24)
                                    from side in new[] { -1.3, 1.3 }
                                    select centre + side * (b - a) * Math.Pow(10, -power / 2.0);
        double[] points = [a, b, .. Enumerable.Range(0, 400).Select(i => a + (b - a) * (i + 0.382) / 400), .. close.Where(s => s > a && s < b)];
        double[] values = solution.Evaluate(solution.Equation.Unknowns[0], points);
        return (points.Zip(values, (s, x) => Math.Abs(x - exact(s))).Aggregate(Math.Max), points.Max(s => Math.Abs(exact(s))));
    }
}
