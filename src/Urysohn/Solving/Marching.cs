using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// Solves a Volterra equation from left to right, a window of panels at a time. The window grows while Newton finds it easy,
/// and shrinks when it does not; when a single panel has shrunk to nothing, the solution ends there.
/// </summary>
/// <param name="system">The equations on the mesh to start from.</param>
/// <param name="accuracy">How well each panel must be resolved before the march moves on.</param>
internal sealed class Marching(Nystrom system, double accuracy)
{
    private readonly Model model = system.Model;
    private readonly List<Panel> done = [];
    private readonly double[] scales = new double[system.Blocks.Unknowns];
    private List<Panel> ahead = [.. system.Mesh.Panels];

    /// <summary>The last solution found, which covers the panels that are done and perhaps more.</summary>
    private (Mesh Mesh, double[] X)? known;

    /// <exception cref="SolveException">The solution blows up or ceases to exist.</exception>
    public static (Nystrom System, NewtonResult Result) Solve(Nystrom system, Newton newton)
    {
        try
        {
            return new Marching(system, 1e-4).Run(newton);
        }
        catch (SolveException failure) when (failure.Failure.Reason is FailureReason.BlowUp or FailureReason.NotConverged)
        {
            // An unstable equation may have blown up only our own error.
            return new Marching(system, 1e-10).Run(newton);
        }
    }

    private (Nystrom System, NewtonResult Result) Run(Newton newton)
    {
        Newton stepper = new(Math.Min(newton.Tolerance, accuracy / 100), MostJacobians: 10, LeastDamping: 0.2);
        for (int window = ahead.Count, grow = 2; ;)
        {
            system.Workspace.Context.Spend(100L * done.Count + 100_000); // the bookkeeping of a window
            window = Math.Min(window, ahead.Count);
            Mesh mesh = new([.. done, .. ahead[..window]], system.Mesh.Near);
            (Nystrom part, double[] start, NewtonResult result) = SolveWindow(mesh, done.Count == 0 && window == 1 ? newton : stepper);
            if (!result.Converged)
            {
                if (window == 1)
                    ahead = [.. Shorter(ahead[0], result), .. ahead[1..]];
                known = known is var (last, x) && done.Count > 0 ? Truncated(last, x) : null;
                (window, grow) = (Math.Max(1, window / 4), 1);
                continue;
            }

            known = (mesh, part.Whole(result.Root, start));
            int first = done.Count;
            List<Panel> again = Accept(mesh, known.Value.X, result);
            ahead = [.. again, .. ahead[window..]];
            if (ahead.Count == 0)
                return first == 0 ? (part, result) : Whole(mesh, known.Value.X, newton);
            (window, grow) = again.Count > 0 ? (Math.Min(again.Count, 2 * window), grow) : (grow * window, 2);
        }
    }

    private (Nystrom System, NewtonResult Result) Whole(Mesh mesh, double[] x, Newton newton)
    {
        Nystrom whole = system.On(mesh);
        NewtonResult result = newton.Solve(whole, x, system.Workspace);
        return result.Converged ? (whole, result) : throw Diagnosis.Of(result, model);
    }

    private (Nystrom Part, double[] Start, NewtonResult Result) SolveWindow(Mesh mesh, Newton newton)
    {
        Discretisation equations = new(model, model.Equations, mesh, mesh.FirstNode(done.Count), system.Workspace);
        if (known is not var (last, x))
        {
            Nystrom whole = new(equations, []);
            double[] guess = Outset.Guess(model, mesh, mesh.Nodes, system.Workspace);
            return (whole, [], Outset.FromGuess(model, whole, guess, newton, system.Workspace));
        }

        // The start is the last solution where there is one, and its last value beyond.
        Point end = last.Panels[^1].End;
        int first = mesh.FirstNode(done.Count);
        Point[] places = [.. Enumerable.Range(first, mesh.Size - first).Select(i => mesh.Nodes[i] - end > 0 ? end : mesh.Nodes[i])];
        double[] start = last.Read(x, PointSet.Of(places));
        double[] history = new double[scales.Length * mesh.Size];
        for (int u = 0; u < scales.Length; u++)
            Array.Copy(x, u * last.Size, history, u * mesh.Size, first);
        Nystrom part = new(equations, history);
        return (part, history, newton.Solve(part, start, system.Workspace));
    }

    private (Mesh, double[]) Truncated(Mesh last, double[] x)
    {
        Mesh mesh = new([.. done], last.Near);
        return (mesh, [.. x.Chunk(last.Size).SelectMany(unknown => unknown[..mesh.Size])]);
    }

