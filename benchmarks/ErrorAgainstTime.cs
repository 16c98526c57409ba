using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Urysohn.Benchmarks;

/// <summary>What each digit costs with each method, on an equation made to have the solution eˢ.</summary>
internal static class ErrorAgainstTime
{
    public const string Name = "methods";

    private const string Text = "x(s) = exp(s) - log((s + 1 + exp(1))/(s + 2)) + int(x(t)/(s + 1 + x(t)), t, 0, 1)";

    // A curve ends once it reaches rounding.
    private const double Rounding = 1e-14;

    private static readonly int[] Cells = [2, 4, 8, 16, 32, 64, 128, 256];

    private static readonly Curve[] Curves =
    [
        new("collocation, Q2", "#0072B2", MarkerType.Circle, Cells.Select(n => new SolveOptions { Method = Method.Collocation(Projector.Q2, n) })),
        new("iterated, Q2", "#E69F00", MarkerType.Square, Cells.Select(n => new SolveOptions { Method = Method.Iterated(Projector.Q2, n) })),
        new("modified, Q2", "#009E73", MarkerType.Triangle, Cells.Select(n => new SolveOptions { Method = Method.Modified(Projector.Q2, n) })),
        new("Nyström, one cell", "#D55E00", MarkerType.Diamond, Enumerable.Range(2, 12).Select(m => new SolveOptions { Method = Method.Nystrom(1, m) })),
        new("auto", "#000000", MarkerType.Cross, Enumerable.Range(1, 4).Select(k => new SolveOptions { Tolerance = Math.Pow(1e-3, k) })),
    ];

    public static void Run(Report report, string? file)
    {
        Console.WriteLine($"\n{"method",-24}{"unknowns",10}{"time",12}{"error",10}");
        PlotModel plot = new() { Title = Text, TitleFontSize = 13, Background = OxyColors.White };
        plot.Axes.Add(Axis(AxisPosition.Bottom, "seconds for a solve"));
        plot.Axes.Add(Axis(AxisPosition.Left, "largest error"));
        plot.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.RightTop, LegendLineSpacing = 8 });
        foreach (Curve curve in Curves)
            report.Attempt(curve.Title, () => plot.Series.Add(Measure(curve)));

        // Some viewers ignore the vertical alignment of text, and any may have a wider font than the one that was measured.
        SvgExporter exporter = new() { Width = 860, Height = 500, UseVerticalTextAlignmentWorkaround = true };
        foreach (Series series in plot.Series)
            series.Title += new string('\u00A0', 12);
        if (file is not null && plot.Series.Count == Curves.Length)
            report.Attempt(Name, () => File.WriteAllText(file, exporter.ExportToString(plot)));
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        StringFormat = "0e0",
        AxisTitleDistance = 12,
        MinimumPadding = 0.05,
        MaximumPadding = 0.05,
        MajorGridlineStyle = LineStyle.Dot,
    };

    private static LineSeries Measure(Curve curve)
    {
        Equation equation = Equation.Parse(Text);
        double[] points = [.. Enumerable.Range(0, 998).Select(i => i / 997.0)];
        OxyColor colour = OxyColor.Parse(curve.Colour);
        LineSeries series = new() { Title = curve.Title, Color = colour, MarkerType = curve.Marker, MarkerFill = colour, MarkerStroke = colour, MarkerSize = 4 };
        Timing.WarmUp(() => equation.Solve(curve.Settings.First()).Evaluate(0.5));
        foreach (SolveOptions options in curve.Settings)
        {
            Solution solution = equation.Solve(options);
            double error = solution.Evaluate("x", points).Zip(points, (x, s) => Math.Abs(x - Math.Exp(s))).Max();
            double seconds = Timing.Median(() => equation.Solve(options).Evaluate(0.5), seconds: 0.1);
            Console.WriteLine($"{curve.Title,-24}{solution.Counters.Unknowns,10}{Report.Time(seconds),12}{error,10:0e0}");
            series.Points.Add(new(seconds, error));
            if (error < Rounding)
                break;
        }

        return series;
    }

    private sealed record Curve(string Title, string Colour, MarkerType Marker, IEnumerable<SolveOptions> Settings);
}
