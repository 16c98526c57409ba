using System.Buffers;

namespace Urysohn.Expressions;

/// <summary>Bounds on some expressions over a box of their inputs, by interval arithmetic. Safe across threads.</summary>
internal sealed class Enclosure
{
    private const int MostOnStack = 256;

    // Slots hold the inputs, and then the result of each step.
    private readonly Step[] steps;
    private readonly int[] outputSlots;
    private readonly int inputCount;

    /// <summary>An input may be any node. A variable, parameter, unknown, call or integral that is no input may have any value.</summary>
    public Enclosure(IReadOnlyList<Expr> outputs, IReadOnlyList<Expr> inputs)
    {
        Dictionary<Expr, int> slots = [];
        foreach (Expr input in inputs)
            slots.TryAdd(input, inputCount++);

        List<Step> list = [];
        foreach (Expr node in outputs.Nodes(node => slots.ContainsKey(node) || IsOpaque(node)))
        {
            if (!slots.TryAdd(node, inputCount + list.Count))
                continue;
            list.Add(node.IsConstant ? new(Op.Constant, Value: Interval.Between(node.Value, node.Value))
                : IsOpaque(node) ? new(Op.Constant, Value: Interval.Whole)
                : new(node.Op, slots[node[0]], slots[node[Math.Min(1, node.Args.Length - 1)]], slots[node.Args[^1]]));
        }

        steps = [.. list];
        outputSlots = new int[outputs.Count];
        for (int i = 0; i < outputs.Count; i++)
            outputSlots[i] = slots[outputs[i]];
    }

    public void Evaluate(ReadOnlySpan<Interval> inputs, Span<Interval> outputs)
    {
        int count = inputCount + steps.Length;
        Interval[]? rented = count > MostOnStack ? ArrayPool<Interval>.Shared.Rent(count) : null;
        Span<Interval> slots = rented is null ? stackalloc Interval[count] : rented;
        inputs[..inputCount].CopyTo(slots);
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Step step = ref steps[i];
            slots[inputCount + i] = step.Op switch
            {
                Op.Constant => step.Value,
                Op.Select =>
                    !slots[step.A].Contains(0) ? slots[step.B] : slots[step.A] is (0, 0) ? slots[step.C] : slots[step.B].Hull(slots[step.C]),
                Op.Multiply when step.A == step.B => slots[step.A].Square(),
                _ => Interval.Apply(step.Op, slots[step.A], slots[step.B]),
            };
        }

        for (int i = 0; i < outputSlots.Length; i++)
            outputs[i] = slots[outputSlots[i]];
        if (rented is not null)
            ArrayPool<Interval>.Shared.Return(rented);
    }

    private static bool IsOpaque(Expr node) => node.Op is Op.Variable or Op.Parameter or Op.Unknown or Op.Integral or Op.Call;

    private readonly record struct Step(Op Op, int A = 0, int B = 0, int C = 0, Interval Value = default);
}
