using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Sends a model to the method that the options ask for.</summary>
internal static class Solver
{
    /// <exception cref="SolveException">The equation was not solved.</exception>
    public static Result Solve(Model model, SolveOptions options, CancellationToken cancellation)
    {
        Method method = options.Method;
        Workspace workspace = WorkspaceFor(method.Cells is null ? options.Tolerance : 0, options.MaxThreads, cancellation);
        if (method.Cells is not null)
            return new FixedMesh(model, options, workspace).Solve();

        // Where the mesh is free, Gauss's rules beat every fixed order, on all kinds of equation.
        return method.Projector is null
            ? Result.Of(new Refinement(options.Tolerance, options.Progress).Solve(model, workspace))
            : SplineRefinement.Solve(model, options, workspace);
    }

    /// <summary>
    /// Compression may neglect a ten-thousandth of the tolerance, which leaves room for an equation that magnifies it.
    /// A tolerance of zero stands for a mesh that is given, on which the work has no limit.
    /// </summary>
    public static Workspace WorkspaceFor(double tolerance, int? threads, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new(threads ?? Environment.ProcessorCount, Math.Clamp(tolerance * 1e-4, 2e-16, 1e-10), isLimited: tolerance > 0, cancellation);
    }
}
