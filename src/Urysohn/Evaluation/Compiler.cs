using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>
/// Turns a graph into a <see cref="Listing"/>: expands constant powers, fuses pairs of operations, and gives each value a slot.
/// </summary>
internal sealed class Compiler
{
    // Each multiplication may add half an ulp, and beyond this the general power is as fast.
    private const int LargestExpandedPower = 16;

    private readonly Dictionary<Expr, Step> known = [];
    private readonly List<Step> steps = [];
    private readonly List<Listing.Constant> constants = [];
    private int size;

    private Compiler()
    {
    }

    /// <summary>Compiles for tiles of at most so many rows, columns and points, each a multiple of the widest vector or 1.</summary>
    /// <exception cref="ArgumentException">The outputs need a variable, parameter, unknown or integral that is not an input.</exception>
    public static Listing Compile(
        IReadOnlyList<Expr> outputs,
        IReadOnlyList<Expr> rowInputs,
        IReadOnlyList<Expr> columnInputs,
        int rows,
        int columns,
        int points,
        int lanes)
    {
        Compiler compiler = new();
        HashSet<Expr> given = [.. rowInputs, .. columnInputs];
        List<Expr> nodes = outputs.Nodes(given.Contains);
        HashSet<Expr> needed = [.. nodes];
        Listing.Input[] perRow = compiler.Declare(rowInputs, needed, Slot.PerRow, rows * Lanes.MaxCount);
        Listing.Input[] perColumn = compiler.Declare(columnInputs, needed, Slot.PerColumn, columns);
        foreach (Expr node in nodes)
        {
            if (!node.IsConstant && !given.Contains(node))
                compiler.known[node] = compiler.Translate(node);
        }

        // An output has a reader that never comes, so it is neither fused nor overwritten.
        foreach (Expr output in outputs)
            compiler.StepOf(output).Readers++;
        Instruction[] instructions = compiler.Assemble(points, lanes);
        var results = new Slot[outputs.Count];
        for (int i = 0; i < results.Length; i++)
            results[i] = compiler.StepOf(outputs[i]).Slot;

        return new()
        {
            Lanes = lanes,
            ScratchSize = compiler.size + Lanes.MaxCount,
            Constants = [.. compiler.constants],
            RowInputs = perRow,
            ColumnInputs = perColumn,
            Instructions = instructions,
            Outputs = results,
        };
    }

    private Listing.Input[] Declare(IReadOnlyList<Expr> inputs, HashSet<Expr> needed, Func<int, Slot> slotAt, int length)
    {
        List<Listing.Input> used = [];
        for (int i = 0; i < inputs.Count; i++)
        {
            if (!needed.Contains(inputs[i]) || known.ContainsKey(inputs[i]))
                continue;
            used.Add(new(i, Reserve(length)));
            known[inputs[i]] = new(Op.Variable) { Slot = slotAt(used[^1].Offset) };
        }

        return [.. used];
    }

    private int Reserve(int length) => (size += length) - length;

    /// <summary>The step of a node that has been translated. A constant gets its step when it is first read.</summary>
    private Step StepOf(Expr node)
    {
        if (known.TryGetValue(node, out Step? step))
            return step;
        constants.Add(new(node.Value, Reserve(Lanes.MaxCount)));
        return known[node] = new(Op.Constant) { Slot = Slot.Uniform(constants[^1].Offset) };
    }

    private Step Translate(Expr node)
    {
        if (node.Op is Op.Variable or Op.Parameter or Op.Unknown or Op.Integral)
            throw new ArgumentException($"The {node.Op} '{node.Name}' is not among the inputs.");
        if (node.Op == Op.Power && node[1].IsConstant
            && Math.Abs(node[1].Value) <= LargestExpandedPower && double.IsInteger(2 * node[1].Value))
            return Power(StepOf(node[0]), node[1].Value);
        if (node.Op == Op.Multiply)
            return Emit(Step.Product(StepOf(node[0]), StepOf(node[1])));

        var operands = new Step[node.Args.Length];
        for (int i = 0; i < operands.Length; i++)
            operands[i] = StepOf(node[i]);
        return Emit(new(node.Op, operands) { Function = node.Function });
    }

    /// <summary>xᵖ for a multiple p of ½ other than 0, by squaring.</summary>
    private Step Power(Step x, double p)
    {
        if (p < 0)
            return Emit(new(Op.Divide, StepOf(1), Power(x, -p)));
        if (p <= 1)
            return p == 1 ? x : Emit(new(Op.Sqrt, x));
        double odd = double.IsInteger(p) ? p % 2 : 0.5;
        if (odd > 0)
            return Emit(Step.Product(Power(x, p - odd), Power(x, odd)));
        Step root = Power(x, p / 2);
        return Emit(Step.Product(root, root));
    }

    private Step Emit(Step step)
    {
        foreach (Step operand in step.Operands)
            operand.Readers++;
        steps.Add(step);
        return step;
    }

    private Instruction[] Assemble(int points, int lanes)
    {
        foreach (Step step in steps)
            step.Fuse();

        List<Instruction> instructions = [];
        Stack<Step> spent = [];
        foreach (Step step in steps)
        {
            if (step.IsAbsorbed)
                continue;
            foreach (Step operand in step.Operands)
            {
                if (--operand.Readers == 0 && operand.Op is not (Op.Variable or Op.Constant))
                    spent.Push(operand);
            }

            step.Slot = spent.TryPop(out Step? free) ? free.Slot : Slot.PerPoint(Reserve(points));
            instructions.Add(lanes switch
            {
                8 => InstructionSet<Lanes512>.For(step),
                4 => InstructionSet<Lanes256>.For(step),
                _ => InstructionSet<Lanes128>.For(step),
            });
        }

        return [.. instructions];
    }
}
