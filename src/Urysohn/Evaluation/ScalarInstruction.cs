using Urysohn.Expressions;

namespace Urysohn.Evaluation;

/// <summary>An opaque function, or an operation that has no vector form, point by point. The padding is copied, never computed.</summary>
internal sealed unsafe class ScalarInstruction(Op op, OpaqueFunction? function, Slot result, Slot[] operands) : Instruction
{
    public override void Run(in Tile tile)
    {
        Span<double> arguments = stackalloc double[operands.Length];
        for (int i = 0; i < tile.Rows; i++)
        {
            double* target = tile.At(result, i, 0);
            for (int j = 0; j < tile.Columns; j++)
            {
                for (int k = 0; k < operands.Length; k++)
                    arguments[k] = *tile.At(operands[k], i, j);
                tile.Context.Cancellation.ThrowIfCancellationRequested();
                target[j] = function is null ? Scalar.Apply(op, arguments[0], arguments[^1]) : function.Evaluate(arguments, tile.Context);
            }

            for (int j = tile.Columns; j < tile.Width; j++)
                target[j] = target[j - 1];
        }
    }
}
