using Urysohn.Evaluation;
using Urysohn.Expressions;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Reads the kind of an integrand from its graph: its kinks and singularities, its peaks, and where it is calm.</summary>
/// <param name="port">The integral.</param>
/// <param name="typical">Puts numbers of a likely size in the place of the unknowns and the free parameters.</param>
/// <param name="breakpoints">The survey of the whole equation.</param>
/// <param name="domain">The domain.</param>
internal sealed class KernelSurvey(IntegralPort port, Func<Expr, Expr> typical, BreakpointSurvey breakpoints, Domain domain)
{
    /// <summary>A sine with more zeros than this is searched for them at each target, not given a line for each.</summary>
    private const int MostTurns = 50;

    /// <summary>A pole with a smaller measured power is removable. A logarithm measures 0.01.</summary>
    private const double Removable = 0.005;

    private readonly Region region = new(port, domain);

    /// <summary>Whether one limit is fixed and the other is s.</summary>
    public static bool IsRunning(Expr lower, Expr upper) => (lower.IsConstant && upper.Equals(S)) || (lower.Equals(S) && upper.IsConstant);

    /// <summary>The switches of an integrand whose place in t depends on the solution.</summary>
    public static IEnumerable<Roughness> MovingSwitches(Expr integrand) =>
        Roughness.Of(integrand).Where(r => r.Switches && !IsKnown(r.Argument) && r.Argument.Variables.Any(IsOfSource));

    /// <exception cref="EquationException">The integrand is not integrable along a curve.</exception>
    public KernelShape Shape(bool usesPortsOfTarget)
    {
        // A rough argument of both s and t vanishes along curves, or only in a corner, as s + t does.
        Roughness[] rough = RoughArguments();
        Roughness[] ofBoth = [.. rough.Where(r => IsKnown(r.Argument) && r.Argument.Variables.Length == 2)];
        Finding[] found = [.. ofBoth.SelectMany(r => CurvesOf(r.Argument).Select(curve => new Finding(curve, r.Defect)))];
        Expr[] corners = Corners(ofBoth, found);

        Expr[] features = SampledFeatures();
        Expr[] peaks = [.. features.Where(feature => feature.Variables.Length == 2 && !Features.Oscillates(feature))];
        double width = DiagonalPeak.Width(peaks, region);

        HashSet<Expr> delicate = Delicate(found, corners, hasPeak: double.IsFinite(width));
        List<Curve> curves = Curves(found, width, delicate);

        Expr[] withRoots = [.. rough.Select(r => r.Argument).Where(g => breakpoints.RootsOf(g).Count > 0)];
        Expr[] avoided = [.. curves.Where(curve => !curve.Moves).Select(curve => curve.Argument), .. corners, .. withRoots];
        BoxSearch boxes = new(peaks, avoided, port, domain);

        bool isCalm = !usesPortsOfTarget && !port.IsShifted
            && curves.TrueForAll(curve => curve.IsDiagonal) && withRoots.All(g => g.DependsOn(T));
        bool isRough = curves.Count > 0 || corners.Length > 0 || !port.HasFixedLimits;
        return new(
            curves,
            delicate,
            Features: [.. Slices(features, isRough)],
            boxes.Edges,
            CalmLength: isCalm ? Math.Min(boxes.ShortestInS, CalmLength(features)) : 0,
            IsRoughNearDiagonal: isRough,
            IsRunning: curves.Count == 0 && SuitsRunningRule());
    }

    private static bool IsOfSource(string variable) => variable == T.Name || IsRead(variable);

    /// <summary>The rough arguments of the integrand and of its reads, each once and with its worst defect.</summary>
    private Roughness[] RoughArguments() =>
    [
        .. breakpoints.Within(port.Integrand)
            .Concat(port.Reads.SelectMany(read => breakpoints.Within(read.Argument)))
            .GroupBy(r => r.Argument)
            .Select(same => new Roughness(same.Key, same.Max(r => r.Defect), same.Any(r => r.Switches))),
    ];

