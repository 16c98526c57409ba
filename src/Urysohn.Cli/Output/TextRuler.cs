using OxyPlot;

namespace Urysohn.Cli.Output;

/// <summary>
/// Measures text for the layout of a plot, and draws nothing. The reader's font is not known, so it allows for a wide
/// one; OxyPlot's own ruler assumes Helvetica and gives no width to Greek, a minus sign or a superscript.
/// </summary>
internal sealed class TextRuler : RenderContextBase
{
    public override int ClipCount => 0;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * (text ?? "").Sum(Width), fontSize);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin)
    {
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
    }

    public override void PushClip(OxyRect clippingRectangle)
    {
    }

    public override void PopClip()
    {
    }

    /// <summary>In ems.</summary>
    private static double Width(char c) => " .,|()ijlft⁻⁰¹²³⁴⁵⁶⁷⁸⁹".Contains(c) ? 0.44 : "mwMW−".Contains(c) ? 1 : 0.66;
}
