using Urysohn.Numerics;

namespace Urysohn;

/// <summary>
/// A way to discretise x = T(x). With a number of cells the mesh is even and fixed, and Newton converging is success;
/// without one the mesh is refined until the tolerance is met.
/// </summary>
public sealed record Method
{
    private Method(string name, Projector? projector, int? cells, int? gaussPoints)
    {
        int fewest = projector is null ? 1 : QuasiInterpolants.FewestCells(projector.Degree);
        if (cells < fewest || cells > MaxCells)
        {
            throw new ArgumentOutOfRangeException(
                nameof(cells), cells, $"The number of cells must be at least {fewest} and at most {MaxCells}.");
        }

        if (gaussPoints < 1 || gaussPoints > MaxGaussPoints)
        {
            throw new ArgumentOutOfRangeException(
                nameof(gaussPoints), gaussPoints, $"The number of Gauss points must be at least 1 and at most {MaxGaussPoints}.");
        }

        if (gaussPoints is not null && cells is null)
            throw new ArgumentException("The number of Gauss points can be chosen only for a fixed number of cells.", nameof(gaussPoints));
        (Name, Projector, Cells, GaussPoints) = (name, projector, cells, gaussPoints);
    }

    /// <summary>The most cells that a fixed mesh may have.</summary>
    public static int MaxCells => 100_000;

    /// <summary>The most Gauss points that a cell may have.</summary>
    public static int MaxGaussPoints => 1000;

    /// <summary>The fastest method for the equation. <see cref="Solution.Method"/> says which that was.</summary>
    public static Method Auto { get; } = new("auto", null, null, null);

    /// <summary>"auto", "modified", "collocation", "iterated" or "nystrom".</summary>
    public string Name { get; }

    /// <summary>The projector of a spline method.</summary>
    public Projector? Projector { get; }

    /// <summary>The number of cells, if the mesh is fixed.</summary>
    public int? Cells { get; }

    /// <summary>The number of Gauss points in each cell of a fixed mesh, if it was chosen.</summary>
    public int? GaussPoints { get; }

    /// <summary>Kulkarni's method, x = f + πK(x) + K(πx) − πK(πx), of order 2d+2 for odd d and 2d+3 for even d.</summary>
    /// <param name="projector">π. The default is <see cref="Projector.Q2"/> on a fixed mesh, and degree 5 otherwise.</param>
    /// <param name="cells">The cells of a fixed mesh.</param>
    /// <param name="gaussPoints">Gauss points in each cell of a fixed mesh; the default is d + 4.</param>
    public static Method Modified(Projector? projector = null, int? cells = null, int? gaussPoints = null) =>
        Spline("modified", projector, cells, gaussPoints);

    /// <summary>Collocation, y = πT(y), of order d+1.</summary>
    /// <inheritdoc cref="Modified"/>
    public static Method Collocation(Projector? projector = null, int? cells = null, int? gaussPoints = null) =>
        Spline("collocation", projector, cells, gaussPoints);

    /// <summary>Sloan's method: T(y) for the collocation solution y, of order d+1 for odd d and d+2 for even d.</summary>
    /// <inheritdoc cref="Modified"/>
    public static Method Iterated(Projector? projector = null, int? cells = null, int? gaussPoints = null) =>
        Spline("iterated", projector, cells, gaussPoints);

    /// <summary>Nyström's method: x = T(x) at the nodes of a composite Gauss rule, of order 2m for m points a cell.</summary>
    /// <param name="cells">The cells of a fixed mesh.</param>
    /// <param name="gaussPoints">Gauss points in each cell of a fixed mesh; the default is 8.</param>
    public static Method Nystrom(int? cells = null, int? gaussPoints = null) => new("nystrom", null, cells, gaussPoints);

    /// <inheritdoc/>
    public override string ToString() => Projector is null ? Name : $"{Name} ({Projector})";

    private static Method Spline(string name, Projector? projector, int? cells, int? gaussPoints) =>
        new(name, projector ?? (cells is null ? Projector.OfDegree(5) : Projector.Q2), cells, gaussPoints);
}
