using Urysohn.Operators;
using Urysohn.Solving;

namespace Urysohn.Tests.Operators;

public class SummationTests
{
    [Theory]
    [InlineData("x(s) = int(1/(s + t + x(t)), t, 0, 1)", 1)]
    [InlineData("x(s) = int(x(t)/(1 + (s - t)^2), t, 0, 400)", 400)]
    public void Compressed_sum_is_the_plain_one_within_its_bound_for_far_less_work(string text, double length)
    {
        Model model = Equation.Parse(text).Model;
        Mesh mesh = Meshes.Even(model.Layout, [.. Enumerable.Range(0, 501).Select(i => length * i / 500)], 16);
        double[] t = mesh.Nodes.Values, x = [.. t.Select(value => 2 + Math.Sin(value))];
        Workspace workspace = Solver.WorkspaceFor(1e-8, null, default);
        Snapshot sums = new Discretisation(model, model.Equations, mesh, 0, workspace).Evaluate(x);
        Assert.InRange(workspace.Context.Work, 0, (long)mesh.Size * mesh.Size / 5);

        for (int i = 0; i < mesh.Size; i += 97)
        {
            // The plain sum, in decimal arithmetic so that it adds no rounding of its own.
            decimal plain = t.Select((_, j) => (decimal)(mesh.Weights[j] * 1e6 * (length == 1 ? 1 / (t[i] + t[j] + x[j]) : x[j] / (1 + Math.Pow(t[i] - t[j], 2))))).Sum();
            Assert.Equal(x[i] - (double)(plain / 1_000_000), sums.Values[i], sums.Noise[i] + 5e-15);
        }
    }
}
