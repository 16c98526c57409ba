using Urysohn.Methods;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>What a solve found, in the solver's terms.</summary>
/// <param name="Model">The model that was solved.</param>
/// <param name="Method">The method that was used.</param>
/// <param name="Answer">The unknowns.</param>
/// <param name="Bounds">A bound on the error of each unknown; +∞ where there is none.</param>
/// <param name="Quantities">The quantities.</param>
/// <param name="QuantityBounds">A bound for each of them.</param>
/// <param name="IsZero">Whether every unknown is zero.</param>
/// <param name="Counters">The work.</param>
internal sealed record Result(
    Model Model,
    Method Method,
    Approximation Answer,
    double[] Bounds,
    double[] Quantities,
    double[] QuantityBounds,
    bool IsZero,
    Counters Counters)
{
    public static Result Of(Assessment assessment)
    {
        (Nystrom system, Snapshot check) = (assessment.System, assessment.Correction.Check.Snapshot);
        (Model model, Mesh mesh, double[] x) = (system.Model, system.Mesh, assessment.Solved.Root);
        if (system.Border is not null)
        {
            (model, x) = (check.Source.Model with { Parameters = check.Parameters }, x[..^1]);
            mesh = system.MeshFor(model);
        }

        return new(
            model,
            Method.Nystrom(),
            Approximation.Interpolant(mesh, x),
            assessment.Bounds,
            assessment.Quantities?.Values ?? [],
            assessment.Quantities?.Bounds ?? [],
            !assessment.IsZero.AsSpan(0, model.Unknowns.Count).Contains(false),
            new(x.Length, mesh.Panels.Length, system.Workspace.NewtonSteps));
    }
}
