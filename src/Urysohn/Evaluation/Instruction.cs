namespace Urysohn.Evaluation;

/// <summary>One operation at every point of a tile. Its result may take the place of an operand.</summary>
internal abstract class Instruction
{
    public abstract void Run(in Tile tile);
}
