namespace Urysohn.Expressions;

/// <summary>A function that the graph can call but not look into, such as a user's delegate.</summary>
internal abstract class OpaqueFunction
{
    /// <summary>Tells this function from every other in the fingerprint of a call.</summary>
    public ulong Identity { get; } = (ulong)Random.Shared.NextInt64();

    /// <summary>How messages and printed expressions name it.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// The argument along whose zeros the function is declared not to be smooth, and whether it may be
    /// infinite there. Null for a smooth function.
    /// </summary>
    public virtual (int Argument, bool IsSingular)? RoughArgument => null;

    public abstract double Evaluate(ReadOnlySpan<double> arguments, EvaluationContext context);

    /// <summary>A bound on the absolute error of a call, beyond the rounding of its result.</summary>
    public virtual Expr ErrorOf(Expr call) => 0;
}
