using Urysohn.Numerics;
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

    public Border On(Mesh mesh) =>
        mesh == Mesh ? this : new(ModelAt, Scale, mesh, Nystrom.Carry(Direction, Mesh, mesh), Nystrom.Carry(Through, Mesh, mesh));

    /// <summary>
    /// ∂G/∂λ by a difference, over a step that changes G by about 10⁸ times its rounding error: half of the digits. Near a
    /// pole it is shorter, so that the solution would change by a millionth at most. The step goes back where the equation ends
    /// just ahead, and the result is NaN if it does so on both sides.
    /// </summary>
    /// <param name="equations">G as a function of the parameter.</param>
    /// <param name="parameter">Its value.</param>
    /// <param name="at">G there.</param>
    public double[] Derivative(Func<double, double[]> equations, double parameter, Snapshot at)
    {
        double[] Change(double h)
        {
            try
            {
                return equations(parameter + h).Plus(-1, at.Values);
            }
            catch (SolveException)
            {
                return [.. at.Values.Select(_ => double.NaN)];
            }
        }

        Blocks rows = new(at.Rows, at.Count);
        (double[] noise, double[] sizes) = (rows.Sizes(at.Noise), rows.Sizes(at.X));
        for (double h = 1e-7 * Scale, round = 0; ; round++)
        {
            h = parameter + h - parameter;
            double[] change = Change(h);
            if (!change.IsFinite())
                change = Change(h = -h);
            double signal = rows.Norm(change, noise), effect = rows.Norm(at.Jacobian.Pointwise.Apply(change), sizes);
            double factor = Math.Min(1e8 / signal, Math.Max(1e-6 / effect, 1e3 / signal));
            double better = Math.Min(Math.Max(factor * Math.Abs(h), 1e-15 * Math.Abs(parameter)), 1e-5 * Scale);
            if (round == 3 || signal == 0 || !(better < Math.Abs(h) / 100 || better > Math.Abs(h) * 50))
                return Array.ConvertAll(change, entry => entry / h);
            h = better;
        }
    }

    /// <summary>Solves with the bordered Jacobian by block elimination, given the inverse of the equations' own and ∂G/∂λ.</summary>
    public Inverse Around(Inverse inner, double[] byParameter)
    {
        double[]? response = inner(byParameter, 0);
        return (rightSide, tolerance) =>
        {
            if (response is null || inner(rightSide[..^1], tolerance) is not { } x)
                return null;
            double parameter = (rightSide[^1] - Vectors.Dot(Row.AsSpan(..^1), x)) / (Row[^1] - Vectors.Dot(Row.AsSpan(..^1), response));
            return double.IsFinite(parameter) ? [.. x.Plus(-parameter, response), parameter] : null;
        };
    }

    private static double[] RowOf(Mesh mesh, double[] direction)
    {
        double length = mesh.Panels[^1].End - mesh.Panels[0].Start;
        return [.. direction.Select((entry, i) => i == direction.Length - 1 ? entry : entry * mesh.Weights[i % mesh.Size] / length)];
    }
}
