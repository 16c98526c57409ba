using System.Diagnostics;

namespace Urysohn.Cli.Studies;

/// <summary>Measures methods against a reference, as the paper does.</summary>
internal sealed class Study(
    Equation equation, Reference reference, SolveOptions options, Action<string> progress, CancellationToken cancellation)
{
    /// <summary>A solve shorter than this is timed again, as its first run is mostly compilation.</summary>
    private const double ShortSeconds = 0.5;

    /// <summary>Runs one method on its meshes, from coarse to fine. A mesh that fails leaves the others standing.</summary>
    public Series Run(IReadOnlyList<Method> meshes)
    {
        var rows = new List<Measurement>();
        foreach (Method method in meshes)
        {
            Measurement row = Measure(method, method.Cells!.Value);
            if (rows is [.., var last])
            {
                double refinement = (double)row.Cells / last.Cells;
                row = row with
                {
                    Order = Order(last.Error, row.Error, refinement),
                    NodeOrder = Order(last.NodeError, row.NodeError, refinement),
                };
            }

            rows.Add(row);
        }

        return new Series(meshes[0], rows);
    }

    private Measurement Measure(Method method, int cells)
    {
        progress($"{method}, n = {cells}");
        try
        {
            var (solution, seconds) = Time(method);
            double error = reference.Error(solution, Grid.Fine.On(equation), cancellation);
            double nodeError = reference.Error(solution, new Grid((2 * cells) + 1).On(equation), cancellation);
            return new Measurement(cells, error, NodeError: nodeError) { Seconds = seconds < ShortSeconds ? Time(method).Seconds : seconds };
        }
        catch (SolveException exception)
        {
            return new Measurement(cells, double.NaN) { Failure = exception.Failure };
        }
    }

    private (Solution Solution, double Seconds) Time(Method method)
    {
        long started = Stopwatch.GetTimestamp();
        Solution solution = equation.Solve(options with { Method = method }, cancellation);
        return (solution, Stopwatch.GetElapsedTime(started).TotalSeconds);
    }

    /// <summary>p in E = C·n^−p.</summary>
    private double Order(double coarse, double fine, double refinement) =>
        coarse > reference.Floor && fine > reference.Floor ? Math.Log(coarse / fine, refinement) : double.NaN;
}
