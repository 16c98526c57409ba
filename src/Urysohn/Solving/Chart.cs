using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>
/// The coordinates of a stretch of a branch: a mesh, and the model at the value of the parameter for which it was laid out.
/// At other values its nodes move with the breakpoints, so that a vector (x, λ) keeps its meaning.
/// </summary>
internal sealed record Chart(Model Model, Mesh Mesh)
{
    /// <summary>Whether the mesh can be stretched onto the breakpoints of another model.</summary>
    public bool Fits(Model other) =>
        other.Layout.Breakpoints.Length == Model.Layout.Breakpoints.Length && other.Domain.Direction == Model.Domain.Direction;

    /// <summary>The chart for another model: this mesh if it fits, and otherwise a first one.</summary>
    public Chart For(Model other, double tolerance) => new(other, Fits(other) ? StretchedTo(other) : FirstMesh.For(other, tolerance));

    /// <summary>The chart with its panels halved until there are this many nodes.</summary>
    public Chart WithAtLeast(int nodes) => Mesh.Size >= nodes ? this : new Chart(Model, Meshes.Halved(Mesh)).WithAtLeast(nodes);

    /// <summary>A vector (x, λ) of this chart, in another.</summary>
    public double[] Carry(double[] vector, Chart to)
    {
        if (to.Model.Unknowns.Count != Model.Unknowns.Count)
            throw new SolveException(FailureReason.NotConverged, $"the equation changes its form there.");
        if (Fits(to.Model))
            return Nystrom.Carry(vector, StretchedTo(to.Model), to.Mesh);

        // With other breakpoints, only the ends of the two domains correspond.
        (Domain own, Domain other) = (Model.Domain, to.Model.Domain);
        double Share(double s) => Math.Clamp((own.Direction == other.Direction ? s - other.Start : other.End - s) / other.Length, 0, 1);
        Point Counterpart(double s) => Model.Layout.Approach(Math.Min(own.Start + own.Length * Share(s), own.End), 1);
        Point[] places = Array.ConvertAll(to.Mesh.Nodes.Values, Counterpart);
        return [.. Mesh.Read(vector.AsSpan(..^1), PointSet.Of(places)), vector[^1]];
    }

    private Mesh StretchedTo(Model other) =>
        ReferenceEquals(other.Layout, Model.Layout) ? Mesh : Meshes.Stretched(Mesh, Model.Layout, other.Layout);
}
