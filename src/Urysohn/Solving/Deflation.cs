using Urysohn.Methods;
using Urysohn.Numerics;

namespace Urysohn.Solving;

/// <summary>
/// The system m·F with m(x) = Π (1 + 1/‖x − r‖²) over known roots r, after Farrell, Birkisson and Funke. It has the other
/// roots of F and not those, so Newton's method is driven on to new ones.
/// </summary>
/// <param name="system">F.</param>
/// <param name="roots">The known roots.</param>
/// <param name="sizes">The size of each unknown in a root where it vanishes. Elsewhere distances are relative to the root's own.</param>
internal sealed class Deflation(Nystrom system, IReadOnlyList<double[]> roots, double[] sizes) : INonlinearSystem
{
    private readonly (double[] Root, double[] Weights)[] poles = [.. roots.Select(root => (root, WeightsAt(root, system, sizes)))];

    public Blocks Blocks => system.Blocks;

    public double JacobianCost => system.JacobianCost;

    public Iterate Evaluate(double[] c)
    {
        // With d = ‖x − r‖², ∇log(1 + 1/d) = −∇d/(d + d²).
        (double factor, double[] gradient) = (1, new double[c.Length]);
        foreach ((double[] root, double[] weights) in poles)
        {
            double[] offset = c.Plus(-1, root), weighted = new double[c.Length];
            Elementwise.AddProduct(weighted, weights, offset);
            double d = Vectors.Dot(weighted, offset);
            factor *= 1 + 1 / d;
            Vectors.AddScaled(gradient, -2 / (d + d * d), weighted);
        }

        return new Deflated(system.Evaluate(c), factor, gradient);
    }

    private static double[] WeightsAt(double[] root, Nystrom system, double[] sizes)
    {
        double[] scales = [.. system.Blocks.Sizes(root).Zip(sizes, (own, usual) => own > 1e-9 * usual ? own : usual)];
        int nodes = system.Mesh.Size;
        double length = system.Model.Domain.Length;
        return [.. root.Select((_, i) => system.Mesh.Weights[i % nodes] / length / (scales[i / nodes] * scales[i / nodes]))];
    }

    private sealed record Deflated(Iterate Plain, double Factor, double[] Gradient)
        : Iterate(Plain.Vector, Plain.Residual.Plus(Factor - 1, Plain.Residual), Plain.Snapshot)
    {
        public override bool IsAtRounding => Plain.IsAtRounding;

        /// <summary>The Jacobian m·(J + F·∇log mᵀ) is J and a term of rank one, for Sherman and Morrison's formula.</summary>
        public override Inverse Linearise()
        {
            Inverse inverse = Plain.Linearise();
            double[]? step = inverse(Plain.Residual, 1e-6);
            return (rightSide, tolerance) =>
            {
                if (step is null || inverse(rightSide, tolerance) is not { } plain)
                    return null;
                double[] solution = plain.Plus(-Vectors.Dot(Gradient, plain) / (1 + Vectors.Dot(Gradient, step)), step);
                Elementwise.Affine(solution, 1 / Factor, 0, solution);
                return solution.IsFinite() ? solution : null;
            };
        }
    }
}
