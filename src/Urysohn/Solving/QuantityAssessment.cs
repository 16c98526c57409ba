using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The quantities of a solution, each with a bound: the change of its quadrature, and all that the error of x can do to it.</summary>
internal sealed class QuantityAssessment
{
    public QuantityAssessment(Assessment assessment, double safety)
    {
        (Snapshot coarse, Snapshot fine) = (assessment.Solved.Last.Snapshot, assessment.Check.Snapshot);
        Mesh mesh = coarse.Source.Mesh;
        int unknowns = coarse.Rows, panels = mesh.Panels.Length;
        Coarse = Evaluate(coarse, fine, assessment.Solved.Root[..(unknowns * mesh.Size)], assessment);
        Fine = Evaluate(fine, fine, fine.X, assessment);
        Last = Evaluate(fine, fine, assessment.Corrected[..fine.X.Length], assessment) is var corrected && corrected.Values.IsFinite() ? corrected : Fine;

        (Bounds, Roundings, Scales) = (new double[Values.Length], [.. Fine.Noise], new double[Values.Length]);
        double[] gradients = Coarse.Jacobian.Assemble(0, 1, new(0, mesh.Size));
        for (int q = 0; q < Values.Length; q++)
        {
            double inherited = 0;
            for (int j = 0; j < unknowns * mesh.Size; j++)
            {
                double weight = Math.Abs(gradients[q * unknowns * mesh.Size + j]);
                inherited += weight * assessment.PanelErrors[j / mesh.Size * panels + mesh.PanelOfNode(j % mesh.Size)];
                Roundings[q] += weight * assessment.Rounding.Errors[j];
                Scales[q] += assessment.IsZero[j / mesh.Size] ? weight * assessment.Scales[j / mesh.Size] : 0;
            }

            Bounds[q] = safety * Math.Abs(Coarse.Values[q] - Fine.Values[q]) + inherited + Roundings[q];
            Scales[q] = Math.Max(Scales[q], Math.Max(Math.Abs(Values[q]), Fine.Magnitudes[q]));

            // A value of x at a point where it vanishes has no size but that of x.
            if (Scales[q] <= 100 * Bounds[q] && Fine.Magnitudes[q] == 0)
                Scales[q] = Math.Max(Scales[q], Enumerable.Range(0, unknowns * mesh.Size).Sum(j => Math.Abs(gradients[q * unknowns * mesh.Size + j]) * assessment.Scales[j / mesh.Size]));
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

    /// <summary>On the mesh of <paramref name="like"/>, with the parameters of <paramref name="fine"/>.</summary>
    private static Snapshot Evaluate(Snapshot like, Snapshot fine, double[] x, Assessment assessment)
    {
        Model model = fine.Source.Model;
        Mesh mesh = ReferenceEquals(like.Source.Model, model) ? like.Source.Mesh : Meshes.Stretched(like.Source.Mesh, like.Source.Model.Layout, model.Layout);
        return Evaluate(model, mesh, x, assessment.System.Workspace, fine.Parameters);
    }
}
