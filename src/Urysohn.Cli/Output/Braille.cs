using System.Globalization;

namespace Urysohn.Cli.Output;

/// <summary>Small curves in Braille characters, each of which is two dots wide and four high.</summary>
internal static class Braille
{
    private const int Rows = 8, MostColumns = 60, FewestColumns = 16;

    /// <summary>The lines of the figure's panels, each as its axis label and its dots.</summary>
    public static IEnumerable<(string Label, string Text)> Draw(Figure figure, int width) =>
        figure.Panels.SelectMany(panel => Draw(panel, figure.Horizontal.Title, width > 0 ? width : 80));

    private static IEnumerable<(string, string)> Draw(Figure.Panel panel, string variable, int width)
    {
        double Height(double y) => panel.Vertical.IsLogarithmic ? Math.Log(y) : y;
        (double X, double Y)[][] curves = [.. panel.Traces.Where(trace => trace.Stroke == Figure.Stroke.Curve)
            .Select(trace => trace.PointsOn(panel.Vertical).ToArray())];
        (double X, double Y)[] all = [.. curves.SelectMany(curve => curve)];
        if (all is [])
            yield break;

        var (left, right, bottom, top) = (all.Min(p => p.X), all.Max(p => p.X), all.Min(p => p.Y), all.Max(p => p.Y));
        var (low, high) = Labels(bottom, top, Math.Max(Math.Abs(bottom), Math.Abs(top)));
        int margin = Math.Max(panel.Vertical.Title.Length, Math.Max(low.Length, high.Length));
        int columns = Math.Clamp(width - margin - 3, FewestColumns, MostColumns);

        (double, double) Dot((double X, double Y) p) => (
            Fraction(p.X, left, right) * ((2 * columns) - 1),
            (1 - Fraction(Height(p.Y), Height(bottom), Height(top))) * ((4 * Rows) - 1));

        var dots = new byte[Rows, columns];
        foreach (var curve in curves)
        {
            (double X, double Y)[] path = [.. curve.Select(Dot)];
            for (int i = 0; i < path.Length; i++)
                Join(dots, path[Math.Max(i - 1, 0)], path[i]);
        }

        for (int row = 0; row < Rows; row++)
        {
            string label = row switch { 0 => high, Rows / 2 => panel.Vertical.Title, Rows - 1 => low, _ => "" };
            char Glyph(int column) => dots[row, column] == 0 ? ' ' : (char)('⠀' + dots[row, column]);
            string line = string.Concat(Enumerable.Range(0, columns).Select(Glyph));
            yield return ($"{label.PadLeft(margin)} {(row is 0 or Rows - 1 ? '┤' : '│')}", line.TrimEnd());
        }

        var (start, end) = Labels(left, right, right - left);
        string middle = variable.PadLeft(Math.Max(((columns + variable.Length) / 2) - start.Length, variable.Length + 1));
        yield return ($"{new string(' ', margin)} └{new string('─', columns)}", "");
        string rest = end.PadLeft(Math.Max(columns - start.Length - middle.Length - 1, 0));
        yield return ($"{new string(' ', margin)}  {start}{middle} {rest}", "");
    }

    /// <summary>Where a value lies between two others. A range no wider than rounding is a constant, drawn in the middle.</summary>
    private static double Fraction(double value, double low, double high) =>
        high - low > 1e-13 * Math.Abs(high) ? (value - low) / (high - low) : 0.5;

    /// <summary>The ends of an axis in four digits, or as many more as tell them apart; rounding beside the scale is 0.</summary>
    private static (string, string) Labels(double low, double high, double scale)
    {
        string Text(double value, int digits) =>
            (Math.Abs(value) < 1e-12 * scale ? 0 : value).ToString($"g{digits}", CultureInfo.InvariantCulture);
        int digits = Enumerable.Range(4, 10).FirstOrDefault(digits => Text(low, digits) != Text(high, digits), 4);
        return (Text(low, digits), Text(high, digits));
    }

    private static void Join(byte[,] dots, (double X, double Y) from, (double X, double Y) to)
    {
        // The bit of each dot in a Braille character, row by row.
        ReadOnlySpan<byte> bits = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];
        int steps = 1 + (int)Math.Max(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y));
        for (int step = 1; step <= steps; step++)
        {
            int x = (int)Math.Round(double.Lerp(from.X, to.X, (double)step / steps));
            int y = (int)Math.Round(double.Lerp(from.Y, to.Y, (double)step / steps));
            dots[y / 4, x / 2] |= bits[(2 * (y % 4)) + (x % 2)];
        }
    }
}
