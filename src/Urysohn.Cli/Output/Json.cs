using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Urysohn.Cli.Output;

/// <summary>JSON in which numbers keep every digit, and are null where they are not finite.</summary>
internal static class Json
{
    /// <summary>Writes one object with the given members.</summary>
    public static void Write(TextWriter writer, Action<Utf8JsonWriter> members)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder would also escape what HTML minds, which leaves a message such as "try 's + 1'" unreadable.
        var options = new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        writer.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    /// <summary>NotConverged is "notConverged".</summary>
    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static void Number(this Utf8JsonWriter json, string name, double value) => json.Raw(name, Text(value));

    /// <summary>An array, on one line.</summary>
    public static void Numbers(this Utf8JsonWriter json, string name, double[] values) =>
        json.Raw(name, $"[{string.Join(", ", Array.ConvertAll(values, Text))}]");

    /// <summary>An object with a number for each key.</summary>
    public static void Numbers(this Utf8JsonWriter json, string name, IEnumerable<string> keys, IReadOnlyDictionary<string, double> values)
    {
        json.WriteStartObject(name);
        foreach (string key in keys)
            json.Number(key, values[key]);
        json.WriteEndObject();
    }

    /// <summary>An array with an object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static string Text(double value) => double.IsFinite(value) ? Digits.All(value) : "null";

    private static void Raw(this Utf8JsonWriter json, string name, string text)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(text, skipInputValidation: true);
    }
}
