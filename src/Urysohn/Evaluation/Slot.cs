using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>
/// Where a value lies in the scratch space of a tile. What is the same all along a row is kept as one whole vector,
/// and read with a step of zero; so one loop serves every kind of operand.
/// </summary>
/// <param name="Offset">The place of its first element.</param>
/// <param name="ColumnMask">All ones if it changes from column to column, and 0 if not.</param>
/// <param name="RowStep">The distance from one row to the next, if it is the same in every tile.</param>
/// <param name="WidthMask">All ones if that distance is the width of the tile, and 0 if not.</param>
internal readonly record struct Slot(int Offset, int ColumnMask, int RowStep, int WidthMask)
{
    public static Slot Uniform(int offset) => new(offset, 0, 0, 0);

    public static Slot PerRow(int offset) => new(offset, 0, Lanes.MaxCount, 0);

    public static Slot PerColumn(int offset) => new(offset, -1, 0, 0);

    public static Slot PerPoint(int offset) => new(offset, -1, 0, -1);
}
