using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>A projection method at one spline.</summary>
internal sealed record SplineIterate(double[] Vector, double[] Residual, Snapshot Snapshot) : Iterate(Vector, Residual, Snapshot)
{
    /// <summary>The norm of the worst projector, that of degree 7.</summary>
    private const double ProjectorNorm = 133;

    private const int MostIterations = 1000;

    /// <summary>The function whose projection the spline should be.</summary>
    public required Image Image { get; init; }

    /// <summary>The exact Jacobian's product with a vector.</summary>
    public required Func<double[], double[]> Derivative { get; init; }

    public override bool IsAtRounding => Blocks.Sizes(Residual)
        .Zip(new Blocks(Blocks.Unknowns, Image.Snapshot.Count).Sizes(Image.Noise), (residual, noise) => residual <= ProjectorNorm * noise)
        .All(isSmall => isSmall);

    private Blocks Blocks => new(Snapshot.Rows, Vector.Length / Snapshot.Rows);

    public override Inverse Linearise() => Inverses.Iterative(
        Derivative, v => v, Blocks, Blocks.Scales(Vector, Residual), Math.Min(Blocks.Size + 5, MostIterations), null, Snapshot.Source.Workspace);
}
