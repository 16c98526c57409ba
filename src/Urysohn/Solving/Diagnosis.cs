using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>What is kept of the best solution so far, once its mesh is let go.</summary>
internal sealed record Attempt(double Relative, double Floor, double Amplification, bool IsTrusted);

/// <summary>Says what went wrong, where, and what to try.</summary>
internal static class Diagnosis
{
    /// <summary>Beyond this amplification, it is the equation and not the tolerance that is to blame.</summary>
    private const double NearlySingular = 1e4;

    /// <param name="failed">How Newton ended.</param>
    /// <param name="model">The model.</param>
    /// <param name="earlier">The best solution on a coarser mesh, if there was one.</param>
    public static SolveException Of(NewtonResult failed, Model model, Attempt? earlier = null)
    {
        if (failed.Failure == FailureReason.NotFinite)
            return NotFinite(failed.Last.Snapshot, failed.Inverse is null ? "" : " Newton's method ran into this however short its step; the equation may have no real solution. Try another guess.");
        if (Divergence.Of(failed.Last.Snapshot) is { } divergence)
            return divergence;
        if (model.Traits.IsLinear || earlier is { Amplification: > NearlySingular, Relative: < 0.1 } || (failed.Failure == FailureReason.Singular && failed.Last.IsAtRounding))
            return Singular(model, earlier);
        string guess = $"guess {model.Unknowns[0].Name}({model.Domain.Letter}) = …";
        return new(FailureReason.NotConverged, $"Newton's method did not converge, nor did a homotopy from the guess. The equation may have no solution; if it has one, start nearer to it with '{guess}'.");
    }

    public static SolveException NotFinite(Snapshot snapshot, string advice = "") => new(FailureReason.NotFinite, $"{Culprit.Of(snapshot)}{advice}");

    public static SolveException BlowUp(double at, Domain domain)
    {
        double digit = Math.Pow(10, Math.Floor(Math.Log10(at - domain.Start)) - 1), safe = Math.Floor((at - digit / 4) / digit) * digit;
        (double from, double to) = domain.Direction > 0 ? (domain.Start, safe) : (0 - safe, 0 - domain.Start);
        return new(FailureReason.BlowUp, $"the solution grows without bound near {domain.Place(at)}. Try a shorter interval, such as '{domain.Letter} in [{from:G12}, {to:G12}]'.");
    }

    public static SolveException OutOfWork(double best) => best < 1
        ? new(FailureReason.ToleranceNotMet, $"the tolerance is out of reach within the limit on work; the best relative error reached was {best:0.0e+0}. Try a looser tolerance.")
        : Workspace.OutOfWork();

    /// <summary>The breakpoint towards which the solution keeps growing, however near the mesh looks; null if there is none.</summary>
    public static double? Escape(Assessment assessment)
    {
        (Mesh mesh, Blocks blocks) = (assessment.System.Mesh, assessment.System.Blocks);
        for (int k = 0; k < assessment.PanelErrors.Length; k++)
        {
            (int u, int p) = Math.DivRem(k, mesh.Panels.Length);
            Panel panel = mesh.Panels[p];
            if (panel.Length < 1e-9 * assessment.System.Model.Domain.Length && assessment.PanelErrors[k] > assessment.Scales[u] / 4
                && Vectors.MaxAbs(assessment.Solved.Root.AsSpan(blocks[u])[mesh.NodesOf(p)]) > assessment.Scales[u] / 2
                && Vectors.MaxAbs(assessment.Corrected.AsSpan(u * assessment.FineMesh.Size, assessment.FineMesh.Size)) > 1.1 * assessment.Scales[u])
            {
                return panel.Middle;
            }
        }

        return null;
    }

    public static SolveException OutOfReach(Attempt best, Assessment last, double tolerance)
    {
        Model model = last.System.Model;
        if (model.Traits.IsCausal && Escape(last) >= model.Domain.End - 1e-9 * model.Domain.Length)
            return BlowUp(model.Domain.End, model.Domain);
        if (Divergence.Of(last) is { } divergence)
            return divergence;
        if (Escape(last) is double place)
            return new(FailureReason.NotFinite, $"the solution is not finite at {model.Domain.Place(place)}: it grows without bound there. If the data have such a pole, take it out of the unknown as a factor, or leave it out of the domain.");
        if (!model.Traits.IsCausal && (last.Rounding.Amplification > NearlySingular || !last.IsTrusted))
            return Singular(model, best);

        int worst = Array.IndexOf(last.PanelErrors, last.PanelErrors.Max()) % last.System.Mesh.Panels.Length;
        FormattableString cause = best.Relative > 30 * best.Floor ? (FormattableString)$"The solution is not resolved near {model.Domain.Place(last.System.Mesh.Panels[worst].Middle)}."
            : best.Amplification > 100 ? (FormattableString)$"The equation magnifies rounding errors {best.Amplification:0e+0} times."
            : $"Rounding errors in the equation allow no better.";
        return new(FailureReason.ToleranceNotMet, $"the tolerance {tolerance:0.#e+0} is out of reach; the best relative error reached was {best.Relative:0.0e+0}. {cause} {Advice(best)}");
    }

    private static SolveException Singular(Model model, Attempt? best)
    {
        string meaning = model.Traits.IsLinear
            ? "1 is an eigenvalue of the integral operator, or very near one, so there is no solution or there are many."
            : "1 is an eigenvalue of its operator, or very near one, as at a fold or where branches of solutions cross.";
        return best is { Relative: < 0.01, IsTrusted: true }
            ? new(FailureReason.Singular, $"the linearised equation is nearly singular: it magnifies errors {best.Amplification:0e+0} times, and the best relative error reached was {best.Relative:0.0e+0}. {Advice(best)}")
            : new(FailureReason.Singular, $"the linearised equation is singular: {meaning} Try another value of a parameter.");
    }

    private static FormattableString Advice(Attempt best) =>
        best.Relative < 0.01 ? (FormattableString)$"Try a tolerance of {Math.Pow(10, Math.Ceiling(Math.Log10(2 * best.Relative))):0e+0}." : $"Try a shorter interval, or look at the equation there.";
}
