using System.Diagnostics;
using Urysohn.Expressions;

namespace Urysohn.Language;

/// <summary>Stands for a user's function between binding and expansion, when it is not yet known to be a helper or an unknown.</summary>
internal sealed class Reference(string name, int arity) : OpaqueFunction
{
    public override string Name => name;

    public int Arity => arity;

    public override double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context) =>
        throw new UnreachableException("References are expanded before anything is evaluated.");
}
