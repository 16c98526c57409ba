using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Evaluates the unknowns and the helpers of a result at the user's points.</summary>
internal sealed class Evaluator(Result result, int? threads)
{
    private readonly Model model = result.Model;

    public double[] Unknown(int index, double[] points) => InAnyOrder(points, sorted => Unknowns(sorted).AsSpan(index * sorted.Length, sorted.Length).ToArray());

    /// <summary>The mesh was not made for a helper's own integrals, so it is refined until they settle.</summary>
    public double[] Helper(int index, double[] points) => InAnyOrder(points, sorted =>
    {
        (PointSet targets, double[] own, Workspace workspace) = (Targets(sorted), Unknowns(sorted), Solver.WorkspaceFor(0, threads, default));
        Snapshot On(Mesh mesh) => new Discretisation(model, model.Helpers[index], mesh, targets, workspace).Evaluate(result.Answer.At(mesh.Nodes, workspace), own);

        Snapshot last = On(result.Answer.Mesh);
        for (int round = 0; round < 8 && last.Source.Outputs.Ports.Any(port => port is IntegralPort) && workspace.Context.Work < Refinement.MostWork / 30; round++)
        {
            Mesh halved = Meshes.Halved(last.Source.Mesh);
            (Snapshot before, last) = (last, On(round < 2 ? Meshes.Finer(last.Source.Mesh, model.Layout).Mesh : halved));
            if (!(Vectors.MaxAbs(last.Values.Plus(-1, before.Values)) > 1e-13 * Vectors.MaxAbs(last.Magnitudes)))
                break;
        }

        return last.Values;
    });

    private double[] Unknowns(double[] sorted)
    {
        double[] values = result.Answer.At(Targets(sorted));
        foreach (Breakpoint point in result.Method.Cells is null ? model.Layout.Breakpoints.AsSpan(1..^1) : [])
        {
            int found = Array.BinarySearch(sorted, Math.BitDecrement(point.At - model.Domain.Rounding));
            for (int i = found < 0 ? ~found : found; i < sorted.Length && sorted[i] <= point.At + model.Domain.Rounding; i++)
                TakeValueAtJump(point.At, sorted[i], values, i, sorted.Length);
        }

        return values;
    }

    /// <summary>Within rounding of a jump, the equation says which side holds, or what value between them.</summary>
    private void TakeValueAtJump(double jump, double s, double[] values, int index, int count)
    {
        double[] left = result.Answer.At(PointSet.Of(model.Layout.Approach(jump, -1))), right = result.Answer.At(PointSet.Of(model.Layout.Approach(jump, 1)));
        bool Jumps(int u) => Math.Abs(left[u] - right[u]) > result.Bounds[u];
        if (!Enumerable.Range(0, left.Length).Any(Jumps))
            return;
        double[] x = result.Answer.At(result.Answer.Mesh.Nodes);
        Discretisation asTyped = new(model, model.AsTyped.Value, result.Answer.Mesh, PointSet.Of(new Point(s)), Solver.WorkspaceFor(0, 1, default));
        double[] exact = new FixedPointMap(asTyped).Apply(x).Values;
        for (int u = 0; u < exact.Length && exact.IsFinite(); u++)
            values[u * count + index] = new[] { right[u], left[u] }.Where(side => Math.Abs(side - exact[u]) <= 2 * result.Bounds[u]).DefaultIfEmpty(exact[u]).First();
    }

    private PointSet Targets(double[] sorted) => PointSet.Of(Array.ConvertAll(sorted, s => model.Layout.Approach(s, 1)));

    private double[] InAnyOrder(double[] points, Func<double[], double[]> evaluate)
    {
        if (points.Length == 0)
            return [];
        double[] sorted = new double[points.Length], values = new double[points.Length];
        int[] order = new int[points.Length];
        for (int i = 0; i < points.Length; i++)
            (sorted[i], order[i]) = (Math.Clamp(model.Domain.Direction * points[i], model.Domain.Start, model.Domain.End), i);
        Array.Sort(sorted, order);
        double[] found = evaluate(sorted);
        for (int i = 0; i < points.Length; i++)
            values[order[i]] = found[i];
        return values;
    }
}
