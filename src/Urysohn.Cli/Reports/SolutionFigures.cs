using Urysohn.Cli.Output;

namespace Urysohn.Cli.Reports;

/// <summary>Pictures of solutions.</summary>
internal static class SolutionFigures
{
    private const int SketchPoints = 241, PlotPoints = 1001;

    /// <summary>Unknowns share a panel unless their sizes differ by more than this, which would flatten one of them.</summary>
    private const double MostSizeRatio = 30;

    /// <summary>Each unknown, and under them the true errors that are known, with their bounds.</summary>
    public static Figure Of(Solution solution, IReadOnlyDictionary<string, Func<double, double>> exact, CancellationToken cancellation)
    {
        Equation equation = solution.Equation;
        double[] at = solution.DensePoints(PlotPoints);
        List<Figure.Trace> curves = [], errors = [];
        foreach (var (style, name) in equation.Unknowns.Index())
        {
            curves.Add(new(Summary.Applied(equation, name), at, solution.Sample(name, at, cancellation), style));
            if (exact.TryGetValue(name, out var known))
            {
                double bound = solution.ErrorEstimates[name];
                errors.Add(curves[^1] with { Y = solution.Errors(name, known, at, cancellation) });
                errors.Add(new("bound", [at[0], at[^1]], [bound, bound], style, Figure.Stroke.Guide));
            }
        }

        double[] sizes = [.. curves.Select(curve => Sampling.Largest(curve.Y))];
        List<Figure.Panel> panels = sizes.Max() <= MostSizeRatio * sizes.Min()
            ? [new(new(string.Join(", ", curves.Select(curve => curve.Name))), curves)]
            : [.. curves.Select(curve => new Figure.Panel(new(curve.Name), [curve]))];
        if (errors is not [])
            panels.Add(new(new("error", IsLogarithmic: true), errors));

        string accuracy = double.IsFinite(solution.ErrorEstimate)
            ? $"error at most {Digits.Bound(solution.ErrorEstimate)}"
            : "no error bound";
        return new Figure(new(equation.Variable), panels, $"{solution.Method}, {accuracy}");
    }

    /// <summary>A panel for each unknown, with a curve for each solution.</summary>
    public static Figure Compare(Solution[] solutions, CancellationToken cancellation) => Compare(solutions, PlotPoints, cancellation);

    /// <summary>The same from fewer points, for a terminal.</summary>
    public static Figure Sketch(Solution[] solutions, CancellationToken cancellation) => Compare(solutions, SketchPoints, cancellation);

    private static Figure Compare(Solution[] solutions, int leastPoints, CancellationToken cancellation)
    {
        Equation equation = solutions[0].Equation;
        Figure.Trace Curve(string name, Solution solution, int index)
        {
            double[] at = solution.DensePoints(leastPoints);
            return new($"solution {index + 1}", at, solution.Sample(name, at, cancellation), index);
        }

        return new(new(equation.Variable), [.. equation.Unknowns.Select(name =>
            new Figure.Panel(
                new(Summary.Applied(equation, name)), [.. solutions.Select((solution, index) => Curve(name, solution, index))]))]);
    }
}
