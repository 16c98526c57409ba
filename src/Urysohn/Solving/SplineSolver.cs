using Urysohn.Methods;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Runs a projection method on given splines.</summary>
internal static class SplineSolver
{
    /// <summary>These methods are run to see their own errors, so Newton leaves none.</summary>
    public static Newton Newton { get; } = new(2e-16);

    /// <summary>The answer, or else how Newton failed. Collocation comes first: it is cheap, and the modified method starts from it.</summary>
    /// <param name="method">The method.</param>
    /// <param name="model">The model.</param>
    /// <param name="splines">The splines.</param>
    /// <param name="mesh">The quadrature.</param>
    /// <param name="start">Where to start, at the nodes of the splines.</param>
    /// <param name="workspace">The solve's workspace.</param>
    public static (Approximation? Answer, NewtonResult Result) Solve(
        Method method, Model model, Splines splines, Mesh mesh, double[] start, Workspace workspace)
    {
        bool isModified = method.Name == Method.Modified().Name;
        SplineMethod system = new Collocation(model, splines, mesh, workspace, isIterated: method.Name == Method.Iterated().Name);
        NewtonResult result = Outset.FromGuess(model, system, splines.Project(start), isModified ? new Newton(1e-6) : Newton, workspace);
        if (isModified)
        {
            system = new Modified(model, splines, mesh, workspace);
            result = Newton.Solve(system, result.Converged ? result.Root : splines.Project(start), workspace);
        }

        return (result.Converged ? system.Answer(result.Root) : null, result);
    }
}
