using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>
/// Watches the features and switches that depend on the solution, such as exp(−((x(t) − c)/w)²) or max(0, x(t) − c). No
/// analysis can place them beforehand, so each solution is searched for what they do between its nodes.
/// </summary>
internal sealed class Watch
{
    /// <summary>
    /// True features keep a few stretches each under suspicion, however narrow they are. Where the suspects keep doubling
    /// to more than this many, it is the bounds that are loose, and the search ends.
    /// </summary>
    private const int MostSuspects = 1024;

    /// <summary>A switch within this share of its scale from zero has no sign that can be trusted.</summary>
    private const double SignNoise = 1e-12;

    private readonly int features, count;
    private readonly int[] places;
    private readonly Routine values;
    private readonly Enclosure bounds;

    private Watch(Expr[] watched, int features, Symbols symbols)
    {
        this.features = features;
        count = watched.Length;
        Expr[] inputs = [.. watched.Nodes().Where(node => node.Op is Op.Variable or Op.Parameter)];
        places = [.. inputs.Select(input => Array.IndexOf(symbols.Inputs, input))];
        values = new Routine(watched, inputs);
        bounds = new Enclosure(watched, inputs);
    }

    /// <summary>A watch on those nodes of the expressions that are functions of one point of the mesh; null if there are none.</summary>
    public static Watch? Of(IEnumerable<Expr> roots, Func<Expr, bool> isOnMesh, Symbols symbols)
    {
        bool Matters(Expr node) =>
            !Symbols.IsKnown(node) && !node.HasIntegral && isOnMesh(node) && !node.Nodes().Exists(part => part.Op == Op.Call);

        Expr[] features = [.. roots.SelectMany(Features.Of).Where(y => !Features.Oscillates(y) && !IsPlain(y) && Matters(y)).Distinct()];
        Expr[] switches = [.. roots.SelectMany(Roughness.Of).Where(r => r.Switches).Select(r => r.Argument).Where(Matters).Distinct()];
        return features.Length + switches.Length == 0 ? null : new([.. features, .. switches], features.Length, symbols);
    }

    /// <summary>The panels on which something happens that their nodes do not show.</summary>
    /// <param name="frame">Holds each input at the nodes of the mesh, or as one value.</param>
    /// <param name="mesh">The mesh.</param>
    /// <param name="context">The context of the evaluations.</param>
    public IEnumerable<int> Panels(Strip[] frame, Mesh mesh, EvaluationContext context)
    {
        Strip[] inputs = Array.ConvertAll(places, place => frame[place]);
        double[] samples = new double[count * mesh.Size];
        values.Run(mesh.Size, inputs, Strips.Over(samples, count), context);
        double[] scales = [.. samples.Chunk(mesh.Size).Select(own => Vectors.MaxAbs(own))];
        for (int p = 0; p < mesh.Panels.Length; p++)
        {
            if (mesh.Panels[p].Shape == PanelShape.Tip)
                continue;
            double[][] polynomials = [.. inputs.Select(input => Polynomial(input, mesh, p))];
            double[] atEdges = new double[2 * count];
            values.Run(2, [.. polynomials.Select(c => new Strip(Evaluate(c, [-1, 1])))], Strips.Over(atEdges, count), context);
            Interval Allowed(int f)
            {
                ReadOnlySpan<double> atNodes = samples.AsSpan(f * mesh.Size, mesh.Size)[mesh.NodesOf(p)];
                return f < features
                    ? FeatureProbe.Allowed(atNodes, scales[f] + 1e-300)
                    : SignsSeen([.. atNodes, atEdges[2 * f], atEdges[2 * f + 1]], SignNoise * scales[f]);
            }

            if (Escapes(polynomials, [.. Enumerable.Range(0, count).Select(Allowed)], context))
                yield return p;
        }
    }

