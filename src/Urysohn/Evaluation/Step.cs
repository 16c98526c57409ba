using Urysohn.Expressions;

namespace Urysohn.Evaluation;

/// <summary>A value on its way from a node of the graph to an instruction.</summary>
internal sealed class Step(Op op, params Step[] operands)
{
    public Op Op { get; } = op;

    /// <summary>The arguments; after fusion, those of the inner operation and then the other one, if there is one.</summary>
    public Step[] Operands { get; private set; } = operands;

    public OpaqueFunction? Function { get; init; }

    /// <summary>The operation that was fused into this one.</summary>
    public Op? Inner { get; private set; }

    /// <summary>Whether the inner operation gives the second argument.</summary>
    public bool IsReversed { get; private set; }

    /// <summary>Whether it was fused into its reader, and so needs no instruction.</summary>
    public bool IsAbsorbed { get; private set; }

    /// <summary>How many reads are still to come.</summary>
    public int Readers { get; set; }

    public Slot Slot { get; set; }

    /// <summary>A product with one operand is a square.</summary>
    public static Step Product(Step a, Step b) => a == b ? new(Op.Multiply, a) : new(Op.Multiply, a, b);

    /// <summary>Takes in a sum, difference or product that nothing else reads, if this operation is cheap enough to gain by it.</summary>
    public void Fuse()
    {
        if (Op is not (Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Abs or Op.Sqrt))
            return;
        for (int i = Operands.Length - 1; i >= 0; i--)
        {
            Step inner = Operands[i];
            if (inner is { Op: Op.Add or Op.Subtract or Op.Multiply, Inner: null, Readers: 1 })
            {
                // A square that is taken in reads its operand twice.
                if (inner.Operands.Length == 1)
                    inner.Operands[0].Readers++;
                (Inner, IsReversed, inner.IsAbsorbed) = (inner.Op, i == 1, true);
                Operands = Operands.Length == 1
                    ? [inner.Operands[0], inner.Operands[^1]]
                    : [inner.Operands[0], inner.Operands[^1], Operands[1 - i]];
                return;
            }
        }
    }
}
