using Urysohn.Evaluation;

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

    /// <summary>Where the near points of each target start, and at the end their number. Empty if there are none.</summary>
    public int[] FirstNear { get; init; } = [];

    /// <summary>The strips of a frame that describe the near points: their targets, places and weights.</summary>
    public Strip[] NearFrame { get; init; } = [];

    /// <summary>The panel in which each near point lies.</summary>
    public int[] NearPanels { get; init; } = [];

    /// <summary>For each read of the integrand, where it falls at the near points.</summary>
    public Sampler[] Reads { get; init; } = [];

    /// <summary>Whether some piece has the mesh's near order, so that raising that order would improve the rule.</summary>
    public bool IsGraded { get; init; }

    public int NearCount => FirstNear.Length == 0 ? 0 : FirstNear[^1];

    public override Integrand Bind(Kernel kernel, Integration integration) => new PairIntegrand(kernel, this, integration);

    public bool IsGradedOn(int panel, int target) => IsGraded && NearPanels.AsSpan(FirstNear[target]..FirstNear[target + 1]).Contains(panel);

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

    /// <summary>A value for each target, repeated at each of its near points.</summary>
    public static Strip Repeat(Strip perTarget, int[] firstNear)
    {
        if (perTarget.IsUniform)
            return perTarget;
        double[] values = GC.AllocateUninitializedArray<double>(firstNear[^1]);
        for (int i = 0; i + 1 < firstNear.Length; i++)
            values.AsSpan(firstNear[i]..firstNear[i + 1]).Fill(perTarget.At(i));
        return values;
    }
}
