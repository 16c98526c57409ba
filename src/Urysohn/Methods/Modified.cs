using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>Kulkarni's method: x = f + πK(x) + K(πx) − πK(πx). The unknown is the spline ψ = πx.</summary>
internal sealed class Modified(Model model, Splines splines, Mesh mesh, Workspace workspace) : SplineMethod(model, splines, mesh, workspace)
{
    private FixedPointMap Map => field ??= MapToMesh();

    /// <summary>F(ψ) = ψ − πT(x), where x = ψ + (I − π)T(ψ).</summary>
    public override Iterate Evaluate(double[] c)
    {
        double[] psi = OnMesh(c);
        (Image onMesh, Image atNodes) = (Map.Apply(psi), MapToNodes.Apply(psi));
        Image image = MapToNodes.Apply(Lift(c, onMesh.Values, atNodes.Values));

        // F′ = I − A − B, where A + B = πK′(x)(I + (I − π)K′(ψ)).
        double[] ChangeOfImage(double[] h)
        {
            double[] change = OnMesh(h);
            return image.Derivative(Lift(h, onMesh.Derivative(change), atNodes.Derivative(change)));
        }

        return Residual(c, image, ChangeOfImage, Array.Find([atNodes, onMesh], inner => !inner.Values.IsFinite())?.Snapshot);
    }

    /// <summary>x = T(ψ) + (ψ − πT(ψ)): no spline, so each value costs one integral.</summary>
    public override Approximation Answer(double[] spline)
    {
        double[] psi = OnMesh(spline), offset = spline.Plus(-1, Splines.Project(MapToNodes.Apply(psi).Values));
        Approximation image = ImageOf(psi);
        return Approximate((points, workspace) => image.At(points, workspace).Plus(1, Splines.At(points)(offset)));
    }

    /// <summary>ψ + (I − π)g on the mesh, from g on the mesh and at the nodes.</summary>
    private double[] Lift(double[] psi, double[] onMesh, double[] atNodes) => onMesh.Plus(1, OnMesh(psi.Plus(-1, Splines.Project(atNodes))));
}
