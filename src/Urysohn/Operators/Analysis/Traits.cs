using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>The properties of a whole equation that decide how it is solved.</summary>
/// <param name="IsLinear">Whether it is linear in the unknowns.</param>
/// <param name="IsCausal">Whether the equation at s reads nothing beyond s, so that it can be marched.</param>
/// <param name="IsTame">Whether its graph shows every place where the solution can have a kink.</param>
/// <param name="HasLowRank">Whether each integral is the same for every target.</param>
/// <param name="HasNearField">Whether some target needs a rule of its own.</param>
/// <param name="HasRunningSums">Whether some integrand is interpolated, which takes more nodes than the solution alone.</param>
/// <param name="HasLocalFeedback">Whether a kernel is rough at t = s, which lets the operator act on the finest scales.</param>
/// <param name="PeakWidth">The width of the narrowest kernel; +∞ if none is narrow.</param>
/// <param name="Kind">All this in the user's words.</param>
internal sealed record Traits(bool IsLinear, bool IsCausal, bool IsTame, bool HasLowRank, bool HasNearField, bool HasRunningSums, bool HasLocalFeedback, double PeakWidth, string Kind)
{
    public static Traits Of(Outputs equations, IReadOnlyList<Port> ports, Term?[] allTerms, int unknowns, int shown, bool hasPole, Domain domain)
    {
        Term[] terms = [.. equations.Ports.Select(port => allTerms[port.Index]).OfType<Term>()];
        Expr[] symbols = [.. ports.Select(port => port.Symbol)];
        Curve[] curves = [.. terms.SelectMany(term => term.Shape.Curves)];
        bool isLinear = equations.Rows.All(row => row.IsAffineIn(symbols))
            && terms.All(term => term.Port.Integrand.IsAffineIn([.. symbols, .. term.Port.Reads.Select((_, i) => Read(i))]));
        bool isTame = !hasPole && equations.Rows.All(row => row.IsAffineIn(symbols[..unknowns]))
            && equations.Rows.All(row => !Features.Of(row).Concat(Roughness.Of(row).Select(rough => rough.Argument)).Any(node => !IsKnown(node) || node.Op == Op.Call))
            && equations.Ports.All(port => port is not ValuePort || port.IsUniform || port.Index < unknowns)
            && curves.All(curve => curve.IsDiagonal)
            && !terms.Any(term => Roughness.Of(term.Port.Integrand).Exists(rough => rough.Defect == Defect.Branch && !IsKnown(rough.Argument)))
            && terms.All(term => !term.Port.IsShifted && term.UsedPorts.All(index => ports[index].IsUniform) && !term.Port.Integrand.Nodes().Exists(node => node.Op == Op.Call)
                && term.Port.Source.Args.Skip(1).All(limit => limit.IsConstant || limit.Equals(S)));

        int volterra = terms.Count(term => !term.Port.HasFixedLimits && !term.Port.IsHalf);
        string family = volterra == 0 ? "Fredholm" : volterra == terms.Length ? "Volterra" : "Volterra–Fredholm";
        string kernel = curves.Any(curve => curve.Exponent is not null && !curve.Moves) ? "weakly singular"
            : curves.Any(curve => double.IsFinite(curve.Width)) ? "narrow"
            : curves.Length > 0 || terms.Any(term => term.Port.IsHalf) ? "kinked"
            : "smooth";
        return new(
            isLinear,
            Reach(equations.Ports, domain) == 1,
            isTame,
            equations.Ports.All(port => port.IsUniform || port.Index < unknowns),
            curves.Length > 0 || terms.Any(term => term.Port.IsShifted || !(term.Port.HasFixedLimits || term.Shape.IsRunning)),
            terms.Any(term => term.Shape.IsRunning),
            terms.Any(term => !term.Port.HasFixedLimits) || curves.Any(curve => curve.IsDiagonal && !curve.IsSmooth),
            curves.Select(curve => curve.Width).Append(double.PositiveInfinity).Min(),
            $"{(isLinear ? "linear" : "nonlinear")} {family} {(shown > 1 ? "system" : "equation")}, {kernel} kernel");
    }

    /// <summary>1 if the ports read only the past of s, −1 if only its future, and 0 if both.</summary>
    public static int Reach(IEnumerable<Port> ports, Domain domain)
    {
        IEnumerable<Expr> Farthest(Port port) => port switch
        {
            IntegralPort integral => integral.Reads.Select(read => read.Argument).Append(T).SelectMany(g =>
                g.IsAffineIn(T) ? [g.Substitute(T, integral.Lower), g.Substitute(T, integral.Upper)] : new Expr[] { domain.Start, domain.End }),
            _ => [port.Source[0]],
        };

        Interval[] ahead = [.. ports.SelectMany(Farthest).Select(g => domain.Scan(g - S))];
        bool past = ahead.Any(range => !(range.Low >= -domain.Rounding)), future = ahead.Any(range => !(range.High <= domain.Rounding));
        return past == future ? 0 : past ? 1 : -1;
    }
}
