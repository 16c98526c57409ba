using Urysohn.Expressions;
using Urysohn.Numerics;
using Urysohn.Operators;
using static System.FormattableString;

namespace Urysohn.Solving;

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
        {
            return NotFinite(failed.Last.Snapshot, failed.Inverse is null ? ""
                : " Newton's method ran into this however short its step; the equation may have no real solution. Try another guess.");
        }

        if (Divergence.Of(failed.Last.Snapshot) is { } divergence)
            return divergence;
        bool isSingularSolution = failed.Failure == FailureReason.Singular && failed.Last.IsAtRounding;
        if (model.Traits.IsLinear || isSingularSolution || earlier is { Amplification: > NearlySingular, Relative: < 0.1 })
            return Singular(model, earlier);
        return Fault(
            FailureReason.NotConverged,
            "Newton's method did not converge, nor did a homotopy from the guess.",
            $"The equation may have no solution; if it has one, start nearer to it with 'guess {model.Unknowns[0].Name}({model.Domain.Letter}) = …'.");
    }

    public static SolveException NotFinite(Snapshot snapshot, string advice = "") => Fault(FailureReason.NotFinite, Culprit.Of(snapshot) + advice);

    public static SolveException BlowUp(double at, Domain domain)
    {
        // The end to suggest is the place cut to two digits.
        double digit = Math.Pow(10, Math.Floor(Math.Log10(at - domain.Start)) - 1), safe = Math.Floor((at - digit / 4) / digit) * digit;
        (double from, double to) = domain.Direction > 0 ? (domain.Start, safe) : (0 - safe, 0 - domain.Start);
        return Fault(
            FailureReason.BlowUp,
            $"the solution grows without bound near {domain.Place(at)}.",
            Invariant($"Try a shorter interval, such as '{domain.Letter} in [{from:G12}, {to:G12}]'."));
    }

    public static SolveException OutOfWork(double best) => best < 1
        ? Fault(FailureReason.ToleranceNotMet, $"the tolerance is out of reach within the limit on work; {Reached(best)}", Advice(best))
        : EvaluationContext.OutOfWork();

    public static SolveException OutOfReach(Attempt best, Assessment last, double tolerance)
    {
        (Traits traits, Domain domain) = (last.System.Model.Traits, last.System.Model.Domain);
        double? escape = Escape(last);
        if (traits.IsCausal && escape >= domain.End - 1e-9 * domain.Length)
            return BlowUp(domain.End, domain);
        if (Divergence.Of(last) is { } divergence)
            return divergence;
        if (escape is double place && last.System.Model.Equations.IsExplicit)
        {
            return Fault(
                FailureReason.NotFinite,
                $"the solution is not finite at {domain.Place(place)}: it grows without bound there.",
                "If the data have such a pole, take it out of the unknown as a factor, or leave it out of the domain.");
        }

        if (!traits.IsCausal && escape is null && (last.Rounding.Amplification > NearlySingular || !last.IsTrusted))
            return Singular(last.System.Model, best);
        string cause = best.Relative > 30 * best.Floor ? $"The solution is not resolved near {domain.Place(escape ?? last.Errors.Worst.Middle)}."
            : best.Amplification > 100 ? Invariant($"The equation magnifies rounding errors {best.Amplification:0e+0} times.")
            : "Rounding errors in the equation allow no better.";
        return Fault(FailureReason.ToleranceNotMet, Invariant($"the tolerance {tolerance:0.#e+0} is out of reach; {Reached(best.Relative)}"), cause, Advice(best.Relative));
    }

    /// <summary>The place towards which the solution keeps growing, however near the mesh looks; null if there is none.</summary>
    public static double? Escape(Assessment assessment)
    {
        (Mesh mesh, Correction correction) = (assessment.System.Mesh, assessment.Correction);
        for (int u = 0; u < correction.Blocks.Unknowns; u++)
        {
            double size = assessment.Scales[u];
            if (!(Vectors.MaxAbs(correction.Corrected.AsSpan(correction.Blocks[u])) > 1.1 * size))
                continue;
            for (int p = 0; p < mesh.Panels.Length; p++)
            {
                bool isPoint = mesh.Panels[p].Length < 1e-9 * assessment.System.Model.Domain.Length;
                bool isPeak = Vectors.MaxAbs(assessment.Solved.Root.AsSpan(u * mesh.Size)[mesh.NodesOf(p)]) > size / 2;
                if (isPoint && isPeak && assessment.Errors[u, p] > size / 4)
                    return mesh.Panels[p].Middle;
            }
        }

        return null;
    }

    /// <summary>A failure whose message is these sentences.</summary>
    public static SolveException Fault(FailureReason reason, params string[] sentences) => new(new Failure(reason, string.Join(' ', sentences)));

    public static string Reached(double best) => Invariant($"the best relative error reached was {best:0.0e+0}.");

    private static SolveException Singular(Model model, Attempt? best)
    {
        if (best is { Relative: < 0.01, IsTrusted: true })
        {
            return Fault(
                FailureReason.Singular,
                Invariant($"the linearised equation is nearly singular: it magnifies errors {best.Amplification:0e+0} times, and {Reached(best.Relative)}"),
                Advice(best.Relative));
        }

        return Fault(
            FailureReason.Singular,
            "the linearised equation is singular: 1 is an eigenvalue of its integral operator, or very near one,",
            model.Traits.IsLinear ? "so there is no solution or there are many." : "as at a fold or where branches of solutions cross.",
            "Try another value of a parameter.");
    }

    private static string Advice(double best) => best < 0.01
        ? Invariant($"Try a tolerance of {Math.Pow(10, Math.Ceiling(Math.Log10(2 * best))):0e+0}.")
        : "Try a shorter interval, or look at the equation there.";
}
