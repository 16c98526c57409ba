namespace Urysohn;

/// <summary>The work that a solution took.</summary>
public sealed class Counters
{
    internal Counters(int unknowns, int cells, int newtonSteps) => (Unknowns, Cells, NewtonSteps) = (unknowns, cells, newtonSteps);

    /// <summary>The size of the last discrete system.</summary>
    public int Unknowns { get; }

    /// <summary>The number of cells in the last mesh.</summary>
    public int Cells { get; }

    /// <summary>Newton steps, over all meshes.</summary>
    public int NewtonSteps { get; }
}