    // A function of one unknown that is convex and monotone is never narrower than it looks.
    private static bool IsPlain(Expr feature) =>
        feature.Op is Op.Exp or Op.Log or Op.Sqrt && feature[0].Variables is [string name] && feature[0].IsAffineIn(Expr.Variable(name));

    /// <summary>A switch may take the signs that it is seen with, at the nodes and on the edges.</summary>
    private static Interval SignsSeen(ReadOnlySpan<double> samples, double noise)
    {
        Interval seen = FeatureProbe.Allowed(samples, 0);
        return new(seen.Low < -noise ? double.NegativeInfinity : -2 * noise, seen.High > noise ? double.PositiveInfinity : 2 * noise);
    }

    private static double[] Polynomial(Strip input, Mesh mesh, int panel)
    {
        if (input.IsUniform)
            return [input.At(0)];
        double[] coefficients = new double[mesh.Panels[panel].Order];
        mesh.Expand(input.Values.AsSpan(input.Start), panel, coefficients);
        return coefficients;
    }

    /// <summary>Halves the stretches of z on which interval bounds allow an escape, until a sample shows one.</summary>
    private bool Escapes(double[][] polynomials, Interval[] allowed, EvaluationContext context)
    {
        Curvature[] curvatures = Array.ConvertAll(polynomials, Curvature.Of);
        Interval[] box = new Interval[polynomials.Length], ranges = new Interval[count];
        double[] lefts = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75];
        for (double width = 0.25; lefts.Length is > 0 and <= MostSuspects && width > 1e-12; width /= 2)
        {
            int n = lefts.Length;
            double[] z = [.. lefts, .. lefts.Select(left => left + width), .. lefts.Select(left => left + width / 2)];
            double[] samples = new double[count * n]; // at the middles, the last third of z
            double[][] at = [.. polynomials.Select(c => Evaluate(c, z))];
            values.Run(n, [.. at.Select(input => new Strip(input, 2 * n))], Strips.Over(samples, count), context);
            if (Enumerable.Range(0, samples.Length).Any(i => samples[i] < allowed[i / n].Low || samples[i] > allowed[i / n].High))
                return true;

            List<double> suspects = [];
            for (int i = 0; i < n; i++)
            {
                for (int v = 0; v < box.Length; v++)
                {
                    // A polynomial leaves its chord by at most |p″|·h²/8.
                    double bulge = curvatures[v].Between(z[i], z[n + i]) * width * width / 8;
                    box[v] = new(Math.Min(at[v][i], at[v][n + i]) - bulge, Math.Max(at[v][i], at[v][n + i]) + bulge);
                }

                bounds.Evaluate(box, ranges);
                if (Enumerable.Range(0, count).Any(f => ranges[f].Low < allowed[f].Low || ranges[f].High > allowed[f].High))
                    suspects.AddRange(lefts[i], lefts[i] + width / 2);
            }

            lefts = [.. suspects];
        }

        return false;
    }

    private static double[] Evaluate(double[] coefficients, double[] z)
    {
        double[] values = new double[z.Length];
        Chebyshev.Evaluate(coefficients, z, values);
        return values;
    }

    /// <summary>Bounds on p″ for p = Σ cₖTₖ, from the sums Σ |cₖ|·kᵐ for m = 1, 2 and 4.</summary>
    private readonly record struct Curvature(double First, double Second, double Fourth)
    {
        public static Curvature Of(double[] coefficients)
        {
            double Moment(int m) => coefficients.Select((c, k) => Math.Abs(c) * Math.Pow(k, m)).Sum();
            return new(Moment(1), Moment(2), Moment(4));
        }

        // |Tₖ″| ≤ k⁴/3, and away from the ends Chebyshev's equation gives |Tₖ″| ≤ (k² + k/√q)/q, where q = 1 − z².
        public double Between(double left, double right)
        {
            double q = 1 - Math.Max(left * left, right * right);
            return q > 0 ? Math.Min(Fourth / 3, (Second + First / Math.Sqrt(q)) / q) : Fourth / 3;
        }
    }
}
