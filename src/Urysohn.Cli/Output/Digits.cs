using System.Globalization;

namespace Urysohn.Cli.Output;

/// <summary>Numbers as text, the same in every locale. One that is not finite is a dash.</summary>
internal static class Digits
{
    private const string None = "-";

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string All(double value) => Format(value, "R");

    /// <summary>A point or a parameter, without the rounding noise of its last digits.</summary>
    public static string Short(double value) => Format(value, "G15");

    public static string Error(double value) => Format(value, "0.00e+00");

    public static string Order(double value) => Format(value, "0.0");

    /// <summary>Two digits, rounded up so that it is still a bound.</summary>
    public static string Bound(double value)
    {
        if (value == 0 || !double.IsFinite(value))
            return All(value);
        double nearest = double.Parse(Format(value, "0.0e+00"), CultureInfo.InvariantCulture);
        return Format(nearest >= value ? nearest : nearest + Math.Pow(10, Exponent(value) - 1), "0.0e+00");
    }

    public static string Time(double seconds) => seconds switch
    {
        double.NaN => None,
        < 0.9995e-3 => $"{Format(seconds * 1e6, "0")} µs",
        < 0.9995 => $"{Format(seconds * 1e3, "G3")} ms",
        _ => $"{Format(seconds, "0.00")} s",
    };

    /// <summary>"n⁻⁷".</summary>
    public static string Power(string radix, int exponent) =>
        radix + string.Concat(All(exponent).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>
    /// Only the digits that are right: the last place is worth at least twice the error, so the text is within one unit
    /// of it. Without a bound there are six digits.
    /// </summary>
    /// <param name="value">The number.</param>
    /// <param name="error">A bound on its error.</param>
    /// <param name="size">The largest magnitude among the numbers that are printed together; they share a notation.</param>
    public static string Right(double value, double error, double size)
    {
        if (!double.IsFinite(value))
            return None;
        if (size == 0)
            return "0";

        // The last place is 10^last. A double holds 15 digits for certain.
        int first = Exponent(size);
        int last = double.IsFinite(error) ? (int)Math.Max(Math.Ceiling(Math.Log10(2 * error)), first - 14) : first - 5;
        if (first >= -3 && last <= 0)
            return Format(Math.Abs(value) <= Math.Pow(10, last) / 2 ? 0 : value, $"F{-last}");

        double unit = Math.Pow(10, last);
        if (Math.Abs(value) <= unit / 2)
            return "0";
        int decimals = Exponent(value) - last;
        return decimals < 0 ? Format(Math.CopySign(unit, value), "0e+00") : Format(value, $"0.{new string('0', decimals)}e+00");
    }

    private static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private static string Format(double value, string format) =>
        double.IsFinite(value) ? (value + 0.0).ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e') : None;
}
