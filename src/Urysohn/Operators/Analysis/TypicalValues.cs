using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Numbers of a likely size for the unknowns and free parameters, so that a kernel can be sampled before any solve.</summary>
/// <param name="start">The starting equation of each unknown.</param>
/// <param name="ports">The ports.</param>
/// <param name="given">The problem, for the values of its parameters.</param>
/// <param name="domain">The domain.</param>
internal sealed class TypicalValues(Expr[] start, List<Port> ports, Problem given, Domain domain)
{
    /// <summary>A parameter that is zero would hide its term. Any number of no special form will do in its place.</summary>
    private const double InPlaceOfZero = 0.61;

    private readonly double[] sizes = [.. start.Select((row, i) => SizeOf(row.Bind(given.Parameters), i, domain))];

    /// <summary>A part of an integrand as a function of s and t alone.</summary>
    public Expr PutInto(Expr part, IntegralPort integral)
    {
        // The odd factors give each symbol a value of its own, so that x(s) − x(t) does not vanish by accident.
        Dictionary<string, Expr> values = [];
        foreach (Port port in ports)
            values[port.Symbol.Name] = (port is ValuePort value ? sizes[value.Reading.Unknown] : 1) * 0.93 / (1 + 0.07 * port.Index);
        foreach ((int i, Reading read) in integral.Reads.Index())
            values[Read(i).Name] = sizes[read.Unknown] * 0.97 / (1 + 0.11 * i);

        var parameters = given.Parameters.ToDictionary(pair => pair.Key, pair => pair.Value == 0 ? InPlaceOfZero : pair.Value);
        return part.Substitute(values).Bind(parameters);
    }

    /// <summary>The value of largest size after one Newton step from zero towards the start; 1 if that says nothing.</summary>
    private static double SizeOf(Expr start, int unknown, Domain domain)
    {
        static Expr AtZero(Expr y) =>
            y.Substitute(y.Variables.Where(name => name != S.Name).ToDictionary(name => name, _ => Expr.Constant(0)));

        Expr step = -AtZero(start) / AtZero(start.Differentiate(Symbols.Port(unknown)));
        double[] points = [.. Zeros.Spread(domain.Start, domain.End, 5)];
        double[] values = new KnownFunction(step, S).Evaluate(points.Length, new EvaluationContext(), points);
        return values.Where(value => double.IsFinite(value) && value != 0).DefaultIfEmpty(1).MaxBy(Math.Abs);
    }
}
