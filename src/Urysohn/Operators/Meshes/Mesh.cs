using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>The part of a mesh that says how good the rules are that targets have of their own.</summary>
/// <param name="Order">The Gauss points on each piece of a graded rule.</param>
/// <param name="AtEveryScale">
/// Whether each target among logarithmic panels gets a rule on its own scale. Kernels like s/(s² + t²) need that, since they
/// look the same at every distance from the breakpoint.
/// </param>
internal readonly record struct NearRules(int Order, bool AtEveryScale = false)
{
    public NearRules Raised() => this with { Order = Math.Min(48, Order + 4) };
}

/// <summary>
/// Panels that cover an interval. A function on a mesh is its values at the Gauss nodes of the panels; a system is the
/// values of its first unknown, then those of its second, and so on.
/// </summary>
internal sealed class Mesh
{
    private readonly int[] firstNodes;

    /// <param name="panels">From left to right.</param>
    /// <param name="near">How good the rules are that targets have of their own.</param>
    public Mesh(Panel[] panels, NearRules near)
    {
        (Panels, Near) = (panels, near);
        firstNodes = new int[panels.Length + 1];
        double count = 0;
        for (int p = 0; p < panels.Length; p++)
        {
            firstNodes[p + 1] = (int)(count += panels[p].Order);
            LongestPanel = Math.Max(LongestPanel, panels[p].Length);
        }

        Workspace.Reserve(64 * count); // a solve keeps about that many vectors
        (Nodes, Weights) = (new(new double[Size], new double[Size], new double[Size]), new double[Size]);
        for (int p = 0; p < panels.Length; p++)
        {
            Range nodes = NodesOf(p);
            panels[p].Place(Nodes.Offsets.AsSpan(nodes), Weights.AsSpan(nodes));
            Nodes.Anchors.AsSpan(nodes).Fill(panels[p].Anchor);
            Elementwise.Affine(Nodes.Offsets.AsSpan(nodes), 1, panels[p].Anchor, Nodes.Values.AsSpan(nodes));
        }
    }

    public Panel[] Panels { get; }

    public NearRules Near { get; }

    public PointSet Nodes { get; }

    public double[] Weights { get; }

    public double LongestPanel { get; }

    /// <summary>The number of nodes.</summary>
    public int Size => firstNodes[^1];

    /// <summary>The index of a panel's first node; one past the last panel gives <see cref="Size"/>.</summary>
    public int FirstNode(int panel) => firstNodes[panel];

    public Range NodesOf(int panel) => firstNodes[panel]..firstNodes[panel + 1];

    public int PanelOfNode(int node) => Array.BinarySearch(firstNodes, node) is var found && found >= 0 ? found : ~found - 1;

    /// <summary>
    /// The last panel that starts at or before the point, or the first. It is found at once if it is <paramref name="hint"/>.
    /// </summary>
    public int Locate(Point point, int hint = 0)
    {
        if (point - Panels[hint].Start >= 0 && Panels[hint].End - point > 0)
            return hint;
        int low = 0, high = Panels.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = point - Panels[middle].Start >= 0 ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>The Chebyshev coefficients, on one panel, of the function with these values at all nodes.</summary>
    public void Expand(ReadOnlySpan<double> values, int panel, Span<double> coefficients)
    {
        // Around a value of the function, so that rounding is relative to its variation and a constant stays one.
        ReadOnlySpan<double> own = values[NodesOf(panel)];
        Span<double> variation = stackalloc double[own.Length];
        double level = own[own.Length / 2];
        Elementwise.Affine(own, 1, -level, variation);
        Vectors.Multiply(GaussRule.Of(own.Length).ToChebyshev, variation, coefficients[..own.Length]);
        coefficients[0] += level;
    }

    /// <summary>The functions of a system on this mesh, at other points.</summary>
    public double[] Read(ReadOnlySpan<double> x, PointSet points) => Sampler.At(this, points).ReadAll(x);
}
