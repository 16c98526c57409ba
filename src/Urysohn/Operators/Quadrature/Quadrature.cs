namespace Urysohn.Operators;

/// <summary>The nodes from Start up to End.</summary>
internal readonly record struct NodeRange(int Start, int End)
{
    public int Count => End - Start;

    public NodeRange Within(NodeRange window) => new(Math.Max(Start, window.Start), Math.Min(End, window.End));
}

/// <summary>The targets from First up to End, which all use the same ranges of the mesh's own nodes.</summary>
internal readonly record struct TargetGroup(int First, int End, NodeRange[] Sources);

/// <summary>
/// The rule for one integral at a set of targets. Each target uses the mesh's own nodes on the panels where its integrand is
/// smooth, and <em>near points</em> of its own on the rest, at which the unknowns are read by interpolation.
/// </summary>
internal sealed class Quadrature(Mesh mesh, PointSet targets) : Rule(mesh, targets)
{
    /// <summary>In the order of the targets.</summary>
    public required List<TargetGroup> Groups { get; init; }

    /// <summary>Null if no target has near points.</summary>
    public NearField? Near { get; init; }

    public override Integrand Bind(Kernel kernel, Integration integration) => new PairIntegrand(kernel, this, integration);

    /// <summary>The index of the group that holds a target.</summary>
    public int GroupOf(int target)
    {
        int low = 0, high = Groups.Count - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Groups[middle].End <= target ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
