using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;
using static Urysohn.Operators.Symbols;

namespace Urysohn.Operators;

/// <summary>Halves the (s, t) square until the bumps and ridges of a kernel are plain to see, and notes the cuts that this took.</summary>
internal sealed class BoxSearch
{
    private const int Samples = 16, MostBoxes = 40_000, MostLevels = 80;

    /// <summary>A feature is plain to see once its last two Chebyshev coefficients are below this share of its scale.</summary>
    private const double Roughly = 1e-2;

    /// <summary>Boxes that a rough curve crosses are halved this often and then left to the rules made for that curve.</summary>
    private const int LevelsAlongCurves = 6;

    private readonly EvaluationContext context = new();
    private readonly FeatureProbe probe;
    private readonly Enclosure obstacles;
    private readonly int obstacleCount;
    private readonly double[] scales;
    private readonly Domain domain;
    private readonly bool isOpaque;
    private int boxes;

    /// <param name="features">Functions of both s and t.</param>
    /// <param name="avoided">Functions along whose zeros the kernel is known to be rough.</param>
    /// <param name="port">The integral, for its limits.</param>
    /// <param name="domain">The domain.</param>
    public BoxSearch(Expr[] features, Expr[] avoided, IntegralPort port, Domain domain)
    {
        this.domain = domain;
        ShortestInS = domain.Length;

        // Bounds say nothing of a delegate, so looking between its samples is a blind scan.
        isOpaque = features.All(feature => feature.Op == Op.Call);
        probe = new FeatureProbe(features, [S, T]);
        obstacles = new Enclosure([T - port.Lower, port.Upper - T, .. avoided], [S, T]);
        obstacleCount = 2 + avoided.Length;
        scales = ScalesOnDiagonal();

        // Until its peak is found, the far tail of a bump looks like a feature itself; a second pass knows better.
        for (int pass = 0; features.Length > 0 && pass < 2 && (pass == 0 || Edges.Count > 0); pass++)
        {
            Edges.Clear();
            (ShortestInS, boxes) = (domain.Length, 0);
            Explore([domain.Range, domain.Range], 0);
        }
    }

    public HashSet<double> Edges { get; } = [];

    public double ShortestInS { get; private set; }

    private double[] ScalesOnDiagonal()
    {
        static double Scale(double[] values, double least) => values.Where(double.IsFinite).Select(Math.Abs).Append(least).Max();
        double[] points = [.. Zeros.Spread(domain.Start, domain.End, 8)];
        return [.. probe.Sample(points.Length, context, points, points).Chunk(points.Length).Zip(probe.LeastScales(), Scale)];
    }

    private void Explore(Interval[] box, int level)
    {
        var ranges = new Interval[obstacleCount];
        obstacles.Evaluate(box, ranges);
        Interval aboveLower = ranges[0], belowUpper = ranges[1];
        if (aboveLower.High <= 0 || belowUpper.High <= 0)
            return;
        if (++boxes > MostBoxes)
        {
            string place = $"{domain.Place(box[0].Low)}, {domain.Place(box[1].Low, "t")}";
            throw new SolveException(
                FailureReason.TooLarge,
                $"the kernel has a feature too narrow to resolve near {place}. Only along t = {domain.Letter} may a ridge be that narrow.");
        }

        bool isCrossed = aboveLower.Low < 0 || belowUpper.Low < 0
            || ranges.Skip(2).Any(range => range.Low <= domain.Rounding && range.High >= -domain.Rounding);
        (bool inS, bool inT) = isCrossed
            ? (level < LevelsAlongCurves, level < LevelsAlongCurves)
            : Unresolved(box, looksBetween: !isOpaque || level < 2);
        if (!(inS || inT) || level > MostLevels)
            return;

        IEnumerable<Interval[]> parts = [box];
        foreach (int variable in inS && inT ? [0, 1] : new[] { inS ? 0 : 1 })
        {
            parts = parts.SelectMany(part => FeatureProbe.Halves(part, variable));
            if (!isCrossed)
                Edges.UnionWith([box[variable].Low, FeatureProbe.Middle(box[variable]), box[variable].High]);
        }

        if (inS && !isCrossed)
            ShortestInS = Math.Min(ShortestInS, (box[0].High - box[0].Low) / 2);
        foreach (Interval[] part in parts)
            Explore(part, level + 1);
    }

    private (bool InS, bool InT) Unresolved(Interval[] box, bool looksBetween)
    {
        const int Count = Samples * Samples;
        GaussRule rule = GaussRule.Of(Samples);
        double[] s = new double[Count], t = new double[Count];
        for (int i = 0; i < Samples; i++)
        {
            s.AsSpan(i * Samples, Samples).Fill(FeatureProbe.Middle(box[0]) + (box[0].High - box[0].Low) / 2 * rule.Nodes[i]);
            Elementwise.Affine(rule.Nodes, (box[1].High - box[1].Low) / 2, FeatureProbe.Middle(box[1]), t.AsSpan(i * Samples, Samples));
        }

        double[] values = probe.Sample(Count, context, s, t), inS = new double[Samples], inT = new double[Samples];
        var allowed = new Interval[probe.Count];
        (bool InS, bool InT) unresolved = default;
        for (int f = 0; f < probe.Count; f++)
        {
            ReadOnlySpan<double> samples = values.AsSpan(f * Count, Count);
            allowed[f] = new(double.NaN, double.NaN);
            if (!double.IsFinite(Vectors.MaxAbs(samples)))
                continue;
            scales[f] = Math.Max(scales[f], Vectors.MaxAbs(samples));
            allowed[f] = FeatureProbe.Allowed(samples, scales[f]);
            for (int k = Samples - 2; k < Samples; k++)
            {
                ReadOnlySpan<double> coefficient = rule.ToChebyshev.AsSpan(k * Samples, Samples);
                Array.Clear(inS);
                Vectors.AddRows(inS, coefficient, samples);
                Vectors.Multiply(samples, coefficient, inT);
                unresolved.InS |= Vectors.MaxAbs(inS) > Roughly * scales[f];
                unresolved.InT |= Vectors.MaxAbs(inT) > Roughly * scales[f];
            }
        }

        return unresolved == default && looksBetween && probe.FindEscape(box, allowed, context) is not null ? (true, true) : unresolved;
    }
}
