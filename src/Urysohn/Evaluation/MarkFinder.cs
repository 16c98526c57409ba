using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>
/// Finds where to cut and grade the rule for a known integrand: at the zeros of its rough arguments, and around its features.
/// </summary>
internal sealed class MarkFinder
{
    private readonly List<Defect> placed = [];
    private readonly List<(Zeros Zeros, Defect Defect)> sought = [];
    private readonly Routine places;
    private readonly FeatureSearch features;

    /// <param name="rough">The rough arguments.</param>
    /// <param name="watched">The features.</param>
    /// <param name="t">The variable of integration.</param>
    /// <param name="outer">The other variables.</param>
    /// <param name="inputs">What the strips of a frame stand for.</param>
    /// <param name="integrals">Compiles known integrals.</param>
    public MarkFinder(
        IEnumerable<Roughness> rough, IEnumerable<Expr> watched, Expr t, Expr[] outer, Expr[] inputs, KnownIntegrals integrals)
    {
        List<Expr> roots = [];
        foreach ((Expr g, Defect defect, _) in rough.Where(r => r.Argument.DependsOn(t)))
        {
            Expr[] exact = g.IsAffineIn(t) ? [Zeros.OfAffine(g, t)] : [.. outer.Where(s => Zeros.VanishesWhereEqual(g, s, t))];
            roots.AddRange(exact);
            placed.AddRange(exact.Select(_ => defect));
            if (!g.IsAffineIn(t))
                sought.Add((new Zeros(g, t, outer), defect));
        }

        places = Offsets.Points(roots, inputs, integrals);
        features = new FeatureSearch(watched.Where(feature => feature.DependsOn(t)), t, outer);
    }

    /// <summary>The marks for one interval, in order, with those that are <paramref name="known"/> already.</summary>
    public Mark[] Find(Point from, Point to, Mark[] known, Strip[] frame, double[] outer, EvaluationContext context)
    {
        double a = from.Value, b = to.Value, rounding = 16 * Rounding.Unit * Math.Max(Math.Abs(a), Math.Abs(b));
        double[] at = new double[2 * placed.Count];
        places.Run(1, frame, Strips.Over(at, at.Length), context);

        // A root that rounding has put just beside a limit is that limit.
        double Anchor(double place) =>
            Math.Abs(place - from.Anchor) <= rounding ? from.Anchor : Math.Abs(place - to.Anchor) <= rounding ? to.Anchor : place;
        Point Place(double anchor, double offset) => new(offset == 0 ? Anchor(anchor) : anchor, offset);
        List<Mark> marks = [.. placed.Select((defect, i) => MarkOf(Place(at[2 * i], at[2 * i + 1]), defect))];
        marks.RemoveAll(mark => !double.IsFinite(mark.At.Value));

        // A root that is found where a formula has placed one takes the formula's place, which has more digits.
        int exact = marks.Count;
        foreach ((Zeros zeros, Defect defect) in sought)
        {
            foreach (double root in zeros.In(a, b, outer, marks.Select(mark => mark.At.Value), context))
            {
                int same = marks.FindIndex(0, exact, mark => Math.Abs(mark.At.Value - root) <= 4 * rounding);
                marks.Add(MarkOf(same >= 0 ? marks[same].At : root == a ? from : root == b ? to : new(root), defect));
            }
        }

        // A graded rule looks at every scale around its mark, so the search need not.
        double[] graded = [.. marks.Concat(known).Where(mark => mark.IsGraded).Select(mark => mark.At.Value)];
        IEnumerable<double> inside = marks.Select(mark => mark.At.Value).Concat(graded).Where(place => place > a && place < b);
        double[] cuts = [.. inside.Append(a).Append(b).Distinct().Order()];
        double[] anchors = [from.Anchor, to.Anchor, .. marks.Select(mark => mark.At.Anchor)];
        foreach (double edge in features.Cells(cuts, graded, outer, context).Select(cell => cell.Low).Except(cuts))
        {
            double anchor = anchors.MinBy(anchor => Math.Abs(edge - anchor));
            marks.Add(new(new(anchor, edge - anchor)));
        }

        Mark[] sorted = [.. marks, .. known];
        Grading.Sort(sorted);
        return sorted;
    }

    private static Mark MarkOf(Point place, Defect defect) => new(place, Exponent: defect == Defect.Branch ? 0 : null);
}
