using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>What the projection methods share: the unknown is a spline, and T is evaluated by the quadrature of a mesh.</summary>
internal abstract class SplineMethod(Model model, Splines splines, Mesh mesh, Workspace workspace) : INonlinearSystem
{
    public Blocks Blocks => new(model.Unknowns.Count, splines.Dimension);

    public double JacobianCost => 1;

    protected Splines Splines => splines;

    /// <summary>A spline as a function on the mesh.</summary>
    protected Func<double[], double[]> OnMesh { get; } = splines.At(mesh.Nodes);

    /// <summary>T, at the nodes that π reads.</summary>
    protected FixedPointMap MapToNodes { get; } = new(model, mesh, splines.Nodes, workspace);

    public abstract Iterate Evaluate(double[] c);

    /// <summary>The method's answer, once its spline is found.</summary>
    public abstract Approximation Answer(double[] spline);

    /// <summary>T(x), at any points.</summary>
    protected Approximation ImageOf(double[] x) => Approximation.Image(model, mesh, x, workspace);

    protected FixedPointMap MapToMesh() => new(model, mesh, mesh.Nodes, workspace);

    protected Approximation Approximate(Func<PointSet, Workspace?, double[]> values) => new(mesh, values);

    /// <summary>F(c) = c − π(image), with F′ given by its action. It is the identity plus a compact part, which suits GMRES.</summary>
    protected Iterate Residual(double[] c, Image image, Func<double[], double[]> changeOfImage, Snapshot? cause = null) =>
        new SplineIterate(c, c.Plus(-1, splines.Project(image.Values)), cause ?? image.Snapshot, image, h => h.Plus(-1, splines.Project(changeOfImage(h))), Blocks, workspace);
}

/// <summary>A projection method at one spline. <paramref name="Derivative"/> is the exact Jacobian's product with a vector.</summary>
internal sealed record SplineIterate(double[] Vector, double[] Residual, Snapshot Snapshot, Image Image, Func<double[], double[]> Derivative, Blocks Blocks, Workspace Workspace)
    : Iterate(Vector, Residual, Snapshot)
{
    /// <summary>The norm of the worst projector, that of degree 7.</summary>
    private const double ProjectorNorm = 133;

    public override bool IsAtRounding =>
        Blocks.Sizes(Residual).Zip(new Blocks(Blocks.Unknowns, Image.Snapshot.Count).Sizes(Image.Noise)).All(pair => pair.First <= ProjectorNorm * pair.Second);

    public override Inverse Linearise() => Inverses.Iterative(Derivative, v => v, Blocks, Blocks.Scales(Vector, Residual), Math.Min(Blocks.Size + 5, 1000), null, Workspace);
}
