namespace Urysohn.Operators;

/// <summary>A kernel on a rule, at given values of the unknowns: ready to be summed, or to be written into a matrix.</summary>
internal abstract class Integrand
{
    /// <summary>∫k at every target. Compression may neglect <paramref name="accuracy"/> times ∫|k|.</summary>
    public abstract Sums Sum(double accuracy);

    /// <summary>∫k·v at the targets from <paramref name="from"/> up to <paramref name="to"/>, where v is x as a read sees it. x is zero outside its support.</summary>
    public abstract double[] Apply(int read, double[] x, NodeRange support, int from, int to);

    /// <summary>Adds the matrix of <see cref="Apply"/>, each row times its factor. Its columns are the nodes of <paramref name="window"/>.</summary>
    public abstract void AddTo(int read, int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride);

    /// <summary>The terms of the sum at one target: one for each node of the mesh, and one for each near point.</summary>
    public abstract (double[] AtNodes, NearTerms Near) TermsAt(int target);
}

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
