using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>Collocation: y = πT(y). The answer is the spline y, or with Sloan's iteration T(y).</summary>
internal sealed class Collocation(Model model, Splines splines, Mesh mesh, Workspace workspace, bool isIterated = false)
    : SplineMethod(model, splines, mesh, workspace)
{
    /// <summary>F(y) = y − πT(y), and F′ = I − C with Cᵢⱼ = λᵢ(K′(y)Bⱼ).</summary>
    public override Iterate Evaluate(double[] c)
    {
        Image image = MapToNodes.Apply(OnMesh(c));
        return Residual(c, image, h => image.Derivative(OnMesh(h)));
    }

    public override Approximation Answer(double[] spline) =>
        isIterated ? ImageOf(OnMesh(spline)) : Approximate((points, _) => Splines.At(points)(spline));
}
