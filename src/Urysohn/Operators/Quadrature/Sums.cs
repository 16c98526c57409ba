namespace Urysohn.Operators;

/// <summary>Integrals at a range of targets.</summary>
/// <param name="values">Σ w·k.</param>
/// <param name="magnitudes">Gives Σ |w·k|, if that is asked for.</param>
/// <param name="neglected">What compression left out, or null if there was none.</param>
internal sealed class Sums(double[] values, Func<double[]> magnitudes, double[]? neglected = null)
{
    public double[] Values => values;

    public double[] Magnitudes => field ??= magnitudes();

    public double[]? Neglected => neglected;
}
