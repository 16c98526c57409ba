using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Evaluates the unknowns and the helpers of a result at the user's points.</summary>
internal sealed class Evaluator(Result result, int? threads)
{
    private readonly Model model = result.Model;

    public double[] Unknown(int index, double[] points) =>
        InAnyOrder(points, sorted => Unknowns(sorted)[(index * sorted.Length)..((index + 1) * sorted.Length)]);

    public double[] Helper(int index, double[] points) => InAnyOrder(points, sorted => Helper(model.Helpers[index], sorted));

    /// <summary>The mesh was not made for a helper's own integrals, so it is refined until they settle.</summary>
    private double[] Helper(Outputs helper, double[] sorted)
    {
        (PointSet targets, double[] own, Workspace workspace) = (Targets(sorted), Unknowns(sorted), NewWorkspace());
        Snapshot On(Mesh mesh) => new Discretisation(model, helper, mesh, targets, workspace).Evaluate(result.Answer.At(mesh.Nodes, workspace), own);

        Snapshot last = On(result.Answer.Mesh);
        int rounds = helper.Ports.Any(port => port is IntegralPort) ? 8 : 0;
        for (int round = 0; round < rounds && workspace.Context.Work < Workspace.MostWork / 30; round++)
        {
            Snapshot before = last;
            last = On(round < 2 ? Meshes.Finer(before.Source.Mesh, model.Layout).Mesh : Meshes.Halved(before.Source.Mesh));
            if (!(Vectors.MaxAbs(last.Values.Plus(-1, before.Values)) > 1e-13 * Vectors.MaxAbs(last.Magnitudes)))
                break;
        }

        // Where an unknown is zero within its bound, its error may have the wrong sign for a root.
        static bool IsZero(double value, double bound) => double.IsFinite(bound) && Math.Abs(value) <= bound;
        double[] zeroed = [.. own.Select((value, k) => IsZero(value, result.Bounds[k / sorted.Length]) ? 0 : value)];
        double[] atZero = last.Values.IsFinite() ? last.Values : last.Source.Evaluate(last.X, zeroed).Values;
        return [.. last.Values.Zip(atZero, (value, other) => double.IsNaN(value) && double.IsFinite(other) ? other : value)];
    }

    private double[] Unknowns(double[] sorted)
    {
        double[] values = result.Answer.At(Targets(sorted));
        if (result.Method.Cells is null && model.Layout.Breakpoints.Length > 2 && Sensitive(sorted, values) is { Length: > 0 } sensitive)
            TakeAsTyped(sorted, sensitive, values);
        return values;
    }

    /// <summary>The points at which a rounding of the place of a jump or a cusp would change a value by more than its bound.</summary>
    private int[] Sensitive(double[] sorted, double[] values)
    {
        Domain domain = model.Domain;
        bool IsClose(Point point) => point.Anchor > domain.Start && point.Anchor < domain.End && Math.Abs(point.Offset) < domain.Length / 100;
        int[] close = [.. Enumerable.Range(0, sorted.Length).Where(i => IsClose(model.Layout.Approach(sorted[i], 1)))];
        if (close.Length == 0)
            return [];

        double[] Shifted(double shift) => result.Answer.At(Targets([.. close.Select(i => Math.Clamp(sorted[i] + shift, domain.Start, domain.End))]));
        double[] left = Shifted(-domain.Rounding), right = Shifted(domain.Rounding);
        bool Changes(int k, int u) => values[u * sorted.Length + close[k]] is var value
            && Math.Abs(left[u * close.Length + k] - value) + Math.Abs(right[u * close.Length + k] - value) > result.Bounds[u];
        return [.. close.Where((_, k) => Enumerable.Range(0, model.Unknowns.Count).Any(u => Changes(k, u)))];
    }

    /// <summary>There the equation as typed says what the value is: which side of a jump holds, or what value between them.</summary>
    private void TakeAsTyped(double[] sorted, int[] sensitive, double[] values)
    {
        (Mesh mesh, PointSet points) = (result.Answer.Mesh, PointSet.Of([.. sensitive.Select(i => new Point(sorted[i]))]));
        FixedPointMap asTyped = new(new Discretisation(model, model.AsTyped.Value, mesh, points, NewWorkspace()));
        foreach ((int k, double exact) in asTyped.Apply(result.Answer.At(mesh.Nodes)).Values.Index())
        {
            int u = k / sensitive.Length;
            ref double value = ref values[u * sorted.Length + sensitive[k % sensitive.Length]];
            if (double.IsFinite(exact) && Math.Abs(exact - value) > result.Bounds[u] / 2)
                value = exact;
        }
    }

    private Workspace NewWorkspace() => Solver.WorkspaceFor(0, threads, CancellationToken.None);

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
