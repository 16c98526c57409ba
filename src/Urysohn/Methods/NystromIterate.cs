using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>Nyström's equations at one vector, and the choice of how to solve with their Jacobian.</summary>
internal sealed record NystromIterate(Nystrom System, double[] Vector, double[] Residual, Snapshot Snapshot) : Iterate(Vector, Residual, Snapshot)
{
    /// <summary>Beyond this size GMRES is tried first, wherever its residual tells its error.</summary>
    private const int MostFactored = 1200;

    /// <summary>Up to this size a stored matrix beats evaluating a costly kernel at each product.</summary>
    private const int MostStored = 2500;

    /// <summary>Up to this size elimination is the last resort when GMRES is slow.</summary>
    private const int MostEliminated = 6000;

    public override bool IsAtRounding => Enumerable.Range(0, Blocks.Unknowns)
        .All(u => Vectors.MaxAbs(Residual.AsSpan(Blocks[u])) <= 4 * Vectors.MaxAbs(Snapshot.Noise.AsSpan(Blocks[u])));

    public double[] Scales => field ??= Blocks.Count == 1 ? [1] : Blocks.Scales(Vector, Pointwise(Residual));

    private Blocks Blocks => System.Blocks;

    /// <summary>∂G/∂λ, by differences: the parameter may stand anywhere, in a limit too.</summary>
    private double[] ByParameter => field ??= Difference();

    /// <summary>Whether the Jacobian is factored, whole or by windows. Near a fold GMRES would be slow, so borders factor more.</summary>
    public static bool IsFactored(Nystrom system) => system.Border is not null
        ? system.Blocks.Size <= MostFactored
        : system.Model.Traits.IsCausal || system.Blocks.Size <= (system.Model.Traits.HasLowRank ? 32 : 320);

    public override Inverse Linearise()
    {
        int size = Blocks.Size;
        bool marches = System.Model.Traits.IsCausal && size > (System.Border is null ? 128 : 256);
        if (marches && !(size > MostFactored && Snapshot.Jacobian.IsContraction(Scales)))
        {
            ForwardSubstitution substitution = new(Snapshot.Jacobian, Scales[..Blocks.Unknowns]);
            Inverse marching = (rightSide, _) => substitution.Solve(rightSide);
            return System.Border?.Around(marching, ByParameter) ?? marching;
        }

        return IsFactored(System) && size <= MostFactored ? Inverses.Direct(Assemble(), Blocks, Scales, System.Workspace) : Iterative(size);
    }

    /// <summary>The Jacobian times a vector.</summary>
    public double[] Apply(double[] v) => System.Border is null
        ? Snapshot.Jacobian.Apply(System.Whole(v))
        : [.. Snapshot.Jacobian.Apply(v).Plus(v[^1], ByParameter), Vectors.Dot(System.Border.Row, v)];

    /// <summary>The change of the unknowns that would remove a residual if the integrals stood still.</summary>
    public double[] Pointwise(double[] residual) => System.Border is null
        ? Snapshot.Jacobian.Pointwise.Apply(residual)
        : [.. Snapshot.Jacobian.Pointwise.Apply(residual), residual[^1] * System.Border.Scale];

    public double[] Assemble()
    {
        int size = Blocks.Size;
        NodeRange nodes = new(Snapshot.Source.FirstNode!.Value, System.Mesh.Size);
        double[] matrix = Snapshot.Jacobian.Assemble(0, Snapshot.Count, nodes, Blocks.Count - Blocks.Unknowns);
        for (int i = 0; System.Border is not null && i < size - 1; i++)
            matrix[i * size + size - 1] = ByParameter[i];
        System.Border?.Row.CopyTo(matrix, (size - 1) * size);
        return matrix;
    }

    private double[] Difference() => System.Border!.Derivative(parameter => System.At(Snapshot.X, parameter).Values, Vector[^1], Snapshot);

    private Inverse Iterative(int size)
    {
        Workspace workspace = System.Workspace;
        double[]? matrix = size <= MostStored && Snapshot.IsCostly ? Assemble() : null;
        double[] Stored(double[] v)
        {
            double[] product = new double[size];
            long work = (long)size * size / 2;
            workspace.Context.Spend(work);
            workspace.For(0, size, work, (from, to) => Vectors.Multiply(matrix.AsSpan(from * size), v, product.AsSpan(from..to)));
            return product;
        }

        // GMRES may take about as long as the elimination would.
        Func<Inverse>? elimination = size > MostEliminated ? null : () => Inverses.Direct(matrix ?? Assemble(), Blocks, Scales, workspace);
        int patience = elimination is null ? 400 : 20 + size / 30;
        return Inverses.Iterative(matrix is null ? Apply : Stored, Pointwise, Blocks, Scales, patience, elimination, workspace);
    }
}
