using System.Globalization;
using System.Text.Json;

namespace Urysohn.Tests.Cli;

/// <summary>Reads JSON by a path such as "series.0.rows".</summary>
internal static class JsonPaths
{
    public static JsonElement At(this JsonElement json, string path) => path.Split('.').Aggregate(
        json, (element, step) =>
            char.IsDigit(step[0]) ? element[int.Parse(step, CultureInfo.InvariantCulture)] : element.GetProperty(step));

    public static string Text(this JsonElement json, string path) => json.At(path).GetString();

    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();

    public static JsonElement[] Items(this JsonElement json, string path) => [.. json.At(path).EnumerateArray()];

    public static double[] Numbers(this JsonElement json, string path) => [.. json.Items(path).Select(item => item.GetDouble())];
}
