using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>The roots of the equations on one mesh, by deflation. Each start is used until it gives no more.</summary>
internal static class CoarseRoots
{
    private const int MostRoots = 100;

    private static readonly Newton Newton = new(1e-9, MostJacobians: 40, LeastDamping: 1e-3);

    /// <param name="system">The equations.</param>
    /// <param name="found">The solutions known so far, whose roots are left out.</param>
    /// <param name="mostWork">The work after which no further start is tried.</param>
    public static IEnumerable<double[]> Of(Nystrom system, IReadOnlyList<Assessment> found, long mostWork)
    {
        (Mesh mesh, Workspace workspace, Blocks blocks) = (system.Mesh, system.Workspace, system.Blocks);
        double[] Carried(Assessment solution) => Nystrom.Carry(solution.Solved.Root, solution.System.Mesh, mesh);
        bool HasWorkLeft() => workspace.Context.Work < mostWork;

        Assessment? first = found.Count > 0 ? found[0] : null;
        double[] known = first is null ? Outset.Guess(system.Model, mesh, mesh.Nodes, workspace) : Carried(first);
        double[] sizes = [.. blocks.Sizes(known)
            .Select((size, u) => size > 0 && double.IsFinite(size) && first?.IsZero[u] != true ? size : 1)];
        List<double[]> roots = [.. found
            .Select(solution => Newton.Solve(system, Carried(solution), workspace))
            .Where(result => result.Converged)
            .Select(result => result.Root)];

        double[] ScalesOf(double[] root) => [.. blocks.Sizes(root).Zip(sizes, (own, usual) => Math.Max(own, 1e-6 * usual))];
        bool IsNew(double[] root) => !roots.Exists(other => blocks.Norm(root.Plus(-1, other), ScalesOf(other)) < 1e-7);

        foreach (double[] start in Starts.Of(system, known, sizes).TakeWhile(_ => HasWorkLeft()))
        {
            // Damping can trap the deflated iteration where the plain one gets through, so that has the first turn.
            for (bool isPlain = true; HasWorkLeft() && roots.Count < MostRoots; isPlain = false)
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
}
