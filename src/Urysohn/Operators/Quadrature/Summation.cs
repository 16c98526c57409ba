using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>
/// Σⱼ wⱼ·k(sᵢ, tⱼ) over the nodes of a mesh, in O(N log N) where the kernel has low rank. The targets are halved again and
/// again. What a cluster of them feels from sources that are far enough is smooth in s, so it is computed at a few proxy
/// points and interpolated; its Chebyshev coefficients say whether that held, and what was neglected. Only s is
/// interpolated, so the kernel may depend on x(t) in any way.
/// </summary>
internal sealed class Summation
{
    /// <summary>Below this many pairs, the bookkeeping would cost more than it saves.</summary>
    private const long FewestPairs = 40_000;

    /// <summary>On a cluster shorter than this share of its distance from zero, rounding would move the proxies too far.</summary>
    private const double ShortestCluster = 1e-6;

    /// <summary>A size needs no more than a digit, which this many Chebyshev coefficients give.</summary>
    private const int TermsOfSize = 6;

    private readonly PairIntegrand integrand;
    private readonly Strip weights;
    private readonly EvaluationContext context;
    private readonly GaussRule proxies;
    private readonly double accuracy;
    private readonly int origin;

    /// <summary>Takes the sums at the targets from <paramref name="from"/> up to <paramref name="to"/>.</summary>
    public Summation(
        PairIntegrand integrand,
        Strip weights,
        NodeRange sources,
        int from,
        int to,
        double accuracy,
        Workspace workspace,
        bool wantsSizes = true)
    {
        this.integrand = integrand;
        this.weights = weights;
        this.accuracy = accuracy;
        origin = from;
        context = workspace.Context;
        Values = new double[to - from];
        Magnitudes = wantsSizes ? new double[to - from] : null;

        // A source one cluster length away gives the factor 3 + √8 for each proxy.
        proxies = GaussRule.Of(accuracy < 1e-13 ? 24 : accuracy < 1e-10 ? 20 : accuracy < 1e-4 ? 16 : 8);
        Cluster root = new(from, to, sources);
        if (root.Pairs < FewestPairs)
            AddDirectly(root, Values, Magnitudes);
        else
            SumInParts(root, workspace);
    }

    public double[] Values { get; }

    /// <summary>Σⱼ |wⱼ·k|, if it is wanted.</summary>
    public double[]? Magnitudes { get; }

    public double[]? Neglected { get; private set; }

    private Quadrature Rule => integrand.Rule;

    private void SumInParts(Cluster root, Workspace workspace)
    {
        // A solve takes several sums, and without calm stretches each is the whole double loop.
        double length = Rule.Targets.Values[root.End - 1] - Rule.Targets.Values[root.First];
        if (root.Count * integrand.Term.Shape.CalmLength < 3 * proxies.Order * length)
            context.Expect(4.0 * root.Pairs * integrand.Term.Cost);

        Neglected = Magnitudes is null ? null : new double[root.Count];
        List<Cluster> clusters = [root];
        for (int parts = 1; parts < workspace.Parts(clusters.Sum(cluster => cluster.Pairs)); parts *= 2)
            clusters = [.. clusters.SelectMany(cluster => Reduce(cluster) is { Sources.Count: > 0 } rest ? rest.Halves() : [])];
        workspace.For(0, clusters.Count, clusters.Sum(cluster => cluster.Pairs), (first, end) => clusters[first..end].ForEach(Descend));
    }

    private bool MayCompress(Cluster cluster) =>
        integrand.Term.Shape.CalmLength > 0 && cluster.Count >= 3 * proxies.Order && cluster.Pairs >= FewestPairs / 2;

    private void Descend(Cluster cluster)
    {
        if (!MayCompress(cluster))
        {
            int first = cluster.First - origin;
            AddDirectly(cluster, Values.AsSpan(first), Magnitudes is null ? [] : Magnitudes.AsSpan(first));
            return;
        }

        foreach (Cluster half in Reduce(cluster).Halves())
            Descend(half);
    }

