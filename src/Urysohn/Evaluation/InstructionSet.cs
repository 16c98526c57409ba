using Urysohn.Expressions;
using Urysohn.Numerics;
using static Urysohn.Evaluation.Formulas;

namespace Urysohn.Evaluation;

/// <summary>Chooses the loop for a step.</summary>
internal static class InstructionSet<T>
    where T : unmanaged, ILanes<T>
{
    public static Instruction For(Step step) => step.Inner switch
    {
        null => Plain(step),
        Op.Add => Fused<Add>(step),
        Op.Subtract => Fused<Subtract>(step),
        _ => Fused<Multiply>(step),
    };

    private static Instruction Plain(Step step) => step.Op switch
    {
        Op.Add => Loop<Binary<Add>>(step),
        Op.Subtract => Loop<Binary<Subtract>>(step),
        Op.Multiply => Loop<Binary<Multiply>>(step),
        Op.Divide => Loop<Binary<Divide>>(step),
        Op.Power => Loop<Binary<Power>>(step),
        Op.Min => Loop<Binary<Min>>(step),
        Op.Max => Loop<Binary<Max>>(step),
        Op.Less => Loop<Binary<Less>>(step),
        Op.Snap => Loop<Binary<Snap>>(step),
        Op.Select => Loop<Select>(step),
        Op.OrZero => Loop<Unary<OrZero>>(step),
        Op.Negate => Loop<Unary<Negate>>(step),
        Op.Abs => Loop<Unary<Abs>>(step),
        Op.Sign => Loop<Unary<Sign>>(step),
        Op.Floor => Loop<Unary<Floor>>(step),
        Op.Sqrt => Loop<Unary<Sqrt>>(step),
        Op.Exp => Loop<Unary<Exp>>(step),
        Op.Expm1 => Loop<Unary<Expm1>>(step),
        Op.Log => Loop<Unary<Log>>(step),
        Op.Log1p => Loop<Unary<Log1p>>(step),
        Op.Sin => Loop<Unary<Sin>>(step),
        Op.Cos => Loop<Unary<Cos>>(step),
        Op.Tan => Loop<Unary<Tan>>(step),
        Op.Atan => Loop<Unary<Atan>>(step),
        Op.Sinh => Loop<Unary<Sinh>>(step),
        Op.Cosh => Loop<Unary<Cosh>>(step),
        Op.Tanh => Loop<Unary<Tanh>>(step),
        _ => PointByPoint(step),
    };

    private static Instruction Fused<TInner>(Step step)
        where TInner : struct, IBinary => step.Op switch
        {
            Op.Abs => Loop<UnaryOf<Abs, TInner>>(step),
            Op.Sqrt => Loop<UnaryOf<Sqrt, TInner>>(step),
            Op.Multiply when step.Operands.Length == 2 => Loop<UnaryOf<Square, TInner>>(step),
            Op.Multiply => Loop<BinaryOf<Multiply, TInner>>(step),
            Op.Add => Loop<BinaryOf<Add, TInner>>(step),
            Op.Subtract when step.IsReversed => Loop<BinaryOf<Reversed<Subtract>, TInner>>(step),
            Op.Subtract => Loop<BinaryOf<Subtract, TInner>>(step),
            _ when step.IsReversed => Loop<BinaryOf<Reversed<Divide>, TInner>>(step),
            _ => Loop<BinaryOf<Divide, TInner>>(step),
        };

    private static VectorInstruction<T, TFormula> Loop<TFormula>(Step step)
        where TFormula : struct, IFormula =>
        new(step.Slot, step.Operands[0].Slot, step.Operands[Math.Min(1, step.Operands.Length - 1)].Slot, step.Operands[^1].Slot);

    private static ScalarInstruction PointByPoint(Step step)
    {
        var operands = new Slot[step.Operands.Length];
        for (int i = 0; i < operands.Length; i++)
            operands[i] = step.Operands[i].Slot;
        return new(step.Op, step.Function, step.Slot, operands);
    }
}
