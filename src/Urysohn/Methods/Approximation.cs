using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>A method's answer: the unknowns at any points, and a mesh on which integrals of them can be taken.</summary>
internal sealed class Approximation(Mesh mesh, Func<PointSet, Workspace?, double[]> values)
{
    public Mesh Mesh => mesh;

    /// <summary>The polynomials through the values on a mesh.</summary>
    public static Approximation Interpolant(Mesh mesh, double[] x) => new(mesh, (points, _) => points == mesh.Nodes ? x : mesh.Read(x, points));

    /// <summary>T(x).</summary>
    public static Approximation Image(Model model, Mesh mesh, double[] x, Workspace solve)
    {
        Func<Workspace> later = solve.Renewal;
        return new(mesh, (points, workspace) => new FixedPointMap(model, mesh, points, workspace ?? later()).Apply(x).Values);
    }

    /// <summary>The first unknown at every point, then the second, and so on. After the solve there is no workspace to give.</summary>
    public double[] At(PointSet points, Workspace? workspace = null) => values(points, workspace);
}