    /// <summary>Interpolates what can be, and returns the cluster with the sources that are left.</summary>
    private Cluster Reduce(Cluster cluster)
    {
        if (!MayCompress(cluster))
            return cluster;
        context.Cancellation.ThrowIfCancellationRequested();
        (NodeRange window, int sharedUpTo, int sharedFrom) = Shared(cluster);
        cluster = cluster with { Sources = window };
        double low = Rule.Targets.Values[cluster.First], high = Rule.Targets.Values[cluster.End - 1], length = high - low;
        KernelShape shape = integrand.Term.Shape;
        if (window.Count <= 0 || length > shape.CalmLength || !(length > ShortestCluster * Math.Max(Math.Abs(low), Math.Abs(high))))
            return cluster;

        // What not all targets share is left to the halves; so are, for a rough kernel, the sources within one length.
        int start = sharedUpTo, end = sharedFrom;
        if (shape.IsRoughNearDiagonal)
        {
            start = Math.Clamp(NodesBelow(low - length), window.Start, sharedUpTo);
            end = Math.Clamp(NodesBelow(high + length), sharedFrom, window.End);
        }

        NodeRange rest = new(start, Math.Max(start, end));
        bool isWorthIt = window.Count - rest.Count >= proxies.Order;
        return isWorthIt && TryInterpolate(cluster, rest, low, high) ? cluster with { Sources = rest } : cluster;
    }

    /// <summary>The sources that some target of the cluster uses, and how far from each end of them all of its targets do.</summary>
    private (NodeRange Window, int SharedUpTo, int SharedFrom) Shared(Cluster cluster)
    {
        int firstGroup = Rule.GroupOf(cluster.First), lastGroup = Rule.GroupOf(cluster.End - 1), start = int.MaxValue, end = 0;
        for (int g = firstGroup; g <= lastGroup; g++)
        {
            if (Rule.Groups[g].Sources is { Length: > 0 } ranges)
                (start, end) = (Math.Min(start, ranges[0].Start), Math.Max(end, ranges[^1].End));
        }

        NodeRange window = end == 0 ? default : cluster.Sources.Within(new(start, end));
        (int upTo, int from) = (window.End, window.Start);
        for (int g = firstGroup; g <= lastGroup; g++)
        {
            (int ownUpTo, int ownFrom) = (window.Start, window.End);
            foreach (NodeRange range in Rule.Groups[g].Sources)
            {
                if (range.Start <= window.Start && range.End > window.Start)
                    ownUpTo = range.End;
                if (range.Start < window.End && range.End >= window.End)
                    ownFrom = range.Start;
            }

            (upTo, from) = (Math.Min(upTo, ownUpTo), Math.Max(from, ownFrom));
        }

        return (window, upTo, from);
    }

    private int NodesBelow(double place) => Array.BinarySearch(Rule.Mesh.Nodes.Values, place) is var found && found >= 0 ? found : ~found;

    /// <summary>Adds what the sources outside <paramref name="rest"/> give the cluster, if proxies resolve it.</summary>
    private bool TryInterpolate(Cluster cluster, NodeRange rest, double low, double high)
    {
        int p = proxies.Order;
        double half = (high - low) / 2;
        Strip[] rows = RowsAtProxies(low + half, half);

        Span<double> values = stackalloc double[p], magnitudes = stackalloc double[p], coefficients = stackalloc double[p];
        AddBlock(new(rows, 0, p), cluster.Sources with { End = rest.Start }, values, magnitudes);
        AddBlock(new(rows, 0, p), cluster.Sources with { Start = rest.End }, values, magnitudes);

        // A constant is taken off first, so that its rounding does not reach the tail.
        double level = values[p / 2], least = double.PositiveInfinity;
        Elementwise.Affine(values, 1, -level, values);
        Vectors.Multiply(proxies.ToChebyshev, values, coefficients);
        coefficients[0] += level;
        foreach (double magnitude in magnitudes)
            least = Math.Min(least, magnitude);

        // The proxies are rounded as any node is, which no interpolation can undo.
        double rounding = 2 * Rounding.Unit * (1 + Math.Abs(low + half) / half) * Vectors.MaxAbs(magnitudes);
        double tail = Decay.Tail(coefficients, 2);
        bool isResolved = tail <= accuracy * least + rounding
            || tail <= accuracy * Math.Min(NearMagnitude(cluster.First, rest), NearMagnitude(cluster.End - 1, rest));
        if (!isResolved)
            return false;

        AddInterpolant(coefficients, cluster, low + half, half, Values);
        if (Magnitudes is not null)
        {
            Vectors.Multiply(proxies.ToChebyshev, magnitudes, coefficients[..TermsOfSize]);
            AddInterpolant(coefficients[..TermsOfSize], cluster, low + half, half, Magnitudes);
            Span<double> neglected = Neglected.AsSpan(cluster.First - origin, cluster.Count);
            Elementwise.Affine(neglected, 1, tail, neglected);
        }

        return true;
    }

