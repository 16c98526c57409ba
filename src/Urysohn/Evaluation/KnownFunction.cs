using Urysohn.Expressions;

namespace Urysohn.Evaluation;

/// <summary>Expressions without unknowns, as functions of plain numbers. They may hold integrals.</summary>
internal sealed class KnownFunction
{
    private readonly Routine routine;
    private readonly int outputs;

    public KnownFunction(IReadOnlyList<Expr> values, params IReadOnlyList<Expr> variables)
    {
        KnownIntegrals integrals = new();
        Expr Lowered(Expr value) =>
            value.Replace(node => node.Op == Op.Integral ? integrals.Call(node, name => [Expr.Variable(name), 0]) : null);
        routine = new Routine([.. values.Select(Lowered)], variables);
        outputs = values.Count;
    }

    public KnownFunction(Expr value, params IReadOnlyList<Expr> variables)
        : this([value], variables)
    {
    }

    /// <summary>The value of an expression without variables; NaN or infinite if that is what it comes to.</summary>
    public static double ValueOf(Expr constant) => constant.IsConstant ? constant.Value : new KnownFunction(constant).At();

    /// <summary>The first expression at one point.</summary>
    public double At(params ReadOnlySpan<double> point)
    {
        double[] coordinates = [.. point];
        return Evaluate(1, new EvaluationContext(), [.. coordinates.Select((_, i) => new Strip(coordinates, i))])[0];
    }

    /// <summary>All values of the first expression, then all of the second, and so on.</summary>
    public double[] Evaluate(int count, EvaluationContext context, params ReadOnlySpan<Strip> variables)
    {
        double[] values = new double[outputs * count];
        routine.Run(count, variables, Strips.Over(values, outputs), context);
        return values;
    }
}
