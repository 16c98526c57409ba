using System.Buffers;
using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>Integrals at a range of targets.</summary>
/// <param name="Values">Σ w·k.</param>
/// <param name="Magnitudes">Σ |w·k|.</param>
internal sealed record Sums(double[] Values, double[] Magnitudes)
{
    /// <summary>What compression left out, or null if there was none.</summary>
    public double[]? Neglected { get; set; }
}

/// <summary>A kernel on a quadrature, at given values of the unknowns: ready to be summed, or to be written into a matrix.</summary>
internal sealed class Integrand
{
    private readonly Workspace workspace;
    private readonly double[] near = [];

    /// <param name="term">The integral.</param>
    /// <param name="kernel">One of its kernels.</param>
    /// <param name="rule">Its quadrature.</param>
    /// <param name="frame">The targets, and the nodes of the mesh as sources.</param>
    /// <param name="nearFrame">The near points.</param>
    /// <param name="workspace">The solve's workspace.</param>
    public Integrand(Term term, Kernel kernel, Quadrature rule, Strip[] frame, Strip[] nearFrame, Workspace workspace)
    {
        (Term, Kernel, Rule, Frame, this.workspace) = (term, kernel, rule, frame, workspace);
        if (rule.Groups.Count > 1 || rule.Groups[0].Sources.Length > 0)
        {
            Rows = kernel.Rows(frame, rule.Targets.Count, workspace.Context);
            Columns = kernel.Columns(frame, rule.Mesh.Size, workspace.Context);
        }

        if (rule.NearCount > 0)
        {
            double[] values = near = GC.AllocateUninitializedArray<double>(rule.NearCount);
            workspace.For(0, values.Length, 4L * values.Length, (from, to) => kernel.Listed.Run(to - from, nearFrame.Skip(from), [new(values, from)], workspace.Context));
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

    /// <summary>∫k at every target.</summary>
    public Sums Sum(double accuracy)
    {
        int count = Rule.Targets.Count;
        Sums sums = new(new double[count], new double[count]);
        if (Columns.Length > 0)
            Summation.Add(this, Weights, 0, count, accuracy, sums, workspace);
        for (int i = 0; i < count && near.Length > 0; i++)
        {
            (double sum, double magnitude) = Elementwise.Sums(near.AsSpan(Rule.FirstNear[i]..Rule.FirstNear[i + 1]));
            sums.Values[i] += sum;
            sums.Magnitudes[i] += magnitude;
        }

        return sums;
    }

    /// <summary>∫k·v at the targets from <paramref name="from"/> up to <paramref name="to"/>, where v stands for a read.</summary>
    public double[] Apply(int read, double[] x, int from, int to)
    {
        int size = Rule.Mesh.Size, start = Term.Port.Reads[read].Unknown * size;
        Sums sums = new(new double[to - from], new double[to - from]);
        if (Columns.Length > 0)
        {
            double[] weights = ArrayPool<double>.Shared.Rent(size);
            Array.Clear(weights, 0, size);
            Elementwise.AddProduct(weights.AsSpan(0, size), Weights.Values.AsSpan(Weights.Start), x.AsSpan(start));

            // An error here slows Newton down but does not move its root.
            Summation.Add(this, weights, from, to, Math.Max(workspace.Accuracy, 1e-12), sums, workspace);
            ArrayPool<double>.Shared.Return(weights);
        }

        if (near.Length > 0)
        {
            int[] firstNear = Rule.FirstNear;
            workspace.Context.Spend(4L * (firstNear[to] - firstNear[from]));
            workspace.For(from, to, 4L * (firstNear[to] - firstNear[from]), (first, end) =>
            {
                int origin = firstNear[first];
                double[] values = ArrayPool<double>.Shared.Rent(firstNear[end] - origin);
                Rule.Reads[read].Read(x.AsSpan(start, size), origin, values.AsSpan(0, firstNear[end] - origin));
                for (int i = first; i < end; i++)
                    sums.Values[i - from] += Vectors.Dot(near.AsSpan(firstNear[i]..firstNear[i + 1]), values.AsSpan(firstNear[i] - origin));
                ArrayPool<double>.Shared.Return(values);
            });
        }

        return sums.Values;
    }

    /// <summary>Adds the matrix of <see cref="Apply"/>, each row times its factor. Its columns are the nodes of <paramref name="window"/>.</summary>
    public void AddTo(int read, int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride)
    {
        AddNodesTo(from, to, factors, window, matrix, stride);
        for (int i = from; i < to && near.Length > 0; i++)
            Rule.Reads[read].AddWeights(Rule.FirstNear[i], near.AsSpan(Rule.FirstNear[i]..Rule.FirstNear[i + 1]), factors[i - from], matrix.Slice((i - from) * stride, window.Count), window.Start);
    }

    /// <summary>The terms of the sum at one target: one for each node of the mesh, and one for each near point.</summary>
    public (double[] AtNodes, ArraySegment<double> AtNearPoints) TermsAt(int target)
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
