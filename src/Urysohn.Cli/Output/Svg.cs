using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Urysohn.Cli.Output;

/// <summary>A figure as SVG, for print: curves differ in dash and marker as well as colour, so they survive greyscale.</summary>
internal static class Svg
{
    private const int Width = 640, FirstPanelHeight = 420, PanelHeight = 170;
    private const double PanelGap = 0.06;

    // Black, and the darker colours of Okabe and Ito's palette for colour-blind readers.
    private static readonly string[] Colours = ["#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00"];
    private static readonly double[]?[] Dashes = [null, [5, 2], [1.2, 1.6], [6, 2, 1.2, 2], [10, 3]];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    public static string Draw(Figure figure)
    {
        var model = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Padding = new OxyThickness(12, 12, 20, 10),
            PlotAreaBorderThickness = new OxyThickness(0),
            Subtitle = figure.Caption,
            SubtitleFontSize = 12,
        };

        Figure.Trace[] traces = [.. figure.Panels.SelectMany(panel => panel.Traces)];
        model.Axes.Add(PlotAxes.Horizontal(figure.Horizontal, traces));
        double share = (1 + PanelGap) / figure.Panels.Count;
        foreach (var (index, panel) in figure.Panels.Index())
        {
            Axis axis = PlotAxes.Vertical(panel);
            axis.Key = $"panel{index}";
            (axis.EndPosition, axis.StartPosition) = (1 - (index * share), Math.Max(1 - ((index + 1) * share) + PanelGap, 0));
            model.Axes.Add(axis);
            foreach (Figure.Trace trace in panel.Traces)
                Add(model, trace, [.. trace.PointsOn(panel.Vertical).Select(point => new DataPoint(point.X, point.Y))], axis.Key);
        }

        model.Legends.Add(new Legend
        {
            // A lone curve is named by its axis.
            IsLegendVisible = figure.Panels is not [{ Traces: [var only] } single] || only.Name != single.Vertical.Title,
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 34,
            LegendPadding = 4,
            LegendItemSpacing = 16,
            LegendLineSpacing = 4,
        });

        // The workaround places text by coordinates, as few SVG readers but browsers know dominant-baseline.
        int height = FirstPanelHeight + (PanelHeight * (figure.Panels.Count - 1));
        var exporter =
            new SvgExporter { Width = Width, Height = height, TextMeasurer = new TextRuler(), UseVerticalTextAlignmentWorkaround = true };

        // With a view box, the picture scales to the width that a page gives it.
        return exporter.ExportToString(model).Replace("<svg ", $"<svg viewBox=\"0 0 {Width} {height}\" ");
    }

    private static void Add(PlotModel model, Figure.Trace trace, DataPoint[] points, string axis)
    {
        if (points is [])
            return;
        OxyColor colour = OxyColor.Parse(Colours[trace.Style % Colours.Length]);
        bool isGuide = trace.Stroke == Figure.Stroke.Guide, isMarks = trace.Stroke == Figure.Stroke.Marks;
        var series = new LineSeries
        {
            Title = isGuide || model.Series.Any(other => other.Title == trace.Name) ? null : trace.Name,
            YAxisKey = axis,
            Color = isMarks ? OxyColors.Transparent : colour,
            StrokeThickness = isGuide ? 0.6 : 1.6,
            Dashes = isGuide ? null : Dashes[trace.Style % Dashes.Length],
            MarkerType = isMarks || trace.Stroke == Figure.Stroke.Measured || points.Length == 1
                ? Markers[trace.Style % Markers.Length]
                : MarkerType.None,
            MarkerSize = isMarks ? 4.5 : 3.5,
            MarkerFill = isMarks ? OxyColors.White : colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = isMarks ? 1.6 : 0,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        series.Points.AddRange(points);
        model.Series.Add(series);
        if (isGuide)
        {
            // A level guide spans the plot, and is named under its end; a slope is named beyond its end.
            bool isLevel = points[0].Y == points[^1].Y;
            model.Annotations.Add(new TextAnnotation
            {
                Text = trace.Name,
                TextPosition = points[^1],
                YAxisKey = axis,
                TextColor = colour,
                FontSize = 12,
                StrokeThickness = 0,
                Padding = new OxyThickness(0),
                Offset = isLevel ? new ScreenVector(-2, 2) : new ScreenVector(6, 2),
                TextHorizontalAlignment = isLevel ? HorizontalAlignment.Right : HorizontalAlignment.Left,
                TextVerticalAlignment = isLevel ? VerticalAlignment.Top : VerticalAlignment.Middle,
                ClipByYAxis = false,
            });
        }
    }
}
