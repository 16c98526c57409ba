using System.Text.Json;

namespace Urysohn.Cli.Output;

/// <summary>The result of a command, in each form that it can take.</summary>
internal interface IReport
{
    /// <summary>For a reader: only the digits that are right.</summary>
    IEnumerable<Block> Page();

    /// <summary>For CSV: every digit.</summary>
    Block.Table Records();

    /// <summary>Writes the members of the JSON object.</summary>
    void WriteJson(Utf8JsonWriter json);

    Figure Figure();
}
