using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>
/// A sum over near points of (a value)·x, as weights on the nodes that x is interpolated from: for each target of a batch,
/// a run of weights for each panel that it reads.
/// </summary>
internal sealed class NearWeights
{
    private readonly List<(int Target, NodeRange Nodes, int Start)> runs = [];
    private readonly double[] weights;

    public NearWeights(NearPoints points, Sampler read, double[] values, Mesh mesh)
    {
        List<(int First, int Count)> stretches = [];
        int count = 0;
        for (int target = points.FirstTarget; target < points.EndTarget; target++)
        {
            (int at, int left) = points.Of(target).GetOffsetAndLength(points.Count);
            for (int length; left > 0; at += length, left -= length)
            {
                int panel = read.Panels[at];
                length = Sampler.RunLength(read.Panels.AsSpan(at, left));
                if (panel == Sampler.Outside)
                    continue;
                runs.Add((target, new(mesh.FirstNode(panel), mesh.FirstNode(panel + 1)), count));
                stretches.Add((at, length));
                count += mesh.Panels[panel].Order;
            }
        }

        weights = new double[count];
        foreach (((_, NodeRange nodes, int start), (int first, int length)) in runs.Zip(stretches))
            read.AddWeights(first, values.AsSpan(first, length), 1, weights.AsSpan(start, nodes.Count), nodes.Start);
    }

    /// <summary>Adds the sums for a function that is zero outside its support, at the targets from <paramref name="from"/> on.</summary>
    public void Apply(ReadOnlySpan<double> x, NodeRange support, int from, Span<double> sums)
    {
        foreach ((int target, NodeRange nodes, int start) in runs)
        {
            if ((uint)(target - from) < (uint)sums.Length && nodes.Within(support).Count > 0)
                sums[target - from] += Vectors.Dot(weights.AsSpan(start, nodes.Count), x[nodes.Start..]);
        }
    }

    /// <summary>
    /// Adds the weights, times a factor for each target, to the rows of a matrix whose columns are the nodes of a window.
    /// </summary>
    public void AddTo(int from, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride)
    {
        foreach ((int target, NodeRange nodes, int start) in runs)
        {
            if ((uint)(target - from) < (uint)factors.Length && nodes.Within(window).Count > 0)
            {
                Span<double> row = matrix.Slice((target - from) * stride + nodes.Start - window.Start, nodes.Count);
                Vectors.AddScaled(row, factors[target - from], weights.AsSpan(start));
            }
        }
    }
}