    /// <summary>The curves on which g(s, t) vanishes.</summary>
    private IEnumerable<Curve> CurvesOf(Expr g)
    {
        bool isDiagonal = Zeros.VanishesWhereEqual(g, S, T, domain.Range);
        if (isDiagonal)
            yield return new(g, S);
        if (g.IsAffineIn(T))
        {
            if (!isDiagonal && (region.ChangesSign(g) || RootsAlongLimits(g).Any(domain.IsInterior)))
                yield return new(g, Zeros.OfAffine(g, T));
        }
        else if (Turns(g) is var (least, most))
        {
            // Each zero of the sine or cosine is a line of its own.
            for (double k = Math.Floor(least) - (g.Op == Op.Sin ? 1 : 1.5); k < most + 2; k++)
            {
                foreach (Curve line in CurvesOf(g[0] - k * Math.PI).Where(line => !line.IsDiagonal))
                    yield return line with { Argument = g };
            }
        }
        else if (region.ChangesSign(isDiagonal ? g / (S - T) : g))
        {
            yield return new(g, null);
        }
        else if (!isDiagonal && !g.HasIntegral && region.HiddenCrossing(g) is [double s, double t])
        {
            string place = $"{domain.Place(s)}, {domain.Place(t, port.Letter)}", shown = domain.Show(g, port.Letter);
            throw new SolveException(
                FailureReason.ToleranceNotMet,
                $"the kernel is not smooth on a small closed curve near {place}, where {shown} = 0. Split the integral there.");
        }
    }

    /// <summary>The range of φ/π, if g is sin φ or cos φ with φ affine in t and few zeros.</summary>
    private Interval? Turns(Expr g)
    {
        if (g.Op is not (Op.Sin or Op.Cos) || !g[0].IsAffineIn(T))
            return null;
        double[] turns = region.Sample(g[0] / Math.PI);
        return turns.Length > 0 && turns.Max() - turns.Min() < MostTurns ? new Interval(turns.Min(), turns.Max()) : null;
    }

    private IEnumerable<double> RootsAlongLimits(Expr g) => port.AtLimits(g).SelectMany(breakpoints.RootsOf);

    /// <summary>The singular arguments that vanish on no curve, but at a point of a limit or of t = s.</summary>
    private Expr[] Corners(Roughness[] ofBoth, Finding[] found)
    {
        bool HasCurve(Expr g) => found.Any(finding => finding.Curve.Argument.Equals(g));
        bool Touches(Expr g) => RootsAlongLimits(g).Any() || breakpoints.RootsOf(g.Substitute(T, S)).Count > 0;
        return [.. ofBoth.Where(r => r.Defect != Defect.Switch).Select(r => r.Argument).Where(g => !HasCurve(g) && Touches(g))];
    }

    /// <summary>The features of the integrand, as functions of s and t alone.</summary>
    private Expr[] SampledFeatures()
    {
        // With a number for the unknown, 1/(x(t) − t) has a pole that the true integrand lacks.
        bool IsFair(Expr feature) => Roughness.Of(feature)
            .Where(r => !IsKnown(r.Argument))
            .Select(r => typical(r.Argument))
            .All(g => g.Variables.IsEmpty || !region.ChangesSign(g));
        return [.. Features.Of(port.Integrand).Where(IsFair).Select(typical).Where(feature => !feature.Variables.IsEmpty).Distinct()];
    }

