using System.Collections.Concurrent;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>
/// The rule for ∫ g(t) dt between a fixed limit and s, where g does not depend on s. Whole panels add up once for all
/// targets, and the rest is the integral of g's polynomial on the target's own panel. There is no double loop.
/// </summary>
internal sealed class RunningRule : Rule
{
    private static readonly ConcurrentDictionary<(int Order, bool IsForward), double[]> AtOwnNodes = [];

    public RunningRule(IntegralPort port, Mesh mesh, PointSet targets, int? firstNode)
        : base(mesh, targets)
    {
        IsForward = port.Lower.IsConstant;
        Point limit = new(IsForward ? port.Lower.Value : port.Upper.Value);
        int edge = mesh.Locate(limit);
        LimitPanel = mesh.Panels[edge].End - limit <= 0 ? edge + 1 : edge;

        Sampler? places = firstNode is null ? Sampler.At(mesh, targets) : null;
        for (int first = 0, end; first < targets.Count; first = end)
        {
            int p = places?.Panels[first] ?? mesh.PanelOfNode(firstNode!.Value + first);
            Panel panel = mesh.Panels[p];
            end = places is null ? first + panel.Order : first;
            while (places is not null && end < targets.Count && places.Panels[end] == p)
                end++;
            if (IsForward ? p < LimitPanel : p >= LimitPanel)
                continue;
            double[] shares = places is null ? AtOwnNodes.GetOrAdd((panel.Order, IsForward), SharesAtNodes) : SharesAt(panel, first, end);
            Blocks.Add((first, end - first, p, shares));
        }
    }

    /// <summary>Whether s is the upper limit.</summary>
    public bool IsForward { get; }

    /// <summary>The panel that starts at the fixed limit.</summary>
    public int LimitPanel { get; }

    /// <summary>
    /// For the targets in one panel, a row each: the share of each node's weight that lies on the integral's side of the target.
    /// </summary>
    public List<(int First, int Count, int Panel, double[] Shares)> Blocks { get; } = [];

    public override Integrand Bind(Kernel kernel, Integration integration) => new RunningIntegrand(kernel, this, integration);

    private static double[] SharesAtNodes((int Order, bool IsForward) key) =>
        Shares(key.Order, key.IsForward, [.. GaussRule.Of(key.Order).Nodes.Select(z => key.IsForward ? 1 + z : 1 - z)]);

    private double[] SharesAt(Panel panel, int first, int end)
    {
        double[] lengths = new double[end - first];
        for (int i = first; i < end; i++)
        {
            double length = panel.Shape == PanelShape.Logarithmic
                ? 1 + (IsForward ? 1 : -1) * panel.Local(Targets[i])
                : 2 * (IsForward ? Targets[i] - panel.Start : panel.End - Targets[i]) / panel.Length;
            lengths[i - first] = Math.Clamp(length, 0, 2);
        }

        return Shares(panel.Order, IsForward, lengths);
    }

    /// <summary>∫ of each Lagrange polynomial over the given lengths of z, counted from one end, relative to its whole integral.</summary>
    private static double[] Shares(int order, bool isForward, double[] lengths)
    {
        GaussRule rule = GaussRule.Of(order);
        double[] shares = new double[lengths.Length * order], z = new double[order], moments = new double[order];
        for (int i = 0; i < lengths.Length; i++)
        {
            Span<double> row = shares.AsSpan(i * order, order);
            Elementwise.Affine(rule.Nodes, lengths[i] / 2, isForward ? lengths[i] / 2 - 1 : 1 - lengths[i] / 2, z);
            Array.Clear(moments);
            Chebyshev.AddMoments(z, rule.Weights, moments);
            Vectors.AddRows(row, moments, rule.ToChebyshev);
            for (int j = 0; j < order; j++)
                row[j] *= lengths[i] / 2 / rule.Weights[j];
        }

        return shares;
    }
}
