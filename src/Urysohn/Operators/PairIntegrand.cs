using System.Buffers;
using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>A kernel of both s and t: its hoisted parts at the targets and the nodes, and its values at the near points.</summary>
internal sealed class PairIntegrand : Integrand
{
    private const int TargetsAtOnce = 128;

    private readonly Workspace workspace;
    private readonly double[] near = [];

    public PairIntegrand(Kernel kernel, Quadrature rule, Integration integration)
    {
        (Term, Kernel, Rule, Frame, workspace) = (integration.Term, kernel, rule, integration.Frame, integration.Workspace);
        if (rule.Groups.Count > 1 || rule.Groups[0].Sources.Length > 0)
        {
            Rows = kernel.Rows(Frame, rule.Targets.Count, workspace.Context);
            Columns = kernel.Columns(Frame, rule.Mesh.Size, workspace.Context);
        }

        if (rule.NearCount > 0)
        {
            double[] values = near = GC.AllocateUninitializedArray<double>(rule.NearCount);
            workspace.For(0, values.Length, 4L * values.Length, (from, to) => kernel.Listed.Run(to - from, integration.NearFrame.Skip(from), [new(values, from)], workspace.Context));
            workspace.Context.Spend(8L * values.Length);
        }
    }

    public Term Term { get; }

    public Kernel Kernel { get; }

    public Quadrature Rule { get; }

    public Strip[] Frame { get; }

    public Strip[] Rows { get; } = [];

    public Strip[] Columns { get; } = [];

    private Strip Weights => Columns[^1];

    public override Sums Sum(double accuracy)
    {
        Summation sums = new(this, Columns.Length > 0 ? Weights : default, new(0, Rule.Mesh.Size), 0, Rule.Targets.Count, accuracy, workspace);
        for (int i = 0; i < Rule.Targets.Count && near.Length > 0; i++)
        {
            (double sum, double magnitude) = Elementwise.Sums(near.AsSpan(Rule.FirstNear[i]..Rule.FirstNear[i + 1]));
            sums.Values[i] += sum;
            sums.Magnitudes![i] += magnitude;
        }

        return new(sums.Values, () => sums.Magnitudes!, sums.Neglected);
    }

    public override double[] Apply(int read, double[] x, NodeRange support, int from, int to)
    {
        int size = Rule.Mesh.Size, start = Term.Port.Reads[read].Unknown * size;
        double[] weights = ArrayPool<double>.Shared.Rent(size);
        Array.Clear(weights, support.Start, support.Count);
        if (Columns.Length > 0)
            Elementwise.AddProduct(weights.AsSpan(support.Start..support.End), Weights.Values.AsSpan(Weights.Start + support.Start), x.AsSpan(start + support.Start));

        // An error here slows Newton down but does not move its root.
        Summation sums = new(this, weights, support, from, to, Math.Max(workspace.Accuracy, 1e-9), workspace, wantsSizes: false);
        ArrayPool<double>.Shared.Return(weights);
        if (near.Length > 0)
        {
            int[] firstNear = Rule.FirstNear;
            workspace.For(from, to, 4L * (firstNear[to] - firstNear[from]), (first, end) =>
            {
                for (int chunk = first; chunk < end; chunk += TargetsAtOnce)
                    AddNear(Rule.Reads[read], x.AsSpan(start, size), support, chunk, sums.Values.AsSpan(chunk - from, Math.Min(TargetsAtOnce, end - chunk)));
            });
        }

        return sums.Values;
    }

    private void AddNear(Sampler read, ReadOnlySpan<double> x, NodeRange support, int first, Span<double> sums)
    {
        int origin = Rule.FirstNear[first], count = Rule.FirstNear[first + sums.Length] - origin;
        if (!read.Panels.AsSpan(origin, count).ContainsAnyInRange(Rule.Mesh.PanelOfNode(support.Start), Rule.Mesh.PanelOfNode(support.End - 1)))
            return;
        workspace.Context.Spend(4L * count);
        double[] values = ArrayPool<double>.Shared.Rent(count);
        read.Read(x, origin, values.AsSpan(0, count));
        for (int i = 0; i < sums.Length; i++)
            sums[i] += Vectors.Dot(near.AsSpan(Rule.FirstNear[first + i]..Rule.FirstNear[first + i + 1]), values.AsSpan(Rule.FirstNear[first + i] - origin));
        ArrayPool<double>.Shared.Return(values);
    }

    public override void AddTo(int read, int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride)
    {
        AddNodesTo(from, to, factors, window, matrix, stride);
        for (int i = from; i < to && near.Length > 0; i++)
            Rule.Reads[read].AddWeights(Rule.FirstNear[i], near.AsSpan(Rule.FirstNear[i]..Rule.FirstNear[i + 1]), factors[i - from], matrix.Slice((i - from) * stride, window.Count), window.Start);
    }

    public override (double[] AtNodes, ArraySegment<double> AtNearPoints) TermsAt(int target)
    {
        double[] row = new double[Rule.Mesh.Size];
        AddNodesTo(target, target + 1, [1], new(0, row.Length), row, row.Length);
        return (row, near.Length == 0 ? ArraySegment<double>.Empty : new ArraySegment<double>(near)[Rule.FirstNear[target]..Rule.FirstNear[target + 1]]);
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
                workspace.Context.Spend((long)count * sources.Count);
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
