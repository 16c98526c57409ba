using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Methods;

/// <summary>
/// Solves with the Jacobian of an equation that reads only the past. Short windows of panels are factored. The left half of
/// the windows is solved first, its effect taken off the right half in one fast sum, and so on down. Unlike an iteration,
/// this is right however much an early error grows.
/// </summary>
internal sealed class ForwardSubstitution
{
    private const int WindowSize = 64;

    private readonly Jacobian jacobian;
    private readonly List<NodeRange> windows = [];
    private readonly Inverse[] inverses;
    private readonly int first, size, unknowns;

    public ForwardSubstitution(Jacobian jacobian, double[] scales)
    {
        (Mesh mesh, Workspace workspace) = (jacobian.Snapshot.Source.Mesh, jacobian.Snapshot.Source.Workspace);
        (this.jacobian, first, size, unknowns) = (jacobian, jacobian.Snapshot.Source.FirstNode!.Value, mesh.Size, jacobian.Snapshot.Rows);
        for (int p = mesh.PanelOfNode(first), start = first; p < mesh.Panels.Length; p++)
        {
            int end = mesh.FirstNode(p + 1);
            if (end == size || unknowns * (end - start) >= WindowSize)
                windows.Add(new(start, start = end));
        }

        Workspace.Reserve(windows.Sum(window => Math.Pow(unknowns * window.Count, 2)));
        inverses = new Inverse[windows.Count];
        void Factor(int from, int to)
        {
            for (int w = from; w < to; w++)
            {
                double[] block = jacobian.Assemble(windows[w].Start - first, windows[w].End - first, windows[w]);
                inverses[w] = Inverses.Direct(block, new(unknowns, windows[w].Count), scales, workspace);
            }
        }

        Factor(0, 1); // binds the kernels, before the threads ask
        workspace.For(1, windows.Count, 100_000L * windows.Count, Factor);
    }

    /// <summary>The solution, or null if a window is singular.</summary>
    public double[]? Solve(double[] rightSide)
    {
        double[] values = [.. rightSide];
        return Solve(0, windows.Count, values, new double[unknowns * size]) ? values : null;
    }

    /// <summary>Turns the right side into the solution on some windows. <paramref name="scratch"/> is zero before and after.</summary>
    private bool Solve(int from, int to, double[] values, double[] scratch)
    {
        Span<double> Part(int unknown, NodeRange nodes) => values.AsSpan(unknown * (size - first) + nodes.Start - first, nodes.Count);
        if (to - from == 1)
        {
            NodeRange window = windows[from];
            double[] part = new double[unknowns * window.Count];
            for (int u = 0; u < unknowns; u++)
                Part(u, window).CopyTo(part.AsSpan(u * window.Count));
            double[]? solved = inverses[from](part, 0);
            for (int u = 0; u < unknowns && solved is not null; u++)
                solved.AsSpan(u * window.Count, window.Count).CopyTo(Part(u, window));
            return solved is not null;
        }

        int middle = (from + to) / 2;
        if (!Solve(from, middle, values, scratch))
            return false;
        (NodeRange left, NodeRange right) = (new(windows[from].Start, windows[middle].Start), new(windows[middle].Start, windows[to - 1].End));
        for (int u = 0; u < unknowns; u++)
            Part(u, left).CopyTo(scratch.AsSpan(u * size + left.Start));
        double[] effect = jacobian.Apply(scratch, left, right.Start - first, right.End - first);
        for (int u = 0; u < unknowns; u++)
        {
            Vectors.AddScaled(Part(u, right), -1, effect.AsSpan(u * right.Count));
            scratch.AsSpan(u * size + left.Start, left.Count).Clear();
        }

        return Solve(middle, to, values, scratch);
    }
}
