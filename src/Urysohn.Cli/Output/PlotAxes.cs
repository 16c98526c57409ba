using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Urysohn.Cli.Output;

/// <summary>The axes of a plot: their ranges, ticks and labels.</summary>
internal static class PlotAxes
{
    /// <summary>A logarithmic one counts cells, which double.</summary>
    public static Axis Horizontal(Figure.Axis axis, IReadOnlyList<Figure.Trace> traces)
    {
        var (low, high) = (traces.Min(trace => trace.X.Min()), traces.Max(trace => trace.X.Max()));
        Axis result = axis.IsLogarithmic
            ? new CellAxis([.. traces.SelectMany(trace => trace.X).Distinct().Order()])
            {
                Minimum = low / 1.15,
                Maximum = high * Math.Max(1.15, Math.Pow(high / low, 0.08)),
            }
            : Linear(low, high, traces.Any(trace => trace.Stroke == Figure.Stroke.Marks) ? 0.03 : 0);

        // Far from zero, ticks need many digits, and so more room.
        result.IntervalLength = Math.Abs(low) > 1000 * (high - low) ? 170 : 80;
        return Styled(result, axis.Title, AxisPosition.Bottom);
    }

    public static Axis Vertical(Figure.Panel panel)
    {
        double[] values = [.. panel.Traces.SelectMany(trace => trace.PointsOn(panel.Vertical)).Select(point => point.Y).DefaultIfEmpty(1)];
        Axis result = panel.Vertical.IsLogarithmic ? Decades(values.Min(), values.Max()) : Linear(values.Min(), values.Max(), 0.05);
        result.IntervalLength = 36;
        return Styled(result, panel.Vertical.Title, AxisPosition.Left);
    }

    /// <summary>A range no wider than rounding is a constant, and is drawn as one.</summary>
    private static LinearAxis Linear(double low, double high, double padding)
    {
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        double margin = high - low > 1e-13 * size ? padding * (high - low) : size > 0 ? size / 10 : 1;
        return new LinearAxis
        {
            Minimum = low - margin,
            Maximum = high + margin,
            MinimumRange = 0,
            LabelFormatter = value => Label(Math.Abs(value) < 1e-9 * (high - low + margin) ? 0 : value, size / (high - low + margin)),
        };
    }

    private static DecadeAxis Decades(double low, double high) =>
        new() { Minimum = Math.Pow(10, Math.Floor(Math.Log10(low) - 0.3)), Maximum = Math.Pow(10, Math.Ceiling(Math.Log10(high) + 0.1)) };

    /// <summary>A tick, with digits enough for a range that is this many times smaller than its distance from zero.</summary>
    private static string Label(double value, double offset) =>
        value.ToString($"g{Math.Clamp(6 + (int)Math.Log10(Math.Max(offset, 1)), 6, 15)}", CultureInfo.InvariantCulture).Replace('-', '−');

    private static Axis Styled(Axis axis, string title, AxisPosition position)
    {
        (axis.Title, axis.Position, axis.TitleFontSize, axis.AxisTitleDistance) = (title, position, 14, 12);
        (axis.AxislineStyle, axis.MajorGridlineStyle) = (LineStyle.Solid, LineStyle.Solid);
        axis.MajorGridlineColor = OxyColor.FromRgb(228, 228, 228);
        (axis.MajorTickSize, axis.MinorTickSize, axis.ClipTitle) = (5, 0, false);
        return axis;
    }

    /// <summary>Ticks at the meshes that were used.</summary>
    private sealed class CellAxis(double[] cells) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (cells, cells, []);
    }

    /// <summary>Ticks at powers of ten, as many as fit.</summary>
    private sealed class DecadeAxis : LogarithmicAxis
    {
        private const double LabelPitch = 28;

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var (first, last) = ((int)Math.Round(Math.Log10(Minimum)), (int)Math.Round(Math.Log10(Maximum)));
            int step = (int)Math.Ceiling((last - first) * LabelPitch / Math.Max(Math.Abs(ScreenMax.Y - ScreenMin.Y), LabelPitch));
            double[] ticks = [.. Enumerable.Range(first, last - first + 1)
                .Where(power => power % step == 0).Select(power => Math.Pow(10, power))];
            (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
        }

        protected override string FormatValueOverride(double x) => Digits.Power("10", (int)Math.Round(Math.Log10(x)));
    }
}
