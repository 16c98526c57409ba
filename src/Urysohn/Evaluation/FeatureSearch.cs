using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Evaluation;

/// <summary>
/// Halves an interval until its features are roughly resolved and nothing hides between the samples. Two meshes can agree
/// and both miss a spike; one that starts from these cells cannot.
/// </summary>
internal sealed class FeatureSearch
{
    private const int Samples = 32, MostCells = 100_000;

    /// <summary>After this many halvings a cell is some hundred ulps long.</summary>
    private const int MostLevels = 46;

    /// <summary>The search follows a singular feature towards its cut through this many halvings.</summary>
    private const int Shells = 12;

    /// <summary>A feature is plain to see once its last Chebyshev coefficients are below this share of its scale.</summary>
    private const double Roughly = 1e-4;

    private readonly FeatureProbe? probe;

    /// <param name="features">The nodes to watch.</param>
    /// <param name="t">The variable of the search.</param>
    /// <param name="others">Further variables, which each search holds fixed.</param>
    public FeatureSearch(IEnumerable<Expr> features, Expr t, params IReadOnlyList<Expr> others)
    {
        Expr[] watched = [.. features.Distinct()];
        probe = watched.Length == 0 ? null : new FeatureProbe(watched, [t, .. others]);
    }

    /// <param name="cuts">The ends, and the places between them where a feature is not smooth, in order.</param>
    /// <param name="graded">The cuts whose neighbourhood the caller will look into at every scale.</param>
    /// <param name="others">The values of the further variables.</param>
    /// <param name="context">The context of the evaluations.</param>
    /// <exception cref="SolveException">The features are too many to resolve.</exception>
    public List<Cell> Cells(double[] cuts, double[] graded, double[] others, EvaluationContext context)
    {
        if (probe is null)
            return [.. cuts.Zip(cuts.Skip(1), (low, high) => new Cell(low, high, []))];

        // Until its peak is found, the far tail of a spike looks like a feature itself; a second pass knows better.
        Pass pass = new(probe, others, context);
        List<Cell> cells = pass.Run(cuts, graded);
        return cells.Count < cuts.Length ? cells : Balanced(pass.FoundPeakLate ? pass.Run(cuts, graded) : cells, [.. cuts]);
    }

    /// <summary>The tail of a spike runs on into the next cell, which sees it only if it is not much longer.</summary>
    private static List<Cell> Balanced(List<Cell> cells, HashSet<double> cuts)
    {
        // Two halvings apart is allowed, and so is any neighbour that is short only because two cuts are close.
        bool IsTooLong(Cell cell, Cell next) =>
            cell.High - cell.Low > 4.5 * (next.High - next.Low) && !(cuts.Contains(next.Low) && cuts.Contains(next.High));
        for (int count = 0; count != cells.Count;)
        {
            List<Cell> old = cells;
            (count, cells) = (old.Count, []);
            foreach ((int i, Cell cell) in old.Index())
            {
                double middle = cell.Low + (cell.High - cell.Low) / 2;
                bool splits = (i > 0 && IsTooLong(cell, old[i - 1])) || (i + 1 < count && IsTooLong(cell, old[i + 1]));
                cells.AddRange(splits ? [cell with { High = middle }, cell with { Low = middle }] : [cell]);
            }
        }

        return cells;
    }

    private sealed class Pass(FeatureProbe probe, double[] others, EvaluationContext context)
    {
        private readonly double[] scales = probe.LeastScales();
        private readonly Strip[] held = [.. others.Select(Strips.Uniform)];
        private List<Cell> cells = [];

        public bool FoundPeakLate { get; private set; }

        public List<Cell> Run(double[] cuts, double[] graded)
        {
            cells = [];
            for (int i = 1; i < cuts.Length; i++)
                Explore(cuts[i - 1], cuts[i], Excused(cuts[i - 1], cuts[i], graded), Excused(cuts[i], cuts[i - 1], graded), 0);
            return cells;
        }

