using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// One Newton step from a solution x, on a finer mesh: with more targets and a better quadrature, the residual r is that of
/// the true equation, and e = J⁻¹r is the error of x. It holds interpolation, quadrature and what Newton left.
/// </summary>
internal sealed class Correction
{
    /// <summary>Up to this amplification GMRES needs no preconditioner, and its residual tells its error.</summary>
    private const double WellConditioned = 4;

    /// <summary>Up to this size elimination is cheaper than carrying vectors between two meshes.</summary>
    private const int FewUnknowns = 48;

    private const int MostIterations = 12;

    private readonly Inverse inverse;

    public Correction(NystromIterate check, int[] parents, NewtonResult coarse, RoundingBound rounding)
    {
        (Check, Parents) = (check, parents);

        // Further unknowns and quantities may rest on the small parts of e.
        Accuracy = Blocks.Unknowns > 1 || check.System.Model.Quantities.Rows.Length > 0 ? 1e-3 : 0.05;
        inverse = InverseFor(coarse, rounding);
        Error = inverse(check.Residual, Accuracy) ?? [];
        Corrected = IsSingular ? [] : check.Vector.Plus(-1, Error);
    }

    /// <summary>The equations on the finer mesh, at x.</summary>
    public NystromIterate Check { get; }

    public Mesh Mesh => Check.System.Mesh;

    public Blocks Blocks => Check.System.Blocks;

    /// <summary>The panel of x's own mesh that each panel of the finer one lies in.</summary>
    public int[] Parents { get; }

    /// <summary>How well e is computed, relative to its largest part.</summary>
    public double Accuracy { get; }

    public bool IsSingular => Error.Length == 0;

    /// <summary>e.</summary>
    public double[] Error { get; }

    /// <summary>x − e: a much better solution, whose error is not known.</summary>
    public double[] Corrected { get; }

    /// <summary>The size of the step after this one; NaN if x − e is outside the equation's domain.</summary>
    public double NextStep(double[] scales)
    {
        double[] residual = Check.System.Evaluate(Corrected).Residual;
        if (!residual.IsFinite())
            return double.NaN;
        return inverse(residual, Accuracy) is { } step ? Blocks.Norm(step, scales) : double.PositiveInfinity;
    }

    /// <summary>Solves to a relative error, not residual, of about the tolerance that it is given.</summary>
    private Inverse InverseFor(NewtonResult coarse, RoundingBound rounding)
    {
        double amplification = rounding.Amplification;
        Inverse Own()
        {
            Inverse own = Check.Linearise();
            return (rightSide, tolerance) => own(rightSide, Math.Clamp(tolerance / amplification, 1e-10, 1e-4));
        }

        Inverse Preconditioned(Func<double[], double[]> rough) =>
            Inverses.Iterative(Check.Apply, rough, Blocks, rounding.Scales, MostIterations, Own, Check.System.Workspace);

        if (amplification < WellConditioned && Check.System.Border is null)
        {
            Inverse plain = Preconditioned(Check.Pointwise);
            return (rightSide, tolerance) => plain(rightSide, tolerance / amplification);
        }

        return Blocks.Size <= FewUnknowns ? Own() : Preconditioned(TwoGrid(coarse, Math.Max(1e-10, 0.01 / amplification)));
    }

    /// <summary>The coarse Jacobian stands in for the smooth part of the inverse: J⁻¹ ≈ D⁻¹ + P(J_coarse⁻¹ − D⁻¹)R.</summary>
    private Func<double[], double[]> TwoGrid(NewtonResult solved, double tolerance)
    {
        var coarse = (NystromIterate)solved.Last;
        Sampler restriction = Sampler.At(Mesh, coarse.System.Mesh.Nodes), prolongation = Sampler.At(coarse.System.Mesh, Mesh.Nodes);
        double[] Carry(Sampler sampler, double[] v) =>
            Check.System.Border is null ? sampler.ReadAll(v) : [.. sampler.ReadAll(v.AsSpan(..^1)), v[^1]];

        return residual =>
        {
            double[] smooth = Carry(restriction, residual), direct = Check.Pointwise(residual);
            double[]? whole = solved.Inverse!(smooth, tolerance);
            return whole is null ? direct : direct.Plus(1, Carry(prolongation, whole.Plus(-1, coarse.Pointwise(smooth))));
        };
    }
}
