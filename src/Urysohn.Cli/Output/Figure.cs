namespace Urysohn.Cli.Output;

/// <summary>What to draw: panels stacked over one horizontal axis, the first on top.</summary>
internal sealed record Figure(Figure.Axis Horizontal, IReadOnlyList<Figure.Panel> Panels, string? Caption = null)
{
    internal enum Stroke
    {
        Curve,

        /// <summary>A curve through measured points, each of them marked.</summary>
        Measured,

        /// <summary>A thin line to compare a curve with, named at its end and not in the legend.</summary>
        Guide,

        /// <summary>Points alone.</summary>
        Marks,
    }

    internal sealed record Axis(string Title, bool IsLogarithmic = false);

    internal sealed record Panel(Axis Vertical, IReadOnlyList<Trace> Traces);

    /// <summary>A line or a set of points. Traces of the same style share a colour, a dash pattern and a marker.</summary>
    internal sealed record Trace(string Name, double[] X, double[] Y, int Style, Stroke Stroke = Stroke.Curve)
    {
        /// <summary>The points that have a place on this axis.</summary>
        public IEnumerable<(double X, double Y)> PointsOn(Axis vertical) =>
            X.Zip(Y).Where(point => double.IsFinite(point.Second) && (point.Second > 0 || !vertical.IsLogarithmic));
    }
}
