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
internal sealed record Traits(
    bool IsLinear,
    bool IsCausal,
    bool IsTame,
    bool HasLowRank,
    bool HasNearField,
    bool HasRunningSums,
    bool HasLocalFeedback,
    double PeakWidth,
    string Kind)
{
    public static Traits Of(Outputs equations, Lowering lowered, Term?[] allTerms, bool hasPole, Domain domain)
    {
        int unknowns = lowered.Unknowns.Count;
        Term[] terms = [.. equations.Ports.Select(port => allTerms[port.Index]).OfType<Term>()];
        Curve[] curves = [.. terms.SelectMany(term => term.Shape.Curves)];
        Expr[] symbols = [.. lowered.Ports.Select(port => port.Symbol)];

        bool isLinear = equations.Rows.All(row => row.IsAffineIn(symbols))
            && terms.All(term => term.Port.Integrand.IsAffineIn([.. symbols, .. term.Port.Reads.Select((_, i) => Read(i))]));
        bool isTame = !hasPole
            && equations.Rows.All(row => row.IsAffineIn(symbols[..unknowns]) && HasOnlyKnownFeatures(row))
            && equations.Ports.All(port => port is not ValuePort || port.IsUniform || port.Index < unknowns)
            && terms.All(term => IsTameTerm(term, lowered.Ports));
        string subject = lowered.Unknowns.Count(unknown => !unknown.IsHidden) > 1 ? "system" : "equation";

        return new(
            isLinear,
            IsCausal: Reach(equations.Ports, domain) == 1,
            isTame,
            HasLowRank: equations.Ports.All(port => port.IsUniform || port.Index < unknowns),
            HasNearField: curves.Length > 0
                || terms.Any(term => term.Port.IsShifted || !(term.Port.HasFixedLimits || term.Shape.IsRunning)),
            HasRunningSums: terms.Any(term => term.Shape.IsRunning),
            HasLocalFeedback: terms.Any(term => !term.Port.HasFixedLimits) || curves.Any(curve => curve.IsDiagonal && !curve.IsSmooth),
            PeakWidth: curves.Select(curve => curve.Width).Append(double.PositiveInfinity).Min(),
            Kind: $"{(isLinear ? "linear" : "nonlinear")} {FamilyName(terms)} {subject}, {KernelName(terms, curves)} kernel");
    }

    /// <summary>1 if the ports read only the past of s, −1 if only its future, and 0 if both.</summary>
    public static int Reach(IEnumerable<Port> ports, Domain domain)
    {
        Interval[] ahead = [.. ports.SelectMany(port => Farthest(port, domain)).Select(g => domain.Scan(g - S))];
        bool past = ahead.Any(range => !(range.Low >= -domain.Rounding));
        bool future = ahead.Any(range => !(range.High <= domain.Rounding));
        return past == future ? 0 : past ? 1 : -1;
    }

    /// <summary>Functions of s between which all that a port reads must lie.</summary>
    private static IEnumerable<Expr> Farthest(Port port, Domain domain) => port is not IntegralPort integral
        ? [port.Source[0]]
        : integral.Reads.Select(read => read.Argument).Append(T)
            .SelectMany(g => g.IsAffineIn(T) ? integral.AtLimits(g) : [domain.Start, domain.End]);

    private static bool HasOnlyKnownFeatures(Expr row) =>
        Features.Of(row).Concat(Roughness.Of(row).Select(rough => rough.Argument)).All(node => IsKnown(node) && node.Op != Op.Call);

    private static bool IsTameTerm(Term term, List<Port> ports) =>
        term.Shape.Curves.All(curve => curve.IsDiagonal)
        && !term.Port.IsShifted
        && term.UsedPorts.All(index => ports[index].IsUniform)
        && term.Port.Source.Args.Skip(1).All(limit => limit.IsConstant || limit.Equals(S))
        && !term.Port.Integrand.Nodes().Exists(node => node.Op == Op.Call)
        && !Roughness.Of(term.Port.Integrand).Exists(rough => rough.Defect == Defect.Branch && !IsKnown(rough.Argument));

    private static string FamilyName(Term[] terms)
    {
        int volterra = terms.Count(term => !term.Port.HasFixedLimits && !term.Port.IsHalf);
        return volterra == 0 ? "Fredholm" : volterra == terms.Length ? "Volterra" : "Volterra–Fredholm";
    }

    private static string KernelName(Term[] terms, Curve[] curves) =>
        curves.Any(curve => curve.Exponent is not null && !curve.Moves) ? "weakly singular"
        : curves.Any(curve => double.IsFinite(curve.Width)) ? "narrow"
        : curves.Length > 0 || terms.Any(term => term.Port.IsHalf) ? "kinked"
        : "smooth";
}
