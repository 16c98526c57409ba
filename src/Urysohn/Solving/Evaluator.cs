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
        for (int round = 0; round < 8 && last.Source.Outputs.Ports.Any(port => port is IntegralPort) && workspace.Context.Work < Workspace.MostWork / 30; round++)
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
        if (result.Method.Cells is null && model.Layout.Breakpoints.Length > 2)
            TakeAsTyped(sorted, values);
        return values;
    }

    /// <summary>
    /// The mesh has a jump or a cusp at a rounded place. Where that rounding shows, the equation as typed says what the
    /// value is: which side of the jump holds, or what value between them.
    /// </summary>
    private void TakeAsTyped(double[] sorted, double[] values)
    {
        Domain domain = model.Domain;
        bool IsClose(double s) => model.Layout.Approach(s, 1) is var point && point.Anchor > domain.Start && point.Anchor < domain.End && Math.Abs(point.Offset) < domain.Length / 100;
        int[] close = [.. Enumerable.Range(0, sorted.Length).Where(i => IsClose(sorted[i]))];
        double[] Shifted(double shift) => Targets([.. close.Select(i => Math.Clamp(sorted[i] + shift, domain.Start, domain.End))]) is { Count: > 0 } points ? result.Answer.At(points) : [];
        double[] left = Shifted(-domain.Rounding), right = Shifted(domain.Rounding);
        int[] sensitive = [.. Enumerable.Range(0, close.Length).Where(k =>
            Enumerable.Range(0, model.Unknowns.Count).Any(u => Math.Abs(left[u * close.Length + k] - right[u * close.Length + k]) > result.Bounds[u]
                || Math.Abs(left[u * close.Length + k] - values[u * sorted.Length + close[k]]) > result.Bounds[u])).Select(k => close[k])];
        if (sensitive.Length == 0)
            return;

        Mesh mesh = result.Answer.Mesh;
        Discretisation asTyped = new(model, model.AsTyped.Value, mesh, PointSet.Of([.. sensitive.Select(i => new Point(sorted[i]))]), Solver.WorkspaceFor(0, threads, default));
        foreach ((int k, double exact) in new FixedPointMap(asTyped).Apply(result.Answer.At(mesh.Nodes)).Values.Index())
        {
            int u = k / sensitive.Length;
            ref double value = ref values[u * sorted.Length + sensitive[k % sensitive.Length]];
            if (double.IsFinite(exact) && Math.Abs(exact - value) > result.Bounds[u] / 2)
                value = exact;
        }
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
