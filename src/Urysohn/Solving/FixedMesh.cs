using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>A method on even cells, as in the paper. Newton converging is success; a bound costs a further solve.</summary>
internal static class FixedMesh
{
    public static Result Solve(Model model, SolveOptions options, Workspace workspace)
    {
        (Method method, Domain domain) = (options.Method, model.Domain);
        int cells = method.Cells!.Value, order = method.GaussPoints ?? method.Projector?.Degree + 4 ?? 8;
        Workspace.Reserve(64.0 * cells * order * model.Unknowns.Count);
        double[] knots = [.. Enumerable.Range(0, cells).Select(i => domain.Start + domain.Length * i / cells), domain.End];
        if (knots.Distinct().Count() <= cells)
            throw new SolveException(FailureReason.TooLarge, $"the interval is too short for {cells} cells: their ends are the same numbers. Try fewer cells.");

        Mesh mesh = Meshes.Even(model.Layout, knots, order);
        Splines? splines = method.Projector is null ? null : new(method.Projector, [knots], model.Layout);
        PointSet nodes = splines?.Nodes ?? mesh.Nodes;
        (Approximation? Answer, NewtonResult Result) From(double[] start)
        {
            if (splines is not null)
                return SplineSolver.Solve(method, model, splines, mesh, start, workspace);
            NewtonResult result = Outset.FromGuess(model, new Nystrom(model, mesh, workspace), start, SplineSolver.Newton, workspace);
            return (result.Converged ? Approximation.Image(model, mesh, result.Root, workspace) : null, result);
        }

        Workspace Limited() => Solver.WorkspaceFor(SolveOptions.MinTolerance, options.MaxThreads, workspace.Context.Cancellation);
        options.Progress?.Report(new(model.Unknowns.Count * nodes.Count, double.PositiveInfinity));
        (Approximation? answer, NewtonResult last) = From(Outset.Guess(model, mesh, nodes, workspace));
        if (answer is null)
        {
            // The adaptive solver can march and follow a homotopy, and says why if there is no solution.
            Assessment rough = new Refinement(1e-4).Solve(model, Limited());
            (answer, last) = From(rough.System.Mesh.Read(rough.Solved.Root, nodes));
            if (answer is null)
                throw last.Failure == FailureReason.NotFinite ? Diagnosis.Of(last, model) : new(FailureReason.NotConverged, $"Newton's method did not converge on {cells} cells, though the equation has a solution. Try more cells.");
        }

        Counters counters = new(last.Root.Length, cells, workspace.NewtonSteps);
        double[] quantities = Comparison.QuantitiesOf(answer, model, workspace);
        Comparison? comparison = options.EstimateError && ReferenceIfAny(model, Limited()) is { } reference ? new(answer, quantities, reference, knots) : null;
        static double[] Unbounded(int count) => [.. Enumerable.Repeat(double.PositiveInfinity, count)];
        return new(model, method, answer, comparison?.Bounds ?? Unbounded(model.Unknowns.Count), quantities, comparison?.QuantityBounds ?? Unbounded(quantities.Length), Vectors.MaxAbs(last.Root) == 0, counters);
    }

    private static Assessment? ReferenceIfAny(Model model, Workspace workspace)
    {
        try
        {
            return Comparison.Reference(model, workspace, 1e-13, 1e-11, 1e-8, 1e-4);
        }
        catch (SolveException)
        {
            return null;
        }
    }
}
