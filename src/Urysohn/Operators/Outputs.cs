using Urysohn.Evaluation;
using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>Functions of s and the ports that are evaluated together: the equations, the quantities, or a helper.</summary>
internal sealed class Outputs
{
    private readonly Symbols symbols;
    private readonly Expr[] prepared;
    private readonly bool[] reaches;

    public Outputs(Expr[] rows, IReadOnlySet<Expr> delicate, Symbols symbols, IReadOnlyList<Port> ports)
    {
        (Rows, this.symbols, HasIntegrals) = (rows, symbols, rows.Any(row => row.HasIntegral));
        prepared = [.. rows.Select(row => symbols.Prepare(row, delicate))];
        bool[][] used = [.. rows.Select(row => Closure(row, ports))];
        Ports = [.. ports.Where(port => used.Any(row => row[port.Index]))];
        reaches = [.. used.SelectMany(row => Ports.Select(port => row[port.Index]))];
        bool Varies(Expr node) => node.DependsOn(Symbols.S) || ports.Any(port => !port.IsUniform && node.DependsOn(port.Symbol));
        Watch = Watch.Of(rows, Varies, symbols);

        Expr[] own = [.. ports.OfType<ValuePort>().Where(port => port.Index == port.Reading.Unknown).Select(port => port.Symbol)];
        IsExplicit = rows.All(row => row.IsAffineIn(own) && own.All(v => Symbols.IsKnown(row.Differentiate(v))))
            && !Ports.OfType<IntegralPort>().Any(port => own.Any(port.Integrand.DependsOn));
    }

    /// <summary>The watch on what the rows do with their ports.</summary>
    public Watch? Watch { get; }

    /// <summary>Whether the unknowns' values at s stand only in terms a(s)·x(s) with a known.</summary>
    public bool IsExplicit { get; }

    public Expr[] Rows { get; }

    /// <summary>The ports that the rows use, directly or through an integrand, in the order of their evaluation.</summary>
    public Port[] Ports { get; }

    /// <summary>Whether a row holds an integral of known functions, which makes each target costly.</summary>
    public bool HasIntegrals { get; }

    public Routine Values => field ??= new(prepared, symbols.Inputs);

    /// <summary>∂(row)/∂(port), row by row.</summary>
    public Routine Slopes => field ??= new(
        [.. prepared.SelectMany(row => Ports.Select(port => Expr.Of(Op.OrZero, row.Differentiate(port.Symbol))))], symbols.Inputs);

    /// <summary>The rounding error of each row's own arithmetic.</summary>
    public Routine Noise => field ??= new(
        [.. prepared.Select(row => Rounding.Unit * Expr.Of(Op.OrZero, Rounding.Bound(row, Offsets.IsAnchor)))], symbols.Inputs);

    /// <summary>Whether a row depends on the port at this place of <see cref="Ports"/>.</summary>
    public bool Reaches(int row, int place) => reaches[row * Ports.Length + place];

    /// <summary>Which ports an expression needs.</summary>
    public static bool[] Closure(Expr row, IReadOnlyList<Port> ports)
    {
        bool[] used = [.. ports.Select(port => row.DependsOn(port.Symbol))];
        foreach (IntegralPort integral in ports.OfType<IntegralPort>().Reverse().Where(integral => used[integral.Index]))
        {
            foreach (Port port in ports)
                used[port.Index] |= integral.Integrand.DependsOn(port.Symbol);
        }

        return used;
    }
}
