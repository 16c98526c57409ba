using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>Nyström's method: G(s, x(s), ∫…) = 0 at each node of the quadrature, for the values of x at those nodes.</summary>
internal sealed class Nystrom : INonlinearSystem
{
    private readonly Discretisation equations;
    private readonly double[] history;

    public Nystrom(Model model, Mesh mesh, Workspace workspace, Border? border = null)
        : this(new Discretisation(model, model.Equations, mesh, 0, workspace), []) => Border = border?.On(mesh);

    /// <param name="equations">Equations at the mesh's nodes from some node on.</param>
    /// <param name="history">The unknowns on the whole mesh, if the nodes before that one hold values that are known.</param>
    public Nystrom(Discretisation equations, double[] history) => (this.equations, this.history) = (equations, history);

    public Model Model => equations.Model;

    public Mesh Mesh => equations.Mesh;

    public Workspace Workspace => equations.Workspace;

    public Border? Border { get; }

    public Blocks Blocks => new(Model.Unknowns.Count, equations.Targets.Count, Border?.Scale);

    public double JacobianCost => NystromIterate.IsFactored(this) ? 2.5 + Math.Min(Blocks.Size, 400) / 15.0 : 1.5;

    /// <summary>The values of the free parameters, if not the model's.</summary>
    public double[]? Parameters { get; init; }

    /// <summary>A vector on one mesh, on another. A parameter at its end stays.</summary>
    public static double[] Carry(double[] vector, Mesh from, Mesh to) =>
        from == to ? vector
        : vector.Length % from.Size == 0 ? from.Read(vector, to.Nodes)
        : [.. from.Read(vector.AsSpan(..^1), to.Nodes), vector[^1]];

    public Nystrom On(Mesh mesh) => new(Model, mesh, Workspace, Border);

    /// <summary>The mesh as it lies in a model whose breakpoints the parameter has moved.</summary>
    public Mesh MeshFor(Model moved) => ReferenceEquals(moved.Layout, Model.Layout) ? Mesh : Meshes.Stretched(Mesh, Model.Layout, moved.Layout);

    Iterate INonlinearSystem.Evaluate(double[] c) => Evaluate(c);

    public NystromIterate Evaluate(double[] c)
    {
        if (Border is null)
        {
            Snapshot snapshot = equations.Evaluate(Whole(c, history), parameters: Parameters);
            return new(this, c, snapshot.Values, snapshot);
        }

        Snapshot at = At(c[..^1], c[^1]);
        return new(this, c, [.. at.Values, Vectors.Dot(Border.Row, c.Plus(-1, Border.Through))], at);
    }

    /// <summary>The equations of a bordered system at a value of its parameter. If that moves the breakpoints, the mesh follows.</summary>
    public Snapshot At(double[] x, double parameter)
    {
        Model moved = Border!.ModelAt(parameter);
        if (ReferenceEquals(moved.Layout, Model.Layout))
            return equations.Evaluate(x, parameters: moved.Parameters);
        static (int, int, int) Outline(Model model) => (model.Layout.Breakpoints.Length, model.Unknowns.Count, model.Domain.Direction);
        if (Outline(moved) != Outline(Model))
            throw new SolveException(FailureReason.NotConverged, $"a kink or a limit enters or leaves the domain near the value {parameter:G6}.");
        return new Discretisation(moved, moved.Equations, MeshFor(moved), 0, Workspace).Evaluate(x);
    }

    /// <summary>The unknowns on the whole mesh: <paramref name="c"/> at the targets, and <paramref name="before"/>, or zero, before them.</summary>
    public double[] Whole(double[] c, double[]? before = null)
    {
        int first = equations.FirstNode!.Value, count = equations.Targets.Count;
        if (first == 0)
            return c;
        double[] x = before is null ? new double[Blocks.Unknowns * Mesh.Size] : [.. before];
        for (int u = 0; u < Blocks.Unknowns; u++)
            Array.Copy(c, u * count, x, u * Mesh.Size + first, count);
        return x;
    }
}