    /// <summary>Moves the resolved panels at the head of the window to those that are done, and returns the rest, refined.</summary>
    private List<Panel> Accept(Mesh mesh, double[] x, NewtonResult result)
    {
        Snapshot snapshot = result.Last.Snapshot;
        double[] sizes = [.. scales], noise = snapshot.Jacobian.Pointwise.Apply(snapshot.Noise, bySize: true);
        HashSet<int> unstable = [.. HiddenGrowth.Panels((NystromIterate)result.Last)];
        List<Panel> again = [];
        for (int p = done.Count; p < mesh.Panels.Length; p++)
        {
            // Graded panels, and what halving has not cured short of a blow-up, are left to the refinement that follows.
            Panel panel = mesh.Panels[p];
            double[] spectrum = Spectrum(mesh, p, x, noise, sizes);
            bool isResolved = !unstable.Contains(p)
                && (panel.Shape != PanelShape.Linear || Decay.Tail(spectrum, 2) <= accuracy || (IsTooShort(panel, 1e-7) && !IsGrowing(mesh, x, p)));
            if (isResolved && again.Count == 0)
            {
                done.Add(panel);
                sizes.CopyTo(scales, 0);
                continue;
            }

            if (again.Count == 0 && IsTooShort(panel))
                throw Ending(panel, result);
            again.AddRange(isResolved ? [panel]
                : unstable.Contains(p) ? panel.Halves()
                : PanelRefinement.Improve(panel, Decay.OrderFor(spectrum, accuracy / 10), accuracy, model));
        }

        return again;
    }

    /// <summary>The Chebyshev coefficients on a panel, relative to each unknown's largest size so far, which this brings up to date.</summary>
    private double[] Spectrum(Mesh mesh, int panel, double[] x, double[] noise, double[] sizes)
    {
        int order = mesh.Panels[panel].Order, window = noise.Length / sizes.Length;
        double[] spectrum = new double[order], coefficients = new double[order];
        for (int u = 0; u < sizes.Length; u++)
        {
            // An unknown that is mostly rounding cannot be resolved on its own scale.
            double floor = Vectors.MaxAbs(noise.AsSpan((u + 1) * window - (mesh.Size - mesh.FirstNode(panel)), order)) * 100 / accuracy;
            sizes[u] = Math.Max(Math.Max(sizes[u], floor), Vectors.MaxAbs(x.AsSpan(u * mesh.Size)[mesh.NodesOf(panel)]));
            mesh.Expand(x.AsSpan(u * mesh.Size), panel, coefficients);
            for (int k = 0; k < order && sizes[u] > 0; k++)
                spectrum[k] = Math.Max(spectrum[k], Math.Abs(coefficients[k]) / sizes[u]);
        }

        return spectrum;
    }

    private Panel[] Shorter(Panel panel, NewtonResult failed)
    {
        double share = panel.Length / model.Domain.Length;
        bool cannotStart = failed.Inverse is null && done.Count == 0 && share < 1e-3;
        if (IsTooShort(panel) || panel.Shape == PanelShape.Tip || cannotStart)
            throw Ending(panel, failed);

        // A polynomial undershoots where x starts from zero under a root; graded panels do not.
        bool undershoots = failed.Failure == FailureReason.NotFinite && panel is { Low: 0, Shape: PanelShape.Linear } && share < 0.1;
        return undershoots ? [.. Meshes.Towards(panel, model.Layout, 20, 1)] : panel.Halves();
    }

    /// <summary>Whether a panel is short beside its offset, or so short that its nodes run together or underflow.</summary>
    private static bool IsTooShort(Panel panel, double relative = 1e-10) =>
        panel.Length < relative * Math.Abs(panel.Reach)
        || panel.Length < 1e-140 * Math.Abs(panel.Opposite - panel.Anchor)
        || (panel.Shape == PanelShape.Linear && panel.Length < 1e-13 * Math.Abs(panel.Anchor));

    /// <summary>Whether some unknown is at its largest just before a panel, and well above what it was a thousand panel lengths before.</summary>
    private static bool IsGrowing(Mesh mesh, double[] x, int panel)
    {
        if (panel == 0)
            return false;
        Panel last = mesh.Panels[panel - 1];
        int now = mesh.FirstNode(panel), earlier = mesh.FirstNode(mesh.Locate(last.End + -1e3 * last.Length));
        return x.Chunk(mesh.Size).Any(unknown => Math.Abs(unknown[now - 1]) is var size
            && size >= 0.9 * Vectors.MaxAbs(unknown.AsSpan(0, now))
            && (size > 1e300 || size > 1.1 * Math.Abs(unknown[earlier])));
    }

    private SolveException Ending(Panel panel, NewtonResult result)
    {
        if (known is var (mesh, x) && IsGrowing(mesh, x, done.Count))
            return Diagnosis.BlowUp(panel.Start.Value, model.Domain);
        if (result.Failure is FailureReason.NotFinite || (done.Count == 0 && !result.Converged))
            return Diagnosis.Of(result, model);
        return Diagnosis.Fault(
            FailureReason.NotConverged,
            $"the solution cannot be continued beyond {model.Domain.Place(panel.Start.Value)}:",
            "Newton's method does not converge there, however short the step. Try a shorter interval.");
    }
}
