using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>Finds where a target meets the curves that have no formula, by the signs of their arguments over the mesh.</summary>
internal sealed class CurveFinder
{
    private readonly Term term;
    private readonly Mesh mesh;
    private readonly Strip[] frame;
    private readonly double[] x, samples;
    private readonly EvaluationContext context;
    private readonly List<(double Place, double Slope)>?[] shared;

    public CurveFinder(Term term, Mesh mesh, Strip[] frame, double[] x, EvaluationContext context)
    {
        (this.term, this.mesh, this.frame, this.x, this.context) = (term, mesh, frame, x, context);
        IEnumerable<double> edges = mesh.Panels.Select(panel => panel.Start.Value).Append(mesh.Panels[^1].End.Value);
        samples = [.. mesh.Nodes.Values.Concat(edges).Distinct().Order()];
        shared = new List<(double, double)>?[term.Sought.Length];
    }

    /// <summary>Adds a mark at each crossing, and on a moving curve the point of its delta function.</summary>
    public void Mark(int target, Point from, Point to, List<Mark> marks, NearField near)
    {
        for (int c = 0; c < term.Sought.Length; c++)
        {
            Curve curve = term.Sought[c];
            var crossings = shared[c] ?? Crossings(c, target);
            if (!term.Port.IsShifted && !term.Symbols.VariesWithTarget(curve.Argument))
                shared[c] = crossings;
            foreach ((double t, double slope) in crossings)
            {
                // A curve that runs along the diagonal too has its exact mark there already.
                Point place = new(t);
                if (curve.Moves || !marks.Exists(mark => Math.Abs(mark.At - place) <= 1e-14 * Math.Abs(t)))
                    marks.Add(new(place, Exponent: curve.Exponent));
                if (curve.Moves && curve.Exponent is null && place - from > 0 && to - place > 0 && double.IsFinite(1 / slope))
                    near.AddDelta(target, place, c, 1 / Math.Abs(slope));
            }
        }
    }

    private List<(double Place, double Slope)> Crossings(int curve, int target)
    {
        Strip[] held = frame.HeldAt(target);
        double[] Argument(double[] t)
        {
            Strip none = Strips.Uniform(0);
            (held[Symbols.Source], held[Symbols.Source + 1], held[Symbols.Source + 2], held[Symbols.SourceStep]) = (t, t, none, none);
            Sampler[] reads = term.Sought[curve].Moves ? NearField.Samplers(term, mesh, held, Sampler.At(mesh, t), context) : [];
            for (int r = 0; r < reads.Length; r++)
            {
                double[] values = new double[t.Length];
                reads[r].Read(x.AsSpan(term.Port.Reads[r].Unknown * mesh.Size, mesh.Size), 0, values);
                held[term.Symbols.FirstRead + r] = values;
            }

            double[] g = new double[t.Length];
            term.Switches[curve].Run(t.Length, held, [g], context);
            context.Spend(1000 + 32L * t.Length);
            return g;
        }

        double Slope(double t)
        {
            double h = 1e-6 * mesh.Panels[mesh.Locate(new(t))].Length;
            double low = Math.Max(samples[0], t - h), high = Math.Min(samples[^1], t + h);
            double[] g = Argument([low, high]);
            return (g[1] - g[0]) / (high - low);
        }

        IEnumerable<double> roots = Zeros.Crossings(samples, Argument(samples), t => Argument([t])[0]);
        return [.. roots.Select(t => (t, term.Sought[curve].Moves ? Slope(t) : 0))];
    }
}
