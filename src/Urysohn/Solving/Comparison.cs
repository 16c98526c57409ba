using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Bounds the error of any answer: its distance from a reference solution, plus the bound of that.</summary>
internal sealed class Comparison
{
    /// <summary>The largest difference may fall between the points, of which each cell has a dozen or more.</summary>
    private const double Safety = 2;

    public Comparison(Approximation answer, double[] quantities, Assessment reference, double[] knots)
    {
        (Nystrom system, Workspace workspace) = (reference.System, reference.System.Workspace);
        Mesh mesh = Meshes.Cut(system.Mesh, knots, 12);
        List<Point> points = [.. Enumerable.Range(0, mesh.Size).Select(i => mesh.Nodes[i])];
        points.AddRange(knots.Select(knot => system.Model.Layout.Approach(knot, 1)));
        points.Sort((a, b) => (a - b).CompareTo(0));
        Points = PointSet.Of(points);
        Exact = system.Mesh.Read(reference.Solved.Root, Points);
        Differences = answer.At(Points, workspace).Plus(-1, Exact);

        static double Bound(double difference, double own) => Safety * difference + own is >= 0 and var bound ? bound : double.PositiveInfinity;
        Bounds = [.. new Blocks(system.Blocks.Unknowns, Points.Count).Sizes(Differences).Zip(reference.Bounds, Bound)];
        QuantityAssessment? known = reference.Quantities;
        QuantityBounds = [.. quantities.Select((value, q) => Bound(Math.Abs(value - known!.Values[q]), known.Bounds[q]))];
        Relative = Math.Max(Assessment.RelativeTo(Bounds, reference.Scales), Assessment.RelativeTo(QuantityBounds, known?.Scales ?? []));
    }

    public PointSet Points { get; }

    /// <summary>The reference at the points.</summary>
    public double[] Exact { get; }

    public double[] Differences { get; }

    public double[] Bounds { get; }

    public double[] QuantityBounds { get; }

    /// <summary>The largest bound, relative to its scale.</summary>
    public double Relative { get; }

    /// <summary>A solution to the first of the tolerances that is within reach.</summary>
    /// <exception cref="SolveException">None is, or there is no solution.</exception>
    public static Assessment Reference(Model model, Workspace workspace, params ReadOnlySpan<double> tolerances)
    {
        try
        {
            return new Refinement(Math.Max(tolerances[0], SolveOptions.MinTolerance)).Solve(model, workspace);
        }
        catch (SolveException failure)
            when (tolerances.Length > 1 && failure.Failure.Reason is FailureReason.ToleranceNotMet or FailureReason.Singular)
        {
            return Reference(model, workspace, tolerances[1..]);
        }
    }

    public static double[] QuantitiesOf(Approximation answer, Model model, Workspace workspace) =>
        model.Quantities.Rows.Length == 0 ? []
        : QuantityAssessment.Evaluate(model, answer.Mesh, answer.At(answer.Mesh.Nodes, workspace), workspace).Values;
}
