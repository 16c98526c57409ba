using System.Buffers;
using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>A kernel of both s and t: its hoisted parts at the targets and the nodes, and the way to its values at near points.</summary>
internal sealed class PairIntegrand : Integrand
{
    /// <summary>What a near point costs, in kernel values at nodes.</summary>
    public const int NearCost = 16;

    private readonly Integration integration;
    private readonly Workspace workspace;
    private readonly NearWeights?[] nearWeights;

    public PairIntegrand(Kernel kernel, Quadrature rule, Integration integration)
    {
        this.integration = integration;
        workspace = integration.Workspace;
        Kernel = kernel;
        Rule = rule;
        nearWeights = rule.Near is null ? [] : new NearWeights?[rule.Near.Batches];
        if (rule.Groups.Count > 1 || rule.Groups[0].Sources.Length > 0)
        {
            Rows = kernel.Rows(Frame, rule.Targets.Count, workspace.Context);
            Columns = kernel.Columns(Frame, rule.Mesh.Size, workspace.Context);
        }
    }

    public Term Term => integration.Term;

    public Kernel Kernel { get; }

    public Quadrature Rule { get; }

    public Strip[] Frame => integration.Frame;

    public Strip[] Rows { get; } = [];

    public Strip[] Columns { get; } = [];

    private Strip Weights => Columns[^1];

    public override Sums Sum(double accuracy)
    {
        Strip weights = Columns.Length > 0 ? Weights : default;
        Summation sums = new(this, weights, new(0, Rule.Mesh.Size), 0, Rule.Targets.Count, accuracy, workspace);
        if (Rule.Near is not null)
            AddNearSums(sums.Values, sums.Magnitudes!);
        return new(sums.Values, () => sums.Magnitudes!, sums.Neglected);
    }

    public override double[] Apply(int read, double[] x, NodeRange support, int from, int to)
    {
        int size = Rule.Mesh.Size, start = Term.Port.Reads[read].Unknown * size;
        double[] weights = ArrayPool<double>.Shared.Rent(size);
        Array.Clear(weights, support.Start, support.Count);
        if (Columns.Length > 0)
        {
            ReadOnlySpan<double> own = Weights.Values.AsSpan(Weights.Start + support.Start);
            Elementwise.AddProduct(weights.AsSpan(support.Start..support.End), own, x.AsSpan(start + support.Start));
        }

        // An error here slows Newton down but does not move its root.
        double accuracy = Math.Max(workspace.Accuracy, 1e-9);
        double[] sums = new Summation(this, weights, support, from, to, accuracy, workspace, wantsSizes: false).Values;
        ArrayPool<double>.Shared.Return(weights);
        if (Rule.Near is not null)
            ApplyNear(read, new ArraySegment<double>(x, start, size), support, from, sums);
        return sums;
    }

    public override void AddTo(int read, int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride)
    {
        AddNodesTo(from, to, factors, window, matrix, stride);
        for ((int batch, int end) = Batches(from, to); batch < end; batch++)
            WeightsOf(batch, read).AddTo(from, factors[..(to - from)], window, matrix, stride);
    }

    public override (double[] AtNodes, NearTerms Near) TermsAt(int target)
    {
        double[] row = new double[Rule.Mesh.Size];
        AddNodesTo(target, target + 1, [1], new(0, row.Length), row, row.Length);
        if (Batches(target, target + 1) is var (batch, end) && batch == end)
            return (row, NearTerms.None);
        (NearPoints points, Strip[] frame, double[] values) = Evaluate(batch);
        Range own = points.Of(target);
        return (row, new(values[own], points.Panels[own], frame.Skip(own.Start.Value)));
    }

    private (int First, int End) Batches(int from, int to) =>
        Rule.Near is { } near ? (near.BatchOf(from), Math.Min(near.Batches, near.BatchOf(to - 1) + 1)) : (0, 0);

    private (NearPoints Points, Strip[] Frame, double[] Values) Evaluate(int batch)
    {
        workspace.Context.Cancellation.ThrowIfCancellationRequested();
        NearPoints points = Rule.Near!.Points(batch, workspace.Context);
        Strip[] frame = integration.FrameAt(points);
        double[] values = GC.AllocateUninitializedArray<double>(points.Count);
        Kernel.Listed.Run(points.Count, frame, [values], workspace.Context);
        workspace.Context.Spend((long)NearCost * Term.Cost * points.Count);
        return (points, frame, values);
    }

    private NearWeights WeightsOf(int batch, int read)
    {
        if (nearWeights[batch] is { } known)
            return known;
        (NearPoints points, _, double[] values) = Evaluate(batch);
        return nearWeights[batch] = new(points, points.Reads[read], values, Rule.Mesh);
    }

    private void AddNearSums(double[] sums, double[] magnitudes)
    {
        workspace.For(0, nearWeights.Length, NearCost * Rule.Near!.Count, (first, end) =>
        {
            for (int batch = first; batch < end; batch++)
            {
                (NearPoints points, _, double[] values) = Evaluate(batch);
                for (int i = points.FirstTarget; i < points.EndTarget; i++)
                {
                    (double sum, double magnitude) = Elementwise.Sums(values.AsSpan(points.Of(i)));
                    sums[i] += sum;
                    magnitudes[i] += magnitude;
                }
            }
        });
    }

    private void ApplyNear(int read, ArraySegment<double> x, NodeRange support, int from, double[] sums)
    {
        (int firstBatch, int endBatch) = Batches(from, from + sums.Length);
        bool isFirstUse = firstBatch < endBatch && nearWeights[firstBatch] is null;
        long work = (isFirstUse ? NearCost : 1) * Rule.Near!.Count * (endBatch - firstBatch) / nearWeights.Length;
        workspace.Context.Spend(work);
        workspace.For(firstBatch, endBatch, work, (first, end) =>
        {
            for (int batch = first; batch < end; batch++)
                WeightsOf(batch, read).Apply(x, support, from, sums);
        });
    }

    private void AddNodesTo(int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride)
    {
        for (int g = Rule.GroupOf(from); g < Rule.Groups.Count && Rule.Groups[g].First < to; g++)
        {
            int first = Math.Max(from, Rule.Groups[g].First), count = Math.Min(to, Rule.Groups[g].End) - first;
            foreach (NodeRange whole in Rule.Groups[g].Sources)
            {
                NodeRange sources = whole.Within(window);
                if (sources.Count <= 0)
                    continue;
                workspace.Context.Spend((long)Term.Cost * count * sources.Count);
                Kernel.Pair.AddTo(
                    new(Rows, first, count),
                    new(Columns, sources.Start, sources.Count),
                    Weights.Values.AsSpan(Weights.Start + sources.Start, sources.Count),
                    factors.Slice(first - from, count),
                    matrix[((first - from) * stride + sources.Start - window.Start)..],
                    stride,
                    workspace.Context);
            }
        }
    }
}
