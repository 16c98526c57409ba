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
        new SplineIterate(c, c.Plus(-1, splines.Project(image.Values)), cause ?? image.Snapshot)
        {
            Image = image,
            Derivative = h => h.Plus(-1, splines.Project(changeOfImage(h))),
        };
}