    /// <summary>The nodes that must keep their digits near zero.</summary>
    private HashSet<Expr> Delicate(Finding[] found, Expr[] corners, bool hasPeak)
    {
        // s + t loses nothing on a domain of one sign.
        bool Cancels(Expr g) => !(g.Op == Op.Add && g.Args.All(term => term.Op == Op.Variable) && (domain.Start >= 0 || domain.End <= 0));
        bool IsDiagonalSum(Expr y) =>
            y.Op is Op.Add or Op.Subtract && IsKnown(y) && Zeros.VanishesWhereEqual(typical(y), S, T, domain.Range);

        Curve[] singular = [.. found.Where(finding => finding.Defect != Defect.Switch).Select(finding => finding.Curve)];
        HashSet<Expr> delicate = breakpoints.Delicate(port.Integrand);
        delicate.UnionWith(singular.Select(curve => curve.Argument));
        delicate.UnionWith(corners.Where(Cancels));
        if (hasPeak || singular.Any(curve => curve.IsDiagonal))
            delicate.UnionWith(port.Integrand.Nodes(node => node.Op == Op.Integral).Where(IsDiagonalSum));
        return delicate;
    }

    /// <summary>Each curve once, with its exponent. A peak comes first, and the curves that move with the solution last.</summary>
    private List<Curve> Curves(Finding[] found, double peakWidth, HashSet<Expr> delicate)
    {
        List<Curve> curves =
        [
            .. found.GroupBy(finding => finding.Curve.Root ?? finding.Curve.Argument)
                .Select(same => WithExponent(same.First().Curve, same.Max(finding => finding.Defect), delicate)),
        ];
        if (double.IsFinite(peakWidth))
        {
            Curve diagonal = curves.Find(curve => curve.IsDiagonal) ?? new(S - T, S, IsSmooth: true);
            curves = [diagonal with { Width = peakWidth }, .. curves.Where(curve => !curve.IsDiagonal)];
        }

        foreach (Roughness moving in MovingSwitches(port.Integrand))
            curves.Add(new(moving.Argument, null, Exponent: moving.Defect == Defect.Branch ? 0 : null));
        return curves;
    }

    private Curve WithExponent(Curve curve, Defect defect, HashSet<Expr> delicate)
    {
        if (defect == Defect.Switch)
            return curve;
        double exponent = Singularity.Exponent(typical(port.Integrand), delicate.Select(typical).ToHashSet(), curve, region);
        return defect == Defect.Pole && exponent < Removable ? curve : curve with { Exponent = exponent };
    }

    // A running rule errs in proportion to the integrand on the whole panel, which a pole outside the integral would magnify.
    private bool SuitsRunningRule() =>
        IsRunning(port.Lower, port.Upper) && !port.IsShifted && !breakpoints.HasPoles
        && port.Integrand.Variables.All(IsOfSource) && new Separation(S, T, domain.Range).IsLevel(port.Integrand);

    /// <summary>The features in one variable: along the limits, along a rough diagonal, and across the first and the last target.</summary>
    private IEnumerable<Expr> Slices(Expr[] features, bool isRough)
    {
        IEnumerable<Expr> Along(Expr feature) =>
            isRough || !feature.DependsOn(S) ? [.. port.AtLimits(feature), feature.Substitute(T, S)] : port.AtLimits(feature);
        IEnumerable<Expr> Across(double s) => region.LimitsAt(s) is var (lower, upper) && upper > lower
            ? features.Select(feature => feature.Substitute(S, s).Substitute(T, S))
            : [];
        return features.SelectMany(Along).Concat(Across(domain.Start)).Concat(Across(domain.End)).Where(slice => slice.DependsOn(S));
    }

    /// <summary>The shortest cell needed by the features that the box search leaves out: those of s alone, and waves.</summary>
    private double CalmLength(Expr[] features)
    {
        IEnumerable<Expr> inS = features
            .Where(feature => feature.DependsOn(S) && (!feature.DependsOn(T) || Features.Oscillates(feature)))
            .SelectMany(feature => new[] { feature.Substitute(T, domain.Start), feature.Substitute(T, domain.End) })
            .Where(feature => feature.DependsOn(S));
        return new FeatureSearch(inS, S).Cells([domain.Start, domain.End], [], [], region.Context).Min(cell => cell.High - cell.Low);
    }

    /// <summary>A curve, and what the integrand does with the argument that vanishes there.</summary>
    private readonly record struct Finding(Curve Curve, Defect Defect);
}
