namespace Urysohn.Cli;

/// <summary>Points of a domain: those chosen, or else so many evenly spaced ones with both ends.</summary>
internal sealed record Grid(int Count, double[]? Chosen = null)
{
    /// <summary>The points on which the paper measures E∞.</summary>
    public static Grid Fine { get; } = new(1500);

    public double[] On(Equation equation) => Chosen ?? Between(equation.Start, equation.End, Count);

    public static double[] Between(double start, double end, int count)
    {
        var points = new double[count];
        for (int i = 0; i < count - 1; i++)
            points[i] = Math.Min(start + ((end - start) * i / (count - 1)), end);
        points[^1] = end;
        return points;
    }
}
