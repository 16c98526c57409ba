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
    private const int Grid = 24, MostTurns = 50;

    private readonly EvaluationContext context = new();
    private readonly KnownFunction limits = new([port.Lower, port.Upper], S);

    /// <exception cref="EquationException">The integrand is not integrable along a curve.</exception>
    public KernelShape Shape(bool usesPortsOfTarget)
    {
        Expr k = port.Integrand;
        Roughness[] rough = [.. breakpoints.Within(k).Concat(port.Reads.SelectMany(read => breakpoints.Within(read.Argument)))
            .GroupBy(r => r.Argument).Select(same => new Roughness(same.Key, same.Max(r => r.Defect), same.Any(r => r.Switches)))];
        Roughness[] mixed = [.. rough.Where(r => IsKnown(r.Argument) && r.Argument.Variables.Length == 2)];
        (Curve Curve, Defect Defect)[] found = [.. mixed.SelectMany(r => CurvesOf(r.Argument).Select(curve => (curve, r.Defect)))];
        Expr[] corners = [.. mixed.Where(r => r.Defect != Defect.Switch && !found.Any(f => f.Curve.Argument.Equals(r.Argument)) && Touches(r.Argument)).Select(r => r.Argument)];
        Expr[] features = [.. Features.Of(k).Where(IsFairSample).Select(typical).Where(feature => !feature.Variables.IsEmpty).Distinct()];
        Expr[] peaks = [.. features.Where(feature => feature.Variables.Length == 2 && !Features.Oscillates(feature))];
        double width = PeakWidth(peaks);

        HashSet<Expr> delicate = breakpoints.Delicate(k);
        delicate.UnionWith(found.Where(f => f.Defect != Defect.Switch).Select(f => f.Curve.Argument).Concat(corners.Where(Cancels)));
        if (double.IsFinite(width) || found.Any(f => f.Defect != Defect.Switch && f.Curve.IsDiagonal))
        {
            delicate.UnionWith(k.Nodes(node => node.Op == Op.Integral)
                .Where(node => node.Op is Op.Add or Op.Subtract && IsKnown(node) && Zeros.VanishesWhereEqual(typical(node), S, T, domain.Range)));
        }

        List<Curve> curves = [.. found.GroupBy(f => f.Curve.Root ?? f.Curve.Argument).Select(same => Classify(same.First().Curve, same.Max(f => f.Defect), delicate))];
        if (double.IsFinite(width))
            curves = [(curves.Find(curve => curve.IsDiagonal) ?? new(S - T, S, IsSmooth: true)) with { Width = width }, .. curves.Where(curve => !curve.IsDiagonal)];
        curves.AddRange(MovingSwitches(k).Select(r => new Curve(r.Argument, null, Exponent: r.Defect == Defect.Branch ? 0 : null)));

        Expr[] avoided = [.. curves.Where(curve => !curve.Moves).Select(curve => curve.Argument), .. corners, .. rough.Select(r => r.Argument).Where(g => breakpoints.RootsOf(g).Count > 0)];
        BoxSearch boxes = new(peaks, avoided, port, domain);
        bool isCalm = !usesPortsOfTarget && !port.IsShifted && curves.TrueForAll(curve => curve.IsDiagonal)
            && !rough.Any(r => !r.Argument.DependsOn(T) && breakpoints.RootsOf(r.Argument).Count > 0);
        bool isRough = curves.Count + corners.Length > 0 || !port.HasFixedLimits;

        // A running rule errs in proportion to the integrand on the whole panel, which a pole outside the integral would magnify.
        bool isRunning = IsRunning(port.Lower, port.Upper) && curves.Count == 0 && !port.IsShifted && !breakpoints.HasPoles
            && k.Variables.All(name => name == T.Name || IsRead(name)) && new Separation(S, T, domain.Range).IsLevel(k);
        return new(curves, delicate, [.. Slices(features, isRough)], boxes.Edges, isCalm ? Math.Min(boxes.ShortestInS, CalmLength(features)) : 0, isRough, isRunning);
    }

    /// <summary>Whether one limit is fixed and the other is s.</summary>
    public static bool IsRunning(Expr lower, Expr upper) => (lower.IsConstant && upper.Equals(S)) || (lower.Equals(S) && upper.IsConstant);

    /// <summary>The switches of an integrand whose place in t depends on the solution.</summary>
    public static IEnumerable<Roughness> MovingSwitches(Expr integrand) =>
        Roughness.Of(integrand).Where(r => r.Switches && !IsKnown(r.Argument) && r.Argument.Variables.Any(name => name == T.Name || IsRead(name)));

    private IEnumerable<Curve> CurvesOf(Expr g)
    {
        bool isDiagonal = Zeros.VanishesWhereEqual(g, S, T, domain.Range);
        if (isDiagonal)
            yield return new(g, S);
        if (g.IsAffineIn(T))
        {
            Expr root = Zeros.OfAffine(g, T);
            if (!isDiagonal && (ChangesSign(g) || EdgeRoots(g).Any(s => s > domain.Start + domain.Rounding && s < domain.End - domain.Rounding)))
                yield return new(g, root);
        }
        else if (g.Op is Op.Sin or Op.Cos && g[0].IsAffineIn(T) && OnGrid(g[0] / Math.PI) is { Length: > 0 } turns && turns.Max() - turns.Min() < MostTurns)
        {
            // Each zero of the sine is a line of its own.
            for (double k = Math.Floor(turns.Min()) - (g.Op == Op.Sin ? 1 : 1.5); k < turns.Max() + 2; k++)
            {
                foreach (Curve line in CurvesOf(g[0] - k * Math.PI).Where(line => !line.IsDiagonal))
                    yield return line with { Argument = g };
            }
        }
        else if (ChangesSign(isDiagonal ? g / (S - T) : g))
        {
            yield return new(g, null);
        }
        else if (!isDiagonal && !g.HasIntegral && HiddenCrossing(g) is [double s, double t])
        {
            throw new SolveException(FailureReason.ToleranceNotMet, $"the kernel is not smooth on a small closed curve near {domain.Place(s)}, {domain.Place(t, port.Letter)}, where {domain.Show(g, port.Letter)} = 0. Split the integral there.");
        }
    }

    private IEnumerable<double> EdgeRoots(Expr g) => new[] { port.Lower, port.Upper }.SelectMany(limit => breakpoints.RootsOf(g.Substitute(T, limit)));

    private bool Touches(Expr g) => EdgeRoots(g).Any() || breakpoints.RootsOf(g.Substitute(T, S)).Count > 0;

    private bool Cancels(Expr g) => !(g.Op == Op.Add && g.Args.All(term => term.Op == Op.Variable) && (domain.Start >= 0 || domain.End <= 0));

    private double[] OnGrid(Expr g)
    {
        double[] s = [.. Zeros.Spread(domain.Start, domain.End, Grid)], range = limits.Evaluate(Grid, context, s);
        int[] rows = [.. Enumerable.Range(0, Grid).Where(i => range[Grid + i] > range[i])];
        double[] t = [.. rows.SelectMany(i => Zeros.Spread(range[i], range[Grid + i], Grid + 5))];
        return new KnownFunction(g, S, T).Evaluate(t.Length, context, rows.SelectMany(i => Enumerable.Repeat(s[i], Grid + 5)).ToArray(), t);
    }

    private bool ChangesSign(Expr g) => OnGrid(g) is var values && values.Any(value => value > 0) && values.Any(value => value < 0);

    private double[]? HiddenCrossing(Expr g)
    {
        double[] values = [.. OnGrid(g).Where(double.IsFinite).DefaultIfEmpty()];
        double rounding = 1e-14 * values.Max(Math.Abs);
        Expr inRange = Expr.Select(Expr.Less(port.Lower, T) * Expr.Less(T, port.Upper), Math.Sign(values.Sum()) * g, 0);
        return inRange.Is(0) ? null : new FeatureProbe([inRange], [S, T]).FindEscape([domain.Range, domain.Range], [new(-rounding, double.PositiveInfinity)], context);
    }

    // With a number for the unknown, 1/(x(t) − t) has a pole that the true integrand lacks.
    private bool IsFairSample(Expr feature) =>
        Roughness.Of(feature).Where(r => !IsKnown(r.Argument)).Select(r => typical(r.Argument)).All(g => g.Variables.IsEmpty || !ChangesSign(g));

    /// <summary>The least distance from t = s within which a feature makes half of its whole change; +∞ if that is not small.</summary>
    private double PeakWidth(Expr[] peaks)
    {
        if (peaks.Length == 0)
            return double.PositiveInfinity;
        KnownFunction values = new(peaks, S, T);
        double width = double.PositiveInfinity;
        foreach (double s in Zeros.Spread(domain.Start, domain.End, 5))
        {
            foreach (double reach in limits.Evaluate(1, context, Strips.Uniform(s)) is [double low, double high] && low <= s && s <= high ? new[] { low - s, high - s } : [])
            {
                double[] steps = [0, .. Enumerable.Range(0, 100).Select(i => reach * Math.Pow(2, (i - 99) / 2.0))];
                double[] samples = values.Evaluate(steps.Length, context, Strips.Uniform(s), steps.Select(step => s + step).ToArray());
                foreach (double[] profile in samples.Chunk(steps.Length).Where(profile => profile.All(double.IsFinite)))
                {
                    double change = profile.Max(value => Math.Abs(value - profile[0]));
                    int beyond = Array.FindIndex(profile, value => Math.Abs(value - profile[0]) > change / 2);
                    if (beyond > 1 && change > 1e-9 * Math.Abs(profile[0]) && Math.Abs(steps[beyond]) < Math.Abs(reach) / 16)
                        width = Math.Min(width, Math.Abs(steps[beyond - 1]));
                }
            }
        }

        return width < domain.Length / 24 ? width : double.PositiveInfinity;
    }

    /// <summary>Measures the power with which the integrand grows towards a curve, between distances 1e-30 and 1e-60.</summary>
    private Curve Classify(Curve curve, Defect defect, HashSet<Expr> delicate)
    {
        if (defect == Defect.Switch)
            return curve;
        Expr[] inputs = [S, Offsets.Anchor(S.Name), Offsets.Offset(S.Name), T, Offsets.Anchor(T.Name), Offsets.Offset(T.Name), Offsets.Step(T.Name)];
        Routine kernel = new([Offsets.Apply(typical(port.Integrand), delicate.Select(typical).ToHashSet(), T.Name, new KnownIntegrals())], inputs);
        double exponent = 0;
        foreach (double s in Zeros.Spread(domain.Start, domain.End, 9))
        {
            double[] range = limits.Evaluate(1, context, Strips.Uniform(s));
            List<double> roots = curve.Root is not null ? [new KnownFunction(curve.Root, S).At(s)]
                : range[1] > range[0] ? new Zeros(curve.Argument, T, S).In(range[0], range[1], [s], [], context) : [];
            foreach (double t in roots.Where(t => t >= range[0] && t <= range[1]))
            {
                double[] steps = [.. new[] { -1e-30, -1e-60, 1e-30, 1e-60 }.Select(step => step * domain.Length)], k = new double[4];
                Strip target = Strips.Uniform(s), source = Strips.Uniform(t), none = Strips.Uniform(0);
                kernel.Run(4, [target, target, none, steps.Select(step => t + step).ToArray(), source, none, steps], [k], context);
                double Power(int at, bool isInside) => isInside && Math.Log(Math.Abs(k[at + 1] / k[at])) / Math.Log(1e30) is > 0 and var power ? power : 0;
                exponent = Math.Max(exponent, Math.Max(Power(0, t > range[0]), Power(2, t < range[1])));
                if (exponent >= 0.999)
                    throw NotIntegrable(curve, exponent, isCauchy: exponent < 1.001 && t > range[0] && t < range[1] && k[1] * k[3] < 0);
            }
        }

        return defect == Defect.Pole && exponent < 0.005 ? curve : curve with { Exponent = exponent };
    }

    private EquationException NotIntegrable(Curve curve, double exponent, bool isCauchy)
    {
        string place = $"{domain.Show(curve.Argument, port.Letter)} = 0";
        return new(isCauchy
            ? $"the kernel has a pole where {place}: it is a Cauchy kernel, not integrable but as a principal value. Such equations are not solved."
            : FormattableString.Invariant($"the kernel is not integrable where {place}: it grows like the distance to the power -{exponent:G3}, so the integral diverges. Powers above -1 and logarithms are solved."));
    }

    /// <summary>The features as functions of one variable: along the limits, across the first and the last target, and along a rough diagonal.</summary>
    private IEnumerable<Expr> Slices(Expr[] features, bool isRough)
    {
        double[] ends = [domain.Start, domain.End], range = limits.Evaluate(2, context, ends);
        return features.SelectMany(feature => (isRough || !feature.DependsOn(S) ? [port.Lower, port.Upper, S] : new[] { port.Lower, port.Upper }).Select(edge => feature.Substitute(T, edge)))
            .Concat(ends.Where((_, i) => range[2 + i] > range[i]).SelectMany(s => features.Select(feature => feature.Substitute(S, s).Substitute(T, S))))
            .Where(slice => slice.DependsOn(S));
    }

    private double CalmLength(Expr[] features)
    {
        IEnumerable<Expr> inS = features.Where(feature => feature.DependsOn(S) && (!feature.DependsOn(T) || Features.Oscillates(feature)))
            .SelectMany(feature => new[] { feature.Substitute(T, domain.Start), feature.Substitute(T, domain.End) });
        return new FeatureSearch(inS.Where(feature => feature.DependsOn(S)), S).Cells([domain.Start, domain.End], [], [], context).Min(cell => cell.High - cell.Low);
    }
}
