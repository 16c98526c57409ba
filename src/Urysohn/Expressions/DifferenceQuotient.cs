namespace Urysohn.Expressions;

/// <summary>A partial derivative of an opaque function, by central differences with a step that assumes no scale.</summary>
internal sealed class DifferenceQuotient(OpaqueFunction function, int argument) : OpaqueFunction
{
    public override string Name => $"{function.Name}'";

    public override (int Argument, bool IsSingular)? RoughArgument => function.RoughArgument;

    public override double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context)
    {
        Span<double> moved = stackalloc double[arguments.Length];
        arguments.CopyTo(moved);
        double u = arguments[argument], slope = 0;

        // ε^(1/3)·|u| balances truncation and rounding, unless u is near zero: then the step grows until the function feels it.
        for (double h = u == 0 ? 1e-30 : 6e-6 * Math.Abs(u); h <= 0.1 * Math.Max(1e12, Math.Abs(u)); h *= 1e3)
        {
            moved[argument] = u + h;
            double above = function.Evaluate(moved, context);
            moved[argument] = u - h;
            double below = function.Evaluate(moved, context);
            if (!double.IsFinite(above - below))
                break;
            slope = (above - below) / (2 * h);
            if (Math.Abs(above - below) > 1e-9 * Math.Abs(above))
                break;
        }

        return slope;
    }
}