        /// <summary>The features that no halving could resolve at this cut, or null if there are none.</summary>
        private bool[]? Excused(double cut, double towards, double[] graded)
        {
            double[] values = probe.Sample(2, context, [new([cut, cut + (towards - cut) / 1024]), .. held]);
            bool[] excused = [.. scales.Select((_, f) => graded.Contains(cut) || !double.IsFinite(values[2 * f]) || IsPole(f))];
            return excused.Contains(true) ? excused : null;

            // A pole whose place is rounded gives a huge value, not an infinite one.
            bool IsPole(int f)
            {
                if (cut == 0 || !(Math.Abs(values[2 * f]) > 1e10 * Math.Abs(values[2 * f + 1])))
                    return false;

                // Some fifty ulps away a pole has fallen by more than half, and a spike has not.
                double beside = probe.Sample(1, context, [new([cut + Math.CopySign(cut * 1e-14, towards - cut)]), .. held])[f];
                return !(Math.Abs(beside / values[2 * f]) > 0.5);
            }
        }

        private void Explore(double low, double high, bool[]? left, bool[]? right, int level)
        {
            double middle = low + (high - low) / 2, reach = left is not null && right is not null ? (high - low) / 2 : high - low;
            double[] spectrum = new double[Samples];
            bool isBusy = IsBusy(low, high, f => left?[f] == true || right?[f] == true, spectrum)
                || (left is not null && ShellsAreBusy(low, reach, level)) || (right is not null && ShellsAreBusy(high, -reach, level));
            if (isBusy && level < MostLevels && high - low > 1e-13 * Math.Abs(middle))
            {
                Explore(low, middle, left, null, level + 1);
                Explore(middle, high, null, right, level + 1);
                return;
            }

            cells.Add(new(low, high, spectrum));
            if (cells.Count > MostCells)
            {
                throw new SolveException(
                    FailureReason.TooLarge, $"the data vary too fast to be resolved near {middle:G6}. Try a shorter interval.");
            }
        }

        // A singular feature is smooth on each of [h/2, h], [h/4, h/2], …, unless something else happens there.
        private bool ShellsAreBusy(double cut, double reach, int level)
        {
            for (; level < Shells; level++, reach /= 2)
            {
                if (IsBusy(Math.Min(cut + reach, cut + reach / 2), Math.Max(cut + reach, cut + reach / 2), _ => false, null))
                    return true;
            }

            return false;
        }

        private bool IsBusy(double low, double high, Func<int, bool> isExcused, double[]? spectrum)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            GaussRule rule = GaussRule.Of(Samples);
            double[] points = new double[Samples];
            Elementwise.Affine(rule.Nodes, (high - low) / 2, low + (high - low) / 2, points);
            double[] values = probe.Sample(Samples, context, [points, .. held]);
            context.Spend(32 * values.Length);

            var allowed = new Interval[probe.Count];
            Span<double> coefficients = stackalloc double[Samples];
            bool isResolved = true;
            for (int f = 0; f < probe.Count; f++)
            {
                ReadOnlySpan<double> samples = values.AsSpan(f * Samples, Samples);
                double scale = Math.Max(scales[f], Vectors.MaxAbs(samples));
                allowed[f] = new(double.NaN, double.NaN);
                if (isExcused(f) || !double.IsFinite(scale))
                    continue;

                Vectors.Multiply(rule.ToChebyshev, samples, coefficients);
                isResolved &= Decay.Tail(coefficients, 4) <= Roughly * scale;
                allowed[f] = FeatureProbe.Allowed(samples, scale);
                if (spectrum is null)
                    continue;
                FoundPeakLate |= cells.Count > 0 && scale > 1.5 * scales[f];
                scales[f] = scale;
                for (int k = 0; k < Samples; k++)
                    spectrum[k] = Math.Max(spectrum[k], Math.Abs(coefficients[k]) / scale);
            }

            return !isResolved || HidesSomething(low, high, allowed);
        }

        private bool HidesSomething(double low, double high, Interval[] allowed)
        {
            // A hair inside, since a feature may jump at a cut.
            double hair = Math.Max(1e-15 * Math.Max(Math.Abs(low), Math.Abs(high)), 1e-18 * (high - low));
            Interval inside = new(low == 0 ? 1e-18 * high : low + hair, high == 0 ? 1e-18 * low : high - hair);
            return inside.High > inside.Low
                && probe.FindEscape([inside, .. others.Select(value => new Interval(value, value))], allowed, context) is not null;
        }
    }
}
