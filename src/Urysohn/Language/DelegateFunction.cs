using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>A user's own code as a node of the graph.</summary>
internal sealed class DelegateFunction(
    string name, Func<ReadOnlySpan<double>, double> body, (int Argument, bool IsSingular)? roughness = null) : OpaqueFunction
{
    public override string Name => name;

    public override (int Argument, bool IsSingular)? RoughArgument => roughness;

    public Func<ReadOnlySpan<double>, double> Body => body;

    public override double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context) => body(arguments);
}
