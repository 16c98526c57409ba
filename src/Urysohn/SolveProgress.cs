namespace Urysohn;

/// <summary>How far a solve has come.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(int unknowns, double relativeError) => (Unknowns, RelativeError) = (unknowns, relativeError);

    /// <summary>The size of the discrete system.</summary>
    public int Unknowns { get; }

    /// <summary>The estimated error on this mesh, relative to the solution's size; +∞ if there is no estimate yet.</summary>
    public double RelativeError { get; }
}
