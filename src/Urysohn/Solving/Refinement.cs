using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Solve, assess, refine, until the bound is within the tolerance or it is clear that it never will be.</summary>
/// <param name="tolerance">The largest relative bound.</param>
/// <param name="progress">Hears of each mesh.</param>
internal sealed class Refinement(double tolerance, IProgress<SolveProgress>? progress = null)
{
    private const int MostRounds = 150, MostRestarts = 4, MostStalls = 3;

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
        Attempt? best = null;
        bool wasBlind = false;
        for (int round = 0, restarts = 0, stalls = 0, escapes = 0, halvings = 0; ; round++)
        {
            (Assessment? assessment, NewtonResult? failure) = result.Converged ? Assessment.Of(system, result, tolerance) : (null, result);
            progress?.Report(new(system.Blocks.Size, assessment?.Relative ?? double.PositiveInfinity));
            if (assessment is null)
            {
                if (!mayRestart || ++restarts > MostRestarts)
                    throw Diagnosis.Of(failure!, system.Model, best);
                (system, result) = Outset.Solve(result.Converged || restarts > 1 ? system.On(Outset.Retry(system, failure!)) : system, Newton);
                continue;
            }

            if (assessment.Quantities is { Last: var quantities } && !quantities.Values.IsFinite())
                throw Diagnosis.NotFinite(quantities);
            if (assessment.Relative <= tolerance && assessment.IsTrusted)
                return Divergence.Of(assessment) is { } divergence ? throw divergence : assessment;

            escapes = Diagnosis.Escape(assessment) is not null ? escapes + 1 : 0;
            bool isBlind = assessment.Blind.Count > 0, gains = best is null || isBlind || wasBlind || assessment.Relative < best.Relative / 2;
            best = best is not { IsTrusted: true } || isBlind || assessment.Relative < best.Relative ? new(assessment.Relative, assessment.Floor, assessment.Rounding.Amplification, assessment.IsTrusted) : best;
            wasBlind = isBlind;
            Mesh? mesh = NextMesh(assessment);
            stalls = gains ? 0 : mesh is null || assessment.Relative < 20 * assessment.Floor ? stalls + 1 : stalls;
            bool isAtRounding = !isBlind && assessment.Relative < 3 * assessment.Floor && assessment.Floor > tolerance && (round > 0 || assessment.Floor < 1e-3);

            // A panel rounds relative to its largest value. Where growth magnifies that, shorter panels lower the floor.
            if (isAtRounding && system.Model.Traits.IsCausal && assessment.Rounding.Amplification > 30 && assessment.Floor < 100 * tolerance && halvings++ < 2)
                (mesh, isAtRounding) = (Meshes.Halved(system.Mesh), false);
            if (isAtRounding || stalls >= MostStalls || escapes >= 3 || round == MostRounds)
                throw Diagnosis.OutOfReach(best, assessment, tolerance);
            if (system.Workspace.IsHalfSpent)
                throw Diagnosis.OutOfWork(best.Relative);

            // A correction of the solution's own size is no guide.
            mesh ??= Raised(system);
            bool isSmall = assessment.Relative < 0.3;
            Nystrom next = system.On(mesh);
            double[] plain = Nystrom.Carry(result.Root, system.Mesh, mesh);
            result = Newton.Solve(next, isSmall ? Nystrom.Carry(assessment.Corrected, assessment.FineMesh, mesh) : plain, system.Workspace);
            if (isSmall && result is { Converged: false, Inverse: null })
                result = Newton.Solve(next, plain, system.Workspace);
            system = next;
        }
    }

    /// <summary>Every panel a little better, for when no single one stands out.</summary>
    private static Mesh Raised(Nystrom system) => new(
        [.. system.Mesh.Panels.SelectMany(panel => panel.Shape == PanelShape.Tip || !PanelRefinement.CanImprove(panel, system.Model.Layout)
            ? [panel]
            : PanelRefinement.Improve(panel, panel.Order + 3, 1e-16, system.Model))],
        system.Mesh.Near.Raised());

    /// <summary>Improves each panel until its share would meet the tolerance, were errors magnified as they are now. Null if none can be.</summary>
    private Mesh? NextMesh(Assessment assessment)
    {
        (Model model, Mesh mesh) = (assessment.System.Model, assessment.System.Mesh);
        if (assessment.Blind.Count > 0)
            return new([.. PanelRefinement.Balanced([.. mesh.Panels.SelectMany((panel, p) => assessment.Blind.Contains(p) ? panel.Halves() : [panel])])], mesh.Near);

        // A compact operator fades at small scales. An error that does not is of the kind that no grading removes.
        Indicators indicators = new(assessment, tolerance);
        if (!mesh.Near.AtEveryScale && mesh.Panels.Index().Any(p => p.Item.Shape == PanelShape.Tip && p.Item.Length < 1e-6 * model.Layout.Length
            && Math.Max(indicators.Interpolation[p.Index], indicators.Quadrature[p.Index]) > Math.Max(tolerance, Math.Pow(p.Item.Length / model.Layout.Length, 0.25))))
        {
            return new(mesh.Panels, mesh.Near with { AtEveryScale = true });
        }

        double largest = Math.Max(indicators.Interpolation.Max(), indicators.Quadrature.Max());
        double goal = Math.Max(tolerance - assessment.Floor, assessment.Floor / 2), excess = Math.Clamp(assessment.Relative / goal, assessment.IsTrusted ? 1 : 100, 1e30);
        double target = Math.Min(largest, 1) / Math.Min(excess, 1 / goal) / 6;

        List<Panel> panels = new(2 * mesh.Panels.Length);
        bool improves = false;
        for (int p = 0; p < mesh.Panels.Length; p++)
        {
            (Panel panel, double interpolation, double quadrature) = (mesh.Panels[p], indicators.Interpolation[p], indicators.Quadrature[p]);
            if (!(Math.Max(interpolation, quadrature) > target) || !PanelRefinement.CanImprove(panel, model.Layout))
            {
                panels.Add(panel);
                continue;
            }

            improves = true;
            if (panel.Shape == PanelShape.Tip)
            {
                panels.AddRange(PanelRefinement.Deepen(panel, Math.Min(0.5, Math.Max(interpolation, quadrature)), target, model.Layout));
                continue;
            }

            // A gap at the edge that the coefficients do not show calls for halving. Quadrature errors fall like ρ^−2n.
            double wanted = interpolation <= target ? 0 : Decay.OrderFor(indicators.Spectra[p], target / 2);
            if (interpolation > target && wanted < panel.Order - 1 && interpolation > 10 * Decay.Tail(indicators.Spectra[p], indicators.Spectra[p].Length - panel.Order) + 1e-14)
                wanted = double.PositiveInfinity;
            double share = Math.Min(1, panel.Length / model.Layout.Length * 16);
            if (quadrature > target)
                wanted = Math.Max(wanted, quadrature < 0.01 * share ? panel.Order * Math.Log(target / share) / Math.Log(quadrature / share) : double.PositiveInfinity);
            panels.AddRange(PanelRefinement.Improve(panel, wanted, target, model));
        }

        return improves ? new([.. PanelRefinement.Balanced(panels)], indicators.BlamesGradedRule ? mesh.Near.Raised() : mesh.Near) : null;
    }
}
