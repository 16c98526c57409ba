namespace Urysohn.Cli;

/// <summary>What is read off a solution by evaluating it.</summary>
internal static class Sampling
{
    /// <summary>The values at many points, a block at a time so that Ctrl-C is heard.</summary>
    public static double[] Sample(this Solution solution, string name, double[] points, CancellationToken cancellation)
    {
        const int Block = 4096;
        var values = new double[points.Length];
        for (int first = 0; first < points.Length; first += Block)
        {
            cancellation.ThrowIfCancellationRequested();
            solution.Evaluate(name, points[first..Math.Min(first + Block, points.Length)]).CopyTo(values, first);
        }

        return values;
    }

    /// <summary>|x − exact| at each point.</summary>
    public static double[] Errors(
        this Solution solution, string name, Func<double, double> exact, double[] points, CancellationToken cancellation)
    {
        double[] errors = solution.Sample(name, points, cancellation);
        for (int i = 0; i < points.Length; i++)
            errors[i] = Math.Abs(errors[i] - exact(points[i]));
        return errors;
    }

    /// <summary>The largest of the finite magnitudes, or 0. A formula such as sin(s)/s may be undefined at a point.</summary>
    public static double Largest(IEnumerable<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = double.IsFinite(value) ? Math.Max(largest, Math.Abs(value)) : largest;
        return largest;
    }

    /// <summary>Even points, enough of them to show all that the solution's own mesh resolves.</summary>
    public static double[] DensePoints(this Solution solution, int least) =>
        new Grid(Math.Clamp((4 * solution.Counters.Unknowns) + 1, least, 20_001)).On(solution.Equation);

    /// <summary>max |x| over the domain: a scan, and then a closer look at each peak that may be the highest.</summary>
    public static double LargestSize(this Solution solution, string name)
    {
        const int MostPeaks = 16;
        double[] points = solution.DensePoints(257);
        double[] sizes = [.. solution.Evaluate(name, points).Select(Math.Abs)];
        double top = sizes.Max();
        int last = points.Length - 1;
        return Enumerable.Range(0, points.Length)
            .Where(i => sizes[i] >= 0.9 * top && (i == 0 || sizes[i] > sizes[i - 1]) && (i == last || sizes[i] >= sizes[i + 1]))
            .OrderByDescending(i => sizes[i])
            .Take(MostPeaks)
            .Select(i => Peak(solution, name, points[Math.Max(i - 1, 0)], points[Math.Min(i + 1, last)]))
            .Append(top)
            .Max();
    }

    /// <summary>Narrows a bracket fourfold at a time, until |x| is level across it to within the solution's error.</summary>
    private static double Peak(Solution solution, string name, double left, double right)
    {
        const int Count = 9, MostRounds = 25;
        for (int round = 1; ; round++)
        {
            double[] points = Grid.Between(left, right, Count);
            double[] sizes = [.. solution.Evaluate(name, points).Select(Math.Abs)];
            int best = Array.IndexOf(sizes, sizes.Max());
            var (before, after) = (Math.Max(best - 1, 0), Math.Min(best + 1, Count - 1));
            if (round == MostRounds || sizes[best] - Math.Min(sizes[before], sizes[after]) <= solution.ErrorEstimates[name] / 4)
                return sizes[best];
            (left, right) = (points[before], points[after]);
        }
    }
}
