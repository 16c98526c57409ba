using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Solve, assess, refine, until the bound is within the tolerance or it is clear that it never will be.</summary>
/// <param name="tolerance">The largest relative bound.</param>
/// <param name="progress">Hears of each mesh.</param>
internal sealed class Refinement(double tolerance, IProgress<SolveProgress>? progress = null)
{
    private const int MostRestarts = 4, MostHalvings = 2;

    /// <summary>What Newton leaves is part of the error, of which it may take a tenth.</summary>
    public Newton Newton { get; } = new(Math.Max(tolerance / 30, 1e-16));

    /// <summary>From the guess.</summary>
    /// <exception cref="SolveException">The equation was not solved.</exception>
    public Assessment Solve(Model model, Workspace workspace)
    {
        (Nystrom system, NewtonResult result) = Outset.Solve(new(model, FirstMesh.For(model, tolerance), workspace), Newton);
        return Refine(system, result, mayRestart: true);
    }

    /// <summary>From a solution on some mesh.</summary>
    /// <param name="system">The equations on that mesh.</param>
    /// <param name="result">Their solution.</param>
    /// <param name="mayRestart">Whether to begin again from the guess if the solution vanishes on a finer mesh.</param>
    /// <exception cref="SolveException">The solution vanished, or the tolerance is out of reach.</exception>
    public Assessment Refine(Nystrom system, NewtonResult result, bool mayRestart = false)
    {
        Attempts attempts = new();
        for (int restarts = 0, halvings = 0; ;)
        {
            (Assessment? assessment, NewtonResult? failure) = result.Converged ? Assessment.Of(system, result, tolerance) : (null, result);
            progress?.Report(new(system.Blocks.Size, assessment?.Relative ?? double.PositiveInfinity));
            if (assessment is null)
            {
                if (!mayRestart || ++restarts > MostRestarts)
                    throw Diagnosis.Of(failure!, system.Model, attempts.Best);
                bool isMeshToBlame = result.Converged || restarts > 1;
                (system, result) = Outset.Solve(isMeshToBlame ? system.On(Outset.Retry(system, failure!)) : system, Newton);
                continue;
            }

            if (assessment.Quantities is { } quantities && !quantities.Values.IsFinite())
                throw Diagnosis.NotFinite(quantities.Last);
            if (assessment.Relative <= tolerance && assessment.IsTrusted)
                return Divergence.Of(assessment) is { } divergence ? throw divergence : assessment;

            Mesh? mesh = NextMesh.After(assessment, tolerance);
            attempts.Add(assessment, hasCulprits: mesh is not null);
            bool isAtRounding = attempts.AreAtRounding(assessment, tolerance);
            if (isAtRounding && RoundsLessOnShorterPanels(assessment) && halvings++ < MostHalvings)
                (mesh, isAtRounding) = (Meshes.Halved(system.Mesh), false);
            if (isAtRounding || attempts.AreHopeless)
                throw Diagnosis.OutOfReach(attempts.Best!, assessment, tolerance);
            if (system.Workspace.IsHalfSpent)
                throw Diagnosis.OutOfWork(attempts.Best!.Relative);

            system = system.On(mesh ?? NextMesh.Raised(system));
            result = SolveFrom(assessment, system);
        }
    }

    // A panel rounds relative to its largest value, which growth across the panel magnifies.
    private bool RoundsLessOnShorterPanels(Assessment assessment) =>
        assessment.System.Model.Traits.IsCausal && assessment.Rounding.Amplification > 30 && assessment.Floor < 100 * tolerance;

    /// <summary>Newton from the corrected solution, unless the correction is too large to be a guide, or leaves the domain.</summary>
    private NewtonResult SolveFrom(Assessment last, Nystrom system)
    {
        NewtonResult From(double[] x, Mesh mesh) => Newton.Solve(system, Nystrom.Carry(x, mesh, system.Mesh), system.Workspace);
        return last.Relative < 0.3 && From(last.Correction.Corrected, last.Correction.Mesh) is { Inverse: not null } result
            ? result
            : From(last.Solved.Root, last.System.Mesh);
    }
}
