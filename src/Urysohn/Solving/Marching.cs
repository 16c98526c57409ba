using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// Solves a Volterra equation from left to right, a window of panels at a time. The window grows while Newton finds it easy,
/// and shrinks when it does not; when a single panel has shrunk to nothing, the solution ends there.
/// </summary>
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
            system.Workspace.CheckWork();
            window = Math.Min(window, ahead.Count);
            Mesh mesh = new([.. done, .. ahead[..window]], system.Mesh.Near);
            (Nystrom part, double[] start, NewtonResult result) = SolveWindow(mesh, done.Count == 0 && window == 1 ? newton : stepper);
            if (!result.Converged)
            {
                if (window == 1)
                    ahead = [.. Shorter(ahead[0], result), .. ahead[1..]];
                (window, grow, known) = (Math.Max(1, window / 4), 1, known is var (last, x) && done.Count > 0 ? Truncated(last, x) : null);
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
            return (whole, [], Outset.FromGuess(model, whole, Outset.Guess(model, mesh, mesh.Nodes, system.Workspace), newton, system.Workspace));
        }

        // The start is the last solution where there is one, and its last value beyond.
        Point end = last.Panels[^1].End;
        int first = mesh.FirstNode(done.Count);
        double[] start = last.Read(x, PointSet.Of([.. Enumerable.Range(first, mesh.Size - first).Select(i => mesh.Nodes[i] - end > 0 ? end : mesh.Nodes[i])]));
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
        List<Panel> again = [];
        double[] sizes = [.. scales], noise = result.Last.Snapshot.Jacobian.Pointwise.Apply(result.Last.Snapshot.Noise, bySize: true);
        HashSet<int> unstable = [.. HiddenGrowth.Panels((NystromIterate)result.Last)];
        int first = mesh.FirstNode(done.Count), count = mesh.Size - first;
        for (int p = done.Count; p < mesh.Panels.Length; p++)
        {
            Panel panel = mesh.Panels[p];
            double[] spectrum = new double[panel.Order], coefficients = new double[panel.Order];
            for (int u = 0; u < sizes.Length; u++)
            {
                // Near its start a solution may be tiny beside what is to come; that is the global estimate's concern.
                double floor = Vectors.MaxAbs(noise.AsSpan(u * count + mesh.FirstNode(p) - first, panel.Order)) * 100 / accuracy;
                sizes[u] = Math.Max(Math.Max(sizes[u], floor), Vectors.MaxAbs(x.AsSpan(u * mesh.Size, mesh.Size)[mesh.NodesOf(p)]));
                mesh.Expand(x.AsSpan(u * mesh.Size), p, coefficients);
                for (int k = 0; k < spectrum.Length && sizes[u] > 0; k++)
                    spectrum[k] = Math.Max(spectrum[k], Math.Abs(coefficients[k]) / sizes[u]);
            }

            bool isResolved = !unstable.Contains(p) && (panel.Shape != PanelShape.Linear || Decay.Tail(spectrum, 2) <= accuracy || (IsTooShort(panel, 1e-7) && !IsGrowing(mesh, x, p)));
            if (isResolved && again.Count == 0)
            {
                done.Add(panel);
                sizes.CopyTo(scales, 0);
            }
            else if (!isResolved && again.Count == 0 && IsTooShort(panel))
            {
                throw Ending(panel, result);
            }
            else
            {
                again.AddRange(isResolved ? [panel] : unstable.Contains(p) ? panel.Halves() : PanelRefinement.Improve(panel, Decay.OrderFor(spectrum, accuracy / 10), accuracy, model));
            }
        }

        return again;
    }

    private Panel[] Shorter(Panel panel, NewtonResult failed)
    {
        if (IsTooShort(panel) || panel.Shape == PanelShape.Tip || (failed.Inverse is null && done.Count == 0 && panel.Length < model.Domain.Length / 1e3))
            throw Ending(panel, failed);
        if (failed.Failure == FailureReason.NotFinite && panel is { Low: 0, Shape: PanelShape.Linear } && panel.Length < model.Domain.Length / 10)
            return [.. Meshes.Towards(panel, model.Layout, 20, 1)];
        return panel.Halves();
    }

    private static bool IsTooShort(Panel panel, double relative = 1e-10) => panel.Length < Math.Max(relative * Math.Abs(panel.Reach), Math.Max(1e-13 * Math.Abs(panel.Anchor) * (panel.Shape == PanelShape.Linear ? 1 : 0), 1e-140 * Math.Abs(panel.Opposite - panel.Anchor)));

    /// <summary>Whether some unknown is at its largest on a panel, and well above what it was a few dozen panels before.</summary>
    private bool IsGrowing(Mesh mesh, double[] x, int panel) => panel > 0 && Enumerable.Range(0, scales.Length).Any(u =>
        Math.Abs(x[u * mesh.Size + mesh.FirstNode(panel) - 1]) is var size && size >= 0.9 * Vectors.MaxAbs(x.AsSpan(u * mesh.Size, mesh.FirstNode(panel)))
        && (size > 1e300 || size > 1.1 * Math.Abs(x[u * mesh.Size + mesh.FirstNode(mesh.Locate(mesh.Panels[panel - 1].End + -1e3 * mesh.Panels[panel - 1].Length))])));

    private SolveException Ending(Panel panel, NewtonResult result)
    {
        if (known is var (mesh, x) && IsGrowing(mesh, x, done.Count))
            return Diagnosis.BlowUp(panel.Start.Value, model.Domain);
        return result.Failure is FailureReason.NotFinite || (done.Count == 0 && !result.Converged) ? Diagnosis.Of(result, model)
            : new(FailureReason.NotConverged, $"the solution cannot be continued beyond {model.Domain.Place(panel.Start.Value)}: Newton's method does not converge there, however short the step. Try a shorter interval.");
    }
}
