using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The search for all solutions: deflation on a coarse mesh, and then each root refined by itself.</summary>
internal sealed class Search(Model model, SolveOptions options, CancellationToken cancellation)
{
    private const double CoarseTolerance = 1e-7;
    private const int LeastNodes = 40, MostRoots = 100;

    /// <summary>The work after which no further start is tried, and likewise no further root after as much has gone into false ones.</summary>
    private const long MostWork = Workspace.MostWork / 16;

    private static readonly Newton Newton = new(1e-9, MostJacobians: 40, LeastDamping: 1e-3);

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
            foreach (double[] root in Roots(new(model, mesh, searching), pass == 0 ? MostWork : MostWork / 4).TakeWhile(_ => wasted < MostWork))
            {
                Workspace workspace = NewWorkspace();
                wasted += Keep(() => Refined(root, mesh, workspace)) ? 0 : workspace.Context.Work;
            }
        }

        List<Result> results = [.. found.Take(fromGuess).Concat(found.Skip(fromGuess).OrderBy(solution => (float)solution.Scales[0]).ThenBy(solution => -solution.Solved.Root[0])).Select(ByMethod).OfType<Result>()];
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

    /// <summary>The roots on one mesh, but for those of the solutions found before. Each start is used until it gives no more.</summary>
    private IEnumerable<double[]> Roots(Nystrom system, long mostWork)
    {
        (Mesh mesh, Workspace workspace) = (system.Mesh, system.Workspace);
        double[] known = found is [var first, ..] ? Nystrom.Carry(first.Solved.Root, first.System.Mesh, mesh) : Outset.Guess(model, mesh, mesh.Nodes, workspace);
        List<double[]> roots = [.. found.Select(old => Newton.Solve(system, Nystrom.Carry(old.Solved.Root, old.System.Mesh, mesh), workspace)).Where(result => result.Converged).Select(result => result.Root)];
        double[] sizes = [.. system.Blocks.Sizes(known).Select((size, u) => size > 0 && double.IsFinite(size) && !IsZero(u) ? size : 1)];
        bool IsZero(int u) => found.Count > 0 && found[0].IsZero[u];
        bool IsNew(double[] root) => !roots.Exists(other => system.Blocks.Norm(root.Plus(-1, other), [.. system.Blocks.Sizes(other).Zip(sizes, (size, usual) => Math.Max(size, 1e-6 * usual))]) < 1e-7);

        foreach (double[] start in Starts.Of(system, known, sizes).TakeWhile(_ => workspace.Context.Work < mostWork))
        {
            // Damping can trap the deflated iteration where the plain one gets through, so that has the first turn.
            for (bool isPlain = true; workspace.Context.Work < mostWork && roots.Count < MostRoots; isPlain = false)
            {
                NewtonResult result = Newton.Solve(isPlain ? system : new Deflation(system, roots, sizes), start, workspace);
                if (result.Converged && IsNew(result.Root))
                {
                    roots.Add(result.Root);
                    yield return result.Root;
                }
                else if (!isPlain || roots.Count == 0)
                {
                    break;
                }
            }
        }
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
        double[] sizes = system.Blocks.Sizes(root);
        bool Jumps(int panel, int node) => !Array.Exists(model.Layout.Breakpoints, point => system.Mesh.Panels[panel].Start - new Point(point.At) == 0) && sizes.Index().Any(u =>
        {
            double Step(int i) => Math.Abs(root[u.Index * system.Mesh.Size + i] - root[u.Index * system.Mesh.Size + i - 1]);
            return Step(node) > 1e-3 * u.Item + 20 * (Step(Math.Max(node - 1, 1)) + Step(Math.Min(node + 1, system.Mesh.Size - 1)));
        });
        return !model.Equations.IsExplicit && Enumerable.Range(1, system.Mesh.Panels.Length - 1).Any(panel => Jumps(panel, system.Mesh.FirstNode(panel)));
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
            failure = failure is null || (failure.Failure.Reason == FailureReason.NotConverged && exception.Failure.Reason == FailureReason.ToleranceNotMet) ? exception : failure;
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
            failure = new(FailureReason.NotConverged, $"the method {options.Method} does not find the solutions that the method auto does. Try more cells.");
        }
        catch (SolveException exception)
        {
            failure = exception;
        }

        return null;
    }
}