    private Strip[] RowsAtProxies(double middle, double half)
    {
        int p = proxies.Order;
        PointSet points = new(new double[p], new double[p], new double[p]);
        Elementwise.Affine(proxies.Nodes, half, middle, points.Values);
        points.Values.CopyTo(points.Anchors, 0);
        Strip[] frame = [.. integrand.Frame];
        Symbols.Put(frame, Symbols.Target, points);
        return integrand.Kernel.Rows(frame, p, context);
    }

    private void AddInterpolant(ReadOnlySpan<double> coefficients, Cluster cluster, double middle, double half, double[] totals)
    {
        const int Chunk = 256;
        Span<double> z = stackalloc double[Chunk], values = stackalloc double[Chunk];
        for (int first = cluster.First; first < cluster.End; first += Chunk)
        {
            int count = Math.Min(Chunk, cluster.End - first);
            Elementwise.Affine(Rule.Targets.Values.AsSpan(first), 1, -middle, z[..count]);
            Elementwise.Affine(z, 1 / half, 0, z[..count]);
            Chebyshev.Evaluate(coefficients, z[..count], values[..count]);
            Vectors.AddScaled(totals.AsSpan(first - origin, count), 1, values);
        }
    }

    private double NearMagnitude(int target, NodeRange sources)
    {
        Span<double> value = [0], magnitude = [0];
        AddDirectly(new(target, target + 1, sources), value, magnitude);
        return magnitude[0];
    }

    private void AddDirectly(Cluster cluster, Span<double> values, Span<double> magnitudes)
    {
        if (cluster.Sources.Count <= 0)
            return;
        for (int g = Rule.GroupOf(cluster.First); g < Rule.Groups.Count && Rule.Groups[g].First < cluster.End; g++)
        {
            int first = Math.Max(cluster.First, Rule.Groups[g].First), count = Math.Min(cluster.End, Rule.Groups[g].End) - first;
            foreach (NodeRange range in Rule.Groups[g].Sources)
            {
                Span<double> sums = values.Slice(first - cluster.First, count);
                Span<double> sizes = magnitudes.IsEmpty ? [] : magnitudes.Slice(first - cluster.First, count);
                AddBlock(new(integrand.Rows, first, count), range.Within(cluster.Sources), sums, sizes);
            }
        }
    }

    private void AddBlock(Side rows, NodeRange sources, Span<double> values, Span<double> magnitudes)
    {
        if (sources.Count <= 0 || rows.Count == 0)
            return;
        context.Spend((long)integrand.Term.Cost * rows.Count * sources.Count);
        Side columns = new(integrand.Columns, sources.Start, sources.Count);
        ReadOnlySpan<double> own = weights.Values.AsSpan(weights.Start + sources.Start, sources.Count);
        integrand.Kernel.Pair.Sum(rows, columns, own, values, magnitudes, context);
    }

    /// <summary>The targets from First up to End, and the sources that they have yet to sum.</summary>
    private readonly record struct Cluster(int First, int End, NodeRange Sources)
    {
        public int Count => End - First;

        public long Pairs => (long)Count * Math.Max(0, Sources.Count);

        public Cluster[] Halves() => [this with { End = First + Count / 2 }, this with { First = First + Count / 2 }];
    }
}
