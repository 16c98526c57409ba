using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// A projection method to a tolerance. A solution by Nyström's method, which costs far less, serves as the start, supplies
/// a quadrature that resolves the kernel, and shows the error; the knots are refined until that is small enough.
/// </summary>
internal static class SplineRefinement
{
    private const int MostRounds = 60, MostStalls = 4;

    public static Result Solve(Model model, SolveOptions options, Workspace workspace)
    {
        (Method method, Projector projector, double tolerance) = (options.Method, options.Method.Projector!, options.Tolerance);
        Assessment reference = Comparison.Reference(model, workspace, tolerance / 50, tolerance / 8, tolerance);
        Mesh resolving = reference.System.Mesh;
        Knots knots = Knots.Even(model.Layout, Math.Max(4, projector.Degree + 1));

        double best = double.PositiveInfinity;
        for (int round = 0, stalls = 0; round < MostRounds && stalls < MostStalls; round++)
        {
            if (!knots.AreDistinct || knots.Cells > Method.MaxCells || workspace.Context.Work > Workspace.MostWork / 8)
                break;
            Splines splines = new(projector, knots.Stretches, model.Layout);
            Mesh quadrature = Meshes.Cut(resolving, knots.All, projector.Degree + 3);
            double[] start = resolving.Read(reference.Solved.Root, splines.Nodes);
            (Approximation? answer, NewtonResult last) = SplineSolver.Solve(method, model, splines, quadrature, start, workspace);
            if (answer is null)
            {
                (knots, stalls) = (knots.Split(_ => 2, model.Layout), round > 4 ? stalls + 1 : stalls);
                continue;
            }

            double[] quantities = Comparison.QuantitiesOf(answer, model, workspace);
            Comparison comparison = new(answer, quantities, reference, knots.All);
            options.Progress?.Report(new(last.Root.Length, comparison.Relative));
            if (comparison.Relative <= tolerance)
            {
                Counters counters = new(last.Root.Length, knots.Cells, workspace.NewtonSteps);
                return new(model, method, answer, comparison.Bounds, quantities, comparison.QuantityBounds, Result.Of(reference).IsZero, counters);
            }

            stalls = comparison.Relative < 0.8 * best ? 0 : comparison.Relative < 0.01 ? stalls + 1 : stalls;
            best = Math.Min(best, comparison.Relative);
            double[] defects = splines.At(comparison.Points)(splines.Project(start)).Plus(-1, comparison.Exact);
            knots = knots.Split(Parts(comparison, defects, knots, reference.Scales, options), model.Layout);
        }

        throw Diagnosis.Fault(
            FailureReason.ToleranceNotMet,
            FormattableString.Invariant($"the tolerance {tolerance:0.#e+0} is out of reach of the method {method}; {Diagnosis.Reached(best)}"),
            "Try a looser tolerance, another degree, or the method auto.");
    }

    /// <summary>
    /// Into how many parts to cut each cell, by the method's order. The error may show far from its cause, so a cell is judged
    /// by the defects x − πx on it too.
    /// </summary>
    private static Func<int, double> Parts(Comparison comparison, double[] defects, Knots knots, double[] scales, SolveOptions options)
    {
        int degree = options.Method.Projector!.Degree, order = options.Method.Name == Method.Modified().Name ? 2 * degree + 2 : degree + 1;
        double atWorst = Math.Pow(Math.Min(1e12, 2 * comparison.Relative / options.Tolerance), 1.0 / order);
        double[] byError = Shares(comparison.Differences, comparison.Points, knots.All, scales);
        double[] byDefect = Shares(defects, comparison.Points, knots.All, scales);
        return cell => atWorst * Math.Max(Math.Pow(byError[cell], 1.0 / order), Math.Pow(byDefect[cell], 1.0 / (degree + 1)));
    }

    /// <summary>The largest of the values in each cell, each on its unknown's scale, as a share of the largest of all.</summary>
    private static double[] Shares(double[] values, PointSet points, double[] knots, double[] scales)
    {
        double[] largest = [.. Enumerable.Repeat(double.Epsilon, knots.Length - 1)];
        for (int i = 0, cell = 0; i < points.Count; i++)
        {
            while (cell + 1 < largest.Length && points[i] - new Point(knots[cell + 1]) >= 0)
                cell++;
            for (int u = 0; u < scales.Length; u++)
            {
                if (scales[u] > 0)
                    largest[cell] = double.MaxNumber(largest[cell], Math.Abs(values[u * points.Count + i]) / scales[u]);
            }
        }

        double worst = largest.Max();
        return [.. largest.Select(value => value / worst)];
    }
}
