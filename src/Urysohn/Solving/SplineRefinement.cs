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
        (Method method, double tolerance) = (options.Method, options.Tolerance);
        Assessment reference = Comparison.Reference(model, workspace, tolerance / 50, tolerance / 8, tolerance);
        Mesh resolving = reference.System.Mesh;
        int degree = method.Projector!.Degree, cells = Math.Max(4, degree + 1);
        double[] breaks = [.. model.Layout.Breakpoints.Select(point => point.At)];
        double[][] stretches = [.. breaks.Zip(breaks.Skip(1), (a, b) => Enumerable.Range(0, cells).Select(i => a + (b - a) * i / cells).Append(b).ToArray())];

        double best = double.PositiveInfinity;
        for (int round = 0, stalls = 0; ; round++)
        {
            double[] knots = [.. stretches.SelectMany(stretch => stretch).Distinct()];
            if (round == MostRounds || stalls == MostStalls || knots.Length > Method.MaxCells || workspace.Context.Work > Workspace.MostWork / 8 || knots.Length <= stretches.Sum(stretch => stretch.Length - 1))
                throw new SolveException(FailureReason.ToleranceNotMet, $"the tolerance {tolerance:0.#e+0} is out of reach of the method {method}; the best relative error reached was {best:0.0e+0}. Try a looser tolerance, another degree, or the method auto.");

            Splines splines = new(method.Projector, stretches, model.Layout);
            double[] start = resolving.Read(reference.Solved.Root, splines.Nodes);
            (Approximation? answer, NewtonResult last) = SplineSolver.Solve(method, model, splines, Meshes.Cut(resolving, knots, degree + 3), start, workspace);
            if (answer is null)
            {
                (stretches, stalls) = (Split(stretches, _ => 2), round > 4 ? stalls + 1 : stalls);
                continue;
            }

            double[] quantities = Comparison.QuantitiesOf(answer, model, workspace);
            Comparison comparison = new(answer, quantities, reference, knots);
            options.Progress?.Report(new(last.Root.Length, comparison.Relative));
            if (comparison.Relative <= tolerance)
                return new(model, method, answer, comparison.Bounds, quantities, comparison.QuantityBounds, Result.Of(reference).IsZero, new(last.Root.Length, knots.Length - 1, workspace.NewtonSteps));
            (stalls, best) = (comparison.Relative < 0.8 * best ? 0 : comparison.Relative < 0.01 ? stalls + 1 : stalls, Math.Min(best, comparison.Relative));

            // The error may show far from its cause, so cells are judged by how well π holds the solution there, too.
            double[] errors = ByCell(comparison.Differences, comparison.Points, knots, reference.Scales);
            double[] defects = ByCell(splines.At(comparison.Points)(splines.Project(start)).Plus(-1, comparison.Exact), comparison.Points, knots, reference.Scales);
            double order = method.Name == Method.Modified().Name ? 2 * degree + 2 : degree + 1, excess = Math.Min(1e12, 2 * comparison.Relative / tolerance), worstError = errors.Max(), worstDefect = defects.Max();
            stretches = Split(stretches, cell => Math.Max(Math.Pow(excess * errors[cell] / worstError, 1 / order), Math.Pow(excess, 1 / order) * Math.Pow(defects[cell] / worstDefect, 1.0 / (degree + 1))));
        }
    }

    /// <summary>The largest of the values in each cell, relative to their unknowns' scales.</summary>
    private static double[] ByCell(double[] values, PointSet points, double[] knots, double[] scales)
    {
        double[] largest = [.. Enumerable.Repeat(double.Epsilon, knots.Length - 1)];
        for (int i = 0, cell = 0; i < points.Count; i++)
        {
            while (cell + 1 < largest.Length && points[i] - new Point(knots[cell + 1]) >= 0)
                cell++;
            for (int u = 0; u * points.Count < values.Length; u++)
                largest[cell] = scales[u] > 0 ? double.MaxNumber(largest[cell], Math.Abs(values[u * points.Count + i]) / scales[u]) : largest[cell];
        }

        return largest;
    }

    /// <summary>Cuts each cell into up to eight, as it asks, and so that neighbours differ by no more than a factor of two.</summary>
    private static double[][] Split(double[][] stretches, Func<int, double> parts)
    {
        int cell = 0;
        return [.. stretches.Select(knots =>
        {
            double[] lengths = [.. knots.Zip(knots.Skip(1), (a, b) => (b - a) / Math.Pow(2, Math.Clamp(Math.Ceiling(Math.Log2(parts(cell++))), 0, 3)))];
            List<double> result = [.. Enumerable.Range(0, lengths.Length).SelectMany(i =>
                Enumerable.Range(0, (int)Math.Round((knots[i + 1] - knots[i]) / lengths[i])).Select(j => knots[i] + j * lengths[i])), knots[^1]];
            for (int count = 0; count != result.Count;)
            {
                List<double> old = result;
                double Length(int i) => i < 0 || i + 1 >= old.Count ? double.PositiveInfinity : old[i + 1] - old[i];
                (count, result) = (old.Count, [.. old.SelectMany((knot, i) =>
                    i + 1 < old.Count && Length(i) > 2.5 * Math.Min(Length(i - 1), Length(i + 1)) && Length(i) > 1e-14 * Math.Abs(knot) ? [knot, knot + Length(i) / 2] : new[] { knot })]);
            }

            return result.ToArray();
        })];
    }
}
