using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>
/// Makes a parameter λ one more unknown, with one more equation: ⟨Direction, (x, λ) − Through⟩ = 0. The bordered system
/// stays regular at a fold, where the equations alone are singular.
/// </summary>
/// <param name="ModelAt">The model for a value of the parameter.</param>
/// <param name="Scale">The size against which changes of the parameter are measured.</param>
/// <param name="Mesh">The mesh of the two vectors.</param>
/// <param name="Direction">The normal of the plane. The product is the mean over the domain, plus that of the last entries.</param>
/// <param name="Through">A point of the plane.</param>
internal sealed record Border(Func<double, Model> ModelAt, double Scale, Mesh Mesh, double[] Direction, double[] Through)
{
    /// <summary>The last row of the Jacobian.</summary>
    public double[] Row { get; } = RowOf(Mesh, Direction);

    public Border On(Mesh mesh) => mesh == Mesh ? this : new(ModelAt, Scale, mesh, Nystrom.Carry(Direction, Mesh, mesh), Nystrom.Carry(Through, Mesh, mesh));

    private static double[] RowOf(Mesh mesh, double[] direction)
    {
        double length = mesh.Panels[^1].End - mesh.Panels[0].Start;
        return [.. direction.Select((entry, i) => i == direction.Length - 1 ? entry : entry * mesh.Weights[i % mesh.Size] / length)];
    }
}
