namespace Urysohn.Operators;

/// <summary>A kernel on a rule, at given values of the unknowns: ready to be summed, or to be written into a matrix.</summary>
internal abstract class Integrand
{
    /// <summary>∫k at every target. Compression may neglect <paramref name="accuracy"/> times ∫|k|.</summary>
    public abstract Sums Sum(double accuracy);

    /// <summary>
    /// ∫k·v at the targets from <paramref name="from"/> up to <paramref name="to"/>, where v is x as a read sees it. x is zero
    /// outside its support.
    /// </summary>
    public abstract double[] Apply(int read, double[] x, NodeRange support, int from, int to);

    /// <summary>
    /// Adds the matrix of <see cref="Apply"/>, each row times its factor. Its columns are the nodes of <paramref name="window"/>.
    /// </summary>
    public abstract void AddTo(int read, int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride);

    /// <summary>The terms of the sum at one target: one for each node of the mesh, and one for each near point.</summary>
    public abstract (double[] AtNodes, NearTerms Near) TermsAt(int target);
}
