using System.Collections.Concurrent;
using Urysohn.Expressions;

namespace Urysohn.Evaluation;

/// <summary>The integrals of known functions in a set of expressions, each compiled once, so that all its uses share a memo.</summary>
internal sealed class KnownIntegrals
{
    private readonly ConcurrentDictionary<Expr, KnownIntegral> compiled = [];

    /// <summary>The integral as a call. <paramref name="point"/> gives the anchor and the offset of each free variable.</summary>
    public Expr Call(Expr integral, Func<string, Expr[]> point) =>
        Expr.Call(compiled.GetOrAdd(integral, node => new KnownIntegral(node, this)), [.. integral.Variables.SelectMany(point)]);
}
