using System.Buffers;
using Urysohn.Evaluation;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>A kernel that does not depend on s, on a running rule. It is nothing but its weighted values at the nodes.</summary>
internal sealed class RunningIntegrand(Kernel kernel, RunningRule rule, Integration integration) : Integrand
{
    private readonly Strip terms = kernel.Columns(integration.Frame, rule.Mesh.Size, integration.Workspace.Context)[^1];

    private ReadOnlySpan<double> Terms => terms.Values.AsSpan(terms.Start, rule.Mesh.Size);

    public override Sums Sum(double accuracy) =>
        new(Accumulate(Terms, 0, rule.Targets.Count), () => Accumulate([.. Terms.ToArray().Select(Math.Abs)], 0, rule.Targets.Count));

    public override double[] Apply(int read, double[] x, NodeRange support, int from, int to)
    {
        int size = rule.Mesh.Size, start = integration.Term.Port.Reads[read].Unknown * size;
        double[] weighted = ArrayPool<double>.Shared.Rent(size);
        Array.Clear(weighted, 0, size);
        Elementwise.AddProduct(weighted.AsSpan(support.Start..support.End), Terms[support.Start..], x.AsSpan(start + support.Start));
        double[] sums = Accumulate(weighted.AsSpan(0, size), from, to);
        ArrayPool<double>.Shared.Return(weighted);
        return sums;
    }

    public override void AddTo(int read, int from, int to, ReadOnlySpan<double> factors, NodeRange window, Span<double> matrix, int stride)
    {
        Mesh mesh = rule.Mesh;
        foreach ((int first, int count, int p, double[] shares) in rule.Blocks)
        {
            NodeRange own = new(mesh.FirstNode(p), mesh.FirstNode(p + 1));
            int limit = mesh.FirstNode(rule.LimitPanel);
            NodeRange whole = (rule.IsForward ? new NodeRange(limit, own.Start) : new NodeRange(own.End, limit)).Within(window);
            for (int i = Math.Max(from, first); i < Math.Min(to, first + count); i++)
            {
                Span<double> row = matrix.Slice((i - from) * stride, window.Count);
                if (whole.Count > 0)
                    Vectors.AddScaled(row.Slice(whole.Start - window.Start, whole.Count), factors[i - from], Terms[whole.Start..]);
                if (own.Within(window).Count > 0)
                {
                    Span<double> part = row.Slice(own.Start - window.Start, own.Count);
                    Elementwise.AddProduct(part, shares.AsSpan((i - first) * own.Count), Terms[own.Start..], factors[i - from]);
                }
            }
        }
    }

    public override (double[] AtNodes, NearTerms Near) TermsAt(int target)
    {
        double[] row = new double[rule.Mesh.Size];
        AddTo(0, target, target + 1, [1], new(0, row.Length), row, row.Length);
        return (row, NearTerms.None);
    }

    private double[] Accumulate(ReadOnlySpan<double> weighted, int from, int to)
    {
        double[] sums = new double[to - from];
        (double total, double lost) = (0, 0);
        int side = rule.IsForward ? 1 : -1, next = rule.IsForward ? rule.LimitPanel : rule.LimitPanel - 1;
        for (int b = 0; b < rule.Blocks.Count; b++)
        {
            (int first, int count, int p, double[] shares) = rule.Blocks[rule.IsForward ? b : ^(b + 1)];
            (int start, int end) = (Math.Max(from, first), Math.Min(to, first + count));
            if (start >= end)
                continue;

            // Kahan's summation, since there may be thousands of panels.
            for (; next != p; next += side)
            {
                double term = Elementwise.Sums(weighted[rule.Mesh.NodesOf(next)]).Sum - lost, sum = total + term;
                (total, lost) = (sum, sum - total - term);
            }

            ReadOnlySpan<double> own = weighted[rule.Mesh.NodesOf(p)];
            Span<double> part = sums.AsSpan(start - from, end - start);
            Vectors.Multiply(shares.AsSpan((start - first) * own.Length), own, part);
            if (total != 0)
                Elementwise.Affine(part, 1, total, part);
        }

        integration.Workspace.Context.Spend(4L * weighted.Length);
        return sums;
    }
}
