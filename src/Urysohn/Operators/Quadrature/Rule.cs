namespace Urysohn.Operators;

/// <summary>How one integral is taken at a set of targets, from functions on a mesh.</summary>
internal abstract class Rule(Mesh mesh, PointSet targets)
{
    public Mesh Mesh { get; } = mesh;

    public PointSet Targets { get; } = targets;

    /// <summary>One of the integral's kernels on this rule, at the values of the unknowns that the integration holds.</summary>
    public abstract Integrand Bind(Kernel kernel, Integration integration);
}
