using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>A method on even cells, as in the paper. Newton converging is success; a bound costs a further solve.</summary>
internal sealed class FixedMesh
{
    private readonly Model model;
    private readonly SolveOptions options;
    private readonly Workspace workspace;
    private readonly double[] knots;
    private readonly Mesh mesh;
    private readonly Splines? splines;

    public FixedMesh(Model model, SolveOptions options, Workspace workspace)
    {
        (this.model, this.options, this.workspace) = (model, options, workspace);
        Projector? projector = options.Method.Projector;
        int order = options.Method.GaussPoints ?? (projector is null ? 8 : projector.Degree + 4);
        Workspace.Reserve(64.0 * Cells * order * model.Unknowns.Count);
        knots = Knots.Even(model.Domain.Start, model.Domain.End, Cells);
        if (!new Knots([knots]).AreDistinct)
            throw new SolveException(FailureReason.TooLarge, $"the ends of {Cells} cells on this interval are the same numbers. Try fewer cells.");
        mesh = Meshes.Even(model.Layout, knots, order);
        splines = projector is null ? null : new(projector, [knots], model.Layout);
    }

    private int Cells => options.Method.Cells!.Value;

    /// <summary>Where a start has to be given.</summary>
    private PointSet Nodes => splines?.Nodes ?? mesh.Nodes;

    public Result Solve()
    {
        options.Progress?.Report(new(model.Unknowns.Count * Nodes.Count, double.PositiveInfinity));
        (Approximation? answer, NewtonResult last) = From(Outset.Guess(model, mesh, Nodes, workspace));
        if (answer is null)
        {
            // The adaptive solver can march and follow a homotopy, and says why if there is no solution.
            Assessment rough = new Refinement(1e-4).Solve(model, Limited());
            (answer, last) = From(rough.System.Mesh.Read(rough.Solved.Root, Nodes));
        }

        if (answer is null)
        {
            throw last.Failure == FailureReason.NotFinite ? Diagnosis.Of(last, model)
                : new(FailureReason.NotConverged, $"Newton's method did not converge on {Cells} cells, though there is a solution. Try more cells.");
        }

        double[] quantities = Comparison.QuantitiesOf(answer, model, workspace);
        Comparison? comparison = options.EstimateError && Reference() is { } reference ? new(answer, quantities, reference, knots) : null;
        static double[] Unbounded(int count) => [.. Enumerable.Repeat(double.PositiveInfinity, count)];
        return new(
            model,
            options.Method,
            answer,
            comparison?.Bounds ?? Unbounded(model.Unknowns.Count),
            quantities,
            comparison?.QuantityBounds ?? Unbounded(quantities.Length),
            IsZero: Vectors.MaxAbs(last.Root) == 0,
            new(last.Root.Length, Cells, workspace.NewtonSteps));
    }

    private (Approximation? Answer, NewtonResult Result) From(double[] start)
    {
        if (splines is not null)
            return SplineSolver.Solve(options.Method, model, splines, mesh, start, workspace);
        NewtonResult result = Outset.FromGuess(model, new Nystrom(model, mesh, workspace), start, SplineSolver.Newton, workspace);
        return (result.Converged ? Approximation.Image(model, mesh, result.Root, workspace) : null, result);
    }

    private Assessment? Reference()
    {
        try
        {
            return Comparison.Reference(model, Limited(), 1e-13, 1e-11, 1e-8, 1e-4);
        }
        catch (SolveException)
        {
            return null;
        }
    }

    // The user chose the work on the fixed mesh, but not that of an adaptive solve beside it.
    private Workspace Limited() => Solver.WorkspaceFor(SolveOptions.MinTolerance, options.MaxThreads, workspace.Context.Cancellation);
}
