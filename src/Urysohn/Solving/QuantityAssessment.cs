using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The quantities of a solution, each with a bound: the change of its quadrature, and all that the error of x can do to it.</summary>
internal sealed class QuantityAssessment
{
    public QuantityAssessment(Assessment assessment)
    {
        Snapshot check = assessment.Correction.Check.Snapshot;
        Snapshot On(Mesh on, double[] x) => Evaluate(check.Source.Model, on, x[..(check.Rows * on.Size)], check.Source.Workspace, check.Parameters);
        Mesh mesh = assessment.System.MeshFor(check.Source.Model);
        Coarse = On(mesh, assessment.Solved.Root);
        Fine = On(check.Source.Mesh, check.X);
        Last = On(check.Source.Mesh, assessment.Correction.Corrected) is var corrected && corrected.Values.IsFinite() ? corrected : Fine;

        (Bounds, Roundings, Scales) = (new double[Values.Length], [.. Fine.Noise], new double[Values.Length]);
        double[] gradients = Coarse.Jacobian.Assemble(0, 1, new(0, mesh.Size));
        foreach ((int q, double[] gradient) in gradients.Chunk(check.Rows * mesh.Size).Index())
        {
            // Σ |∂q/∂xⱼ|·size(j) over the nodes of all unknowns.
            double Effect(Func<int, int, double> size) => gradient.Select((slope, j) => Math.Abs(slope) * size(j / mesh.Size, j % mesh.Size)).Sum();

            Roundings[q] += assessment.Rounding.OfNodes * Math.Max(Math.Abs(Values[q]), Fine.Magnitudes[q]);
            Roundings[q] += Effect((u, node) => assessment.Rounding.Errors[u * mesh.Size + node]);
            double inherited = Effect((u, node) => assessment.Errors[u, mesh.PanelOfNode(node)]);
            Bounds[q] = assessment.Safety * Math.Abs(Coarse.Values[q] - Fine.Values[q]) + inherited + Roundings[q];

            // What is zero has no size but that of the unknowns in it: an integral of x ≡ 0, or x at a point where it vanishes.
            bool vanishes = Fine.Magnitudes[q] == 0 && Math.Abs(Values[q]) <= 100 * Bounds[q];
            double borrowed = Effect((u, _) => vanishes || assessment.IsZero[u] ? assessment.Scales[u] : 0);
            Scales[q] = Math.Max(borrowed, Math.Max(Math.Abs(Values[q]), Fine.Magnitudes[q]));
        }
    }

    /// <summary>The quantities of x on its own mesh.</summary>
    public Snapshot Coarse { get; }

    /// <summary>The quantities of x on the finer mesh.</summary>
    public Snapshot Fine { get; }

    /// <summary>The quantities of x − e, or of x where that leaves their domain.</summary>
    public Snapshot Last { get; }

    public double[] Values => Last.Values;

    public double[] Bounds { get; }

    /// <summary>The part of each bound that is rounding.</summary>
    public double[] Roundings { get; }

    /// <summary>The size of each, as ∫|integrand|.</summary>
    public double[] Scales { get; }

    public static Snapshot Evaluate(Model model, Mesh mesh, double[] x, Workspace workspace, double[]? parameters = null) =>
        new Discretisation(model, model.Quantities, mesh, PointSet.Of(mesh.Nodes[0]), workspace).Evaluate(x, parameters: parameters);
}
