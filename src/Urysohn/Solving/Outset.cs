using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Finds a first solution on a mesh, from the guess alone.</summary>
internal static class Outset
{
    /// <summary>The guess, or the equation solved with its integrals set to zero; NaN where that has no solution.</summary>
    public static double[] Guess(Model model, Mesh mesh, PointSet points, Workspace workspace)
    {
        if (model.Seed is { } seed)
            return seed(points);
        FixedPointMap start = new(new Discretisation(model, model.Start, mesh, points, workspace));
        double[] from = new double[model.Unknowns.Count * points.Count], guess = start.Apply([], from).Values;
        if (guess.IsFinite() || model.Start.IsExplicit)
            return guess;
        Array.Fill(from, 1);
        return start.Apply([], from).Values;
    }

    /// <summary>
    /// Newton from the guess. Where the equation cannot be evaluated at the default guess, as with x/∫x or log x at zero,
    /// a constant stands in.
    /// </summary>
    public static NewtonResult FromGuess(Model model, INonlinearSystem system, double[] guess, Newton newton, Workspace workspace)
    {
        NewtonResult? first = null;
        foreach (double? constant in (ReadOnlySpan<double?>)[null, 1, 0.5, -1])
        {
            double[] start = guess;
            if (constant is double value)
            {
                start = [.. guess];
                for (int u = 0; u < model.Unknowns.Count; u++)
                {
                    if (model.Unknowns[u].Guess is null)
                        start.AsSpan(system.Blocks[u]).Fill(value);
                }
            }
            else if (!guess.IsFinite() && model.Unknowns.All(unknown => unknown.Guess is null))
            {
                continue;
            }

            NewtonResult result = newton.Solve(system, start, workspace);
            if (result.Inverse is not null)
                return result;
            first ??= result;
        }

        return first!;
    }

    /// <summary>Marches if it can. Otherwise it tries Newton, then a homotopy, and then both on finer meshes.</summary>
    /// <exception cref="SolveException">None of that found a solution.</exception>
    public static (Nystrom System, NewtonResult Result) Solve(Nystrom system, Newton newton)
    {
        (Model model, Workspace workspace) = (system.Model, system.Workspace);
        if (model.Traits.IsCausal)
            return Marching.Solve(system, newton);

        NewtonResult? first = null;
        for (int attempt = 0; ; attempt++)
        {
            double[] guess = Guess(model, system.Mesh, system.Mesh.Nodes, workspace);
            NewtonResult result = FromGuess(model, system, attempt == 0 ? Broyden.Approach(system, guess) : guess, newton, workspace);
            if (result.Converged)
                return (system, result);
            if (!model.Traits.IsLinear && guess.IsFinite() && Homotopy(system, guess, newton) is { } found)
                return (system, found);
            first ??= result;
            // A feature that moves with the solution may have to be resolved everywhere before Newton can follow it.
            if (attempt == (model.Terms.Any(term => term?.Watch is not null) ? 6 : 2) || system.Blocks.Size > 600)
                throw Diagnosis.Of(first, model);
            system = system.On(Retry(system, result));
        }
    }

    /// <summary>A mesh to try after a failure. A polynomial may undershoot where x vanishes at an end; graded panels do not.</summary>
    public static Mesh Retry(Nystrom system, NewtonResult failed)
    {
        Mesh halved = Meshes.Halved(system.Mesh);
        return failed.Failure != FailureReason.NotFinite ? halved
            : new([.. Meshes.Graded(halved.Panels, system.Model.Layout, 20, _ => true)], halved.Near);
    }

    /// <summary>Follows the solution from the guess while the integrals are turned up from nothing.</summary>
    private static NewtonResult? Homotopy(Nystrom system, double[] guess, Newton newton)
    {
        Model model = system.Model;
        Discretisation equations = new(model, model.Homotopy.Value, system.Mesh, 0, system.Workspace);
        Newton corrector = new(1e-4, MostJacobians: 6, LeastDamping: 0.1);
        (double[] x, double strength, double step) = (guess, 0, 0.25);
        for (int tries = 0; strength < 1; tries++)
        {
            if (tries == 150 || step < 1e-3 * strength + 1e-14 || system.Workspace.Context.Work > Workspace.MostWork / 8)
                return null;
            double next = Math.Min(1, strength + step);
            NewtonResult result = corrector.Solve(new Nystrom(equations, []) { Parameters = [.. model.Parameters[..^1], next] }, x, system.Workspace);
            (x, strength, step) = result.Converged ? (result.Root, next, 2 * step) : (x, strength, step / 4);
        }

        return newton.Solve(system, x, system.Workspace) is { Converged: true } last ? last : null;
    }
}
