using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>The ways to solve with a Jacobian. Unknowns are brought to one scale first, so that 1e-12 beside 1e12 does no harm.</summary>
internal static class Inverses
{
    /// <summary>Gaussian elimination. It takes the matrix over.</summary>
    public static Inverse Direct(double[] matrix, Blocks blocks, double[] scales, Workspace workspace)
    {
        int size = blocks.Size;
        double[] rowScales = blocks.Count == 1 ? [] : new double[size];
        for (int i = 0; i < rowScales.Length; i++)
        {
            double[] row = blocks.Scaled(matrix.AsSpan(i * size, size), scales, 1);
            rowScales[i] = 1 / Vectors.MaxAbs(row);
            Elementwise.Affine(row, rowScales[i], 0, matrix.AsSpan(i * size, size));
        }

        workspace.Context.Spend((long)size * size * size / 20);
        Lu lu = new(matrix, size, workspace.Context.Cancellation);
        return (rightSide, _) =>
        {
            if (lu.IsSingular)
                return null;
            double[] solution = [.. rightSide];
            for (int i = 0; i < rowScales.Length; i++)
                solution[i] *= rowScales[i];
            lu.Solve(solution);
            return !solution.IsFinite() ? null : blocks.Count == 1 ? solution : blocks.Scaled(solution, scales, 1);
        };
    }

    /// <summary>GMRES on M·J, where M is a rough inverse. After <paramref name="patience"/> steps the fallback takes over for good.</summary>
    public static Inverse Iterative(
        Func<double[], double[]> jacobian,
        Func<double[], double[]> rough,
        Blocks blocks,
        double[] scales,
        int patience,
        Func<Inverse>? fallback,
        Workspace workspace)
    {
        Inverse? direct = null;
        void Product(ReadOnlySpan<double> x, Span<double> y)
        {
            workspace.Context.Spend(8L * x.Length);
            (blocks.Count == 1 ? rough(jacobian([.. x])) : blocks.Scaled(rough(jacobian(blocks.Scaled(x, scales, 1))), scales, -1)).CopyTo(y);
        }

        return (rightSide, tolerance) =>
        {
            if (direct is not null)
                return direct(rightSide, tolerance);
            double[] solution = new double[blocks.Size], scaled = blocks.Scaled(rough(rightSide), scales, -1);
            GmresResult result = Gmres.Solve(Product, scaled, solution, tolerance, patience, workspace.Context.Cancellation);
            workspace.Context.Spend(2L * result.Iterations * result.Iterations * blocks.Size);
            if (result.Converged || (fallback is null && result.RelativeResidual <= 1e-3))
                return blocks.Scaled(solution, scales, 1);
            direct = fallback?.Invoke();
            return direct?.Invoke(rightSide, tolerance);
        };
    }
}
