using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The search for all solutions: deflation on a coarse mesh, and then each root refined by itself.</summary>
internal sealed class Search(Model model, SolveOptions options, CancellationToken cancellation)
{
    private const double CoarseTolerance = 1e-7;
    private const int LeastNodes = 40;

    /// <summary>No further start is tried after this much work, and no further root once as much has gone into false ones.</summary>
    private const long MostWork = Workspace.MostWork / 16;

    private readonly List<Assessment> found = [];
    private SolveException? failure;

    /// <summary>The solution from the guess, if there is one, and then the others by size.</summary>
    /// <exception cref="SolveException">None was found.</exception>
    public List<Result> Run()
    {
        // A linear equation has one solution or a continuum, and an explicit Volterra equation has one.
        if (model.Traits.IsLinear || (model.Traits.IsCausal && model.Equations.IsExplicit))
            return [Solver.Solve(model, options, cancellation)];

        Keep(() => new Refinement(options.Tolerance, options.Progress).Solve(model, NewWorkspace()));
        int fromGuess = found.Count;

        // A steep solution has no counterpart on a coarse mesh, so what work is left goes into a finer one.
        Workspace searching = NewWorkspace();
        Mesh mesh = CoarseMesh();
        long wasted = 0;
        for (int pass = 0; pass < 2 && searching.Context.Work < MostWork / 8; pass++, mesh = Meshes.Halved(Meshes.Halved(mesh)))
        {
            IEnumerable<double[]> roots = CoarseRoots.Of(new(model, mesh, searching), found, pass == 0 ? MostWork : MostWork / 4);
            foreach (double[] root in roots.TakeWhile(_ => wasted < MostWork))
            {
                Workspace workspace = NewWorkspace();
                wasted += Keep(() => Refined(root, mesh, workspace)) ? 0 : workspace.Context.Work;
            }
        }

        // Sizes that agree in single precision are a tie, as for ±x, and then the positive solution comes first.
        var others = found.Skip(fromGuess).OrderBy(solution => (float)solution.Scales[0]).ThenBy(solution => -solution.Solved.Root[0]);
        List<Result> results = [.. found.Take(fromGuess).Concat(others).Select(ByMethod).OfType<Result>()];
        return results.Count > 0 ? results : throw failure!;
    }

    private static bool Agree(Assessment a, Assessment b)
    {
        double[] distances = b.System.Blocks.Sizes(Nystrom.Carry(a.Solved.Root, a.System.Mesh, b.System.Mesh).Plus(-1, b.Solved.Root));
        return distances.Index().All(u => u.Item <= 2 * (a.Bounds[u.Index] + b.Bounds[u.Index]));
    }

    private Workspace NewWorkspace() => Solver.WorkspaceFor(options.Tolerance, options.MaxThreads, cancellation);

    /// <summary>The other solutions are often steeper than the first, so the mesh is finer than that needs.</summary>
    private Mesh CoarseMesh()
    {
        Mesh mesh = FirstMesh.For(model, CoarseTolerance);
        while (mesh.Size < Math.Max(LeastNodes, found is [var first] ? first.System.Mesh.Size / 2 : 0))
            mesh = Meshes.Halved(mesh);
        return mesh;
    }

    /// <summary>A root to the tolerance; null if it is an artefact of its mesh, and has no counterpart on a finer one.</summary>
    private Assessment? Refined(double[] root, Mesh mesh, Workspace workspace)
    {
        Refinement refinement = new(options.Tolerance, options.Progress);
        Nystrom finer = new(model, Meshes.Halved(mesh), workspace);
        double[] start = Nystrom.Carry(root, mesh, finer.Mesh);
        NewtonResult result = (refinement.Newton with { MostJacobians = 12, LeastDamping = 0.05 }).Solve(finer, start, workspace);
        bool stays = Vectors.MaxAbs(result.Root.Plus(-1, start)) <= 0.3 * Vectors.MaxAbs(start) || Vectors.MaxAbs(result.Root) == 0;
        return result.Converged && stays && !JumpsAtAnEdge(result.Root, finer) ? refinement.Refine(finer, result) : null;
    }

    /// <summary>
    /// An equation such as x(s)² = 1 + ∫… lets x jump from one root to the other at any place. Those that jump where two panels
    /// happen to meet are as arbitrary as the mesh.
    /// </summary>
    private bool JumpsAtAnEdge(double[] root, Nystrom system)
    {
        (Mesh mesh, double[] sizes) = (system.Mesh, system.Blocks.Sizes(root));
        double Rise(int u, int node) => Math.Abs(root[u * mesh.Size + node] - root[u * mesh.Size + node - 1]);
        double RisesBeside(int u, int node) => Rise(u, Math.Max(node - 1, 1)) + Rise(u, Math.Min(node + 1, mesh.Size - 1));
        bool JumpsBefore(int node) =>
            Enumerable.Range(0, sizes.Length).Any(u => Rise(u, node) > 1e-3 * sizes[u] + 20 * RisesBeside(u, node));
        bool StartsAtBreakpoint(int panel) =>
            Array.Exists(model.Layout.Breakpoints, point => mesh.Panels[panel].Start - new Point(point.At) == 0);

        return !model.Equations.IsExplicit
            && Enumerable.Range(1, mesh.Panels.Length - 1).Any(panel => !StartsAtBreakpoint(panel) && JumpsBefore(mesh.FirstNode(panel)));
    }

    /// <summary>Adds a solution, unless it fails or is there already.</summary>
    private bool Keep(Func<Assessment?> solve)
    {
        try
        {
            if (solve() is not { } solution || found.Exists(other => Agree(solution, other)))
                return false;
            found.Add(solution);
            return true;
        }
        catch (SolveException exception)
        {
            // A solution that is there but out of reach says more than a guess that led nowhere.
            if (failure is null
                || (failure.Failure.Reason, exception.Failure.Reason) is (FailureReason.NotConverged, FailureReason.ToleranceNotMet))
            {
                failure = exception;
            }

            return false;
        }
    }

    /// <summary>The solution by the method that the options ask for; null if that has none near it.</summary>
    private Result? ByMethod(Assessment solution)
    {
        if (options.Method is { Cells: null, Projector: null })
            return Result.Of(solution);
        try
        {
            Mesh mesh = solution.System.Mesh;
            Result result = Solver.Solve(model with { Seed = points => mesh.Read(solution.Solved.Root, points) }, options, cancellation);
            double Distance(Assessment other) => Vectors.MaxAbs(result.Answer.At(other.System.Mesh.Nodes).Plus(-1, other.Solved.Root));
            if (found.MinBy(Distance) == solution)
                return result;
            failure = new(
                FailureReason.NotConverged,
                $"the method {options.Method} does not find the solutions that the method auto does. Try more cells.");
        }
        catch (SolveException exception)
        {
            failure = exception;
        }

        return null;
    }
}
