namespace Urysohn.Evaluation;

/// <summary>A compiled graph: what to put in the scratch space of a tile, what to run on it, and where the results then lie.</summary>
internal sealed class Listing
{
    /// <summary>Scratch space of up to this many values (64 KiB) is taken from the stack.</summary>
    public const int StackLimit = 8192;

    /// <summary>The lanes of the vectors that the instructions use.</summary>
    public required int Lanes { get; init; }

    /// <summary>The values in the scratch space, with room to align it.</summary>
    public required int ScratchSize { get; init; }

    public required Constant[] Constants { get; init; }

    public required Input[] RowInputs { get; init; }

    public required Input[] ColumnInputs { get; init; }

    public required Instruction[] Instructions { get; init; }

    public required Slot[] Outputs { get; init; }

    public sealed record Constant(double Value, int Offset);

    /// <summary>An input that is needed: its number among the inputs, and its place in the scratch space.</summary>
    public sealed record Input(int Index, int Offset);
}
