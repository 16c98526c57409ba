namespace Urysohn.Numerics;

/// <summary>An integral to rounding: Gauss rules of two orders on each graded piece, which is halved until they agree.</summary>
internal static class AdaptiveQuadrature
{
    private const int Low = 16, High = 24, Both = Low + High, MostPieces = 20_000;
    private const double Unit = 1.1102230246251565e-16;

    /// <summary>The integrand at the points anchor + offset + step, followed by its rounding errors in units of 2⁻⁵³.</summary>
    public delegate double[] Integrand(double[] anchors, double[] offsets, double[] steps);

    /// <summary>The integral and a bound on its error. The integral is not finite if it diverges.</summary>
    public static (double Value, double Error) Integrate(Point from, Point to, ReadOnlySpan<Mark> marks, Integrand integrand)
    {
        // Depth 80 leaves a tail of e⁻⁴⁰ under an inverse square root; only stronger singularities need the second pass.
        (double value, double error, bool tailMatters) = Integrate(from, to, marks, 80, integrand);
        if (tailMatters)
            (value, error, _) = Integrate(from, to, marks, 330, integrand);
        return (value, error);
    }

    private static (double Value, double Error, bool TailMatters) Integrate(
        Point from, Point to, ReadOnlySpan<Mark> marks, double depth, Integrand integrand)
    {
        List<Piece> pending = [];
        Grading.Partition(from, to, marks, depth, pending);
        double sum = 0, lost = 0, size = 0, error = 0, noise = 0, tailError = 0;
        void Add(double term)
        {
            double next = sum + term;
            lost += Math.Abs(sum) >= Math.Abs(term) ? sum - next + term : term - next + sum;
            sum = next;
        }

        foreach (Piece tail in pending.Where(piece => piece.Shape == PieceShape.Tail))
        {
            (double value, double doubt) = Tail(tail, integrand);
            Add(value);
            tailError += doubt;
        }

        pending.RemoveAll(piece => piece.Shape == PieceShape.Tail);
        for (int done = 0; pending.Count > 0 && double.IsFinite(sum);)
        {
            Estimate[] estimates = Estimates(pending, integrand);
            double whole = size + estimates.Sum(estimate => estimate.Size);
            List<Piece> halves = [];
            done += pending.Count;
            for (int i = 0; i < estimates.Length; i++)
            {
                Estimate piece = estimates[i];
                bool isAtRounding = piece.Difference <= Unit * (4 * piece.Size + 3 * piece.Noise + whole / 4);
                if (isAtRounding || !double.IsFinite(piece.Value) || done > MostPieces
                    || pending[i].Length <= 1e-13 * Math.Abs(pending[i].Far))
                {
                    Add(piece.Value);
                    size += piece.Size;
                    noise = double.Hypot(noise, piece.Noise);
                    error += isAtRounding ? 0 : piece.Size + piece.Difference;
                    continue;
                }

                (Piece first, Piece second) = pending[i].Halves();
                halves.AddRange(first, second);
            }

            pending = halves;
        }

        return (double.IsFinite(sum) ? sum + lost : sum, error + tailError + Unit * (3 * size + 2 * noise), tailError > Unit * size);
    }

    private static Estimate[] Estimates(List<Piece> pieces, Integrand integrand)
    {
        int count = Both * pieces.Count;
        double[] anchors = new double[count], offsets = new double[count], steps = new double[count], weights = new double[count];
        for (int i = 0, at = 0; at < count; i++, at += Both)
        {
            anchors.AsSpan(at, Both).Fill(pieces[i].Base.Anchor);
            offsets.AsSpan(at, Both).Fill(pieces[i].Base.Offset);
            pieces[i].Place(GaussRule.Of(Low), steps.AsSpan(at, Low), weights.AsSpan(at, Low));
            pieces[i].Place(GaussRule.Of(High), steps.AsSpan(at + Low, High), weights.AsSpan(at + Low, High));
        }

        double[] values = integrand(anchors, offsets, steps);
        var estimates = new Estimate[pieces.Count];
        for (int i = 0, at = 0; at < count; i++, at += Both)
        {
            double low = Vectors.Dot(weights.AsSpan(at, Low), values.AsSpan(at, Low));
            double high = Vectors.Dot(weights.AsSpan(at + Low, High), values.AsSpan(at + Low, High)), size = 0, squares = 0;
            for (int j = at + Low; j < at + Both; j++)
            {
                size += Math.Abs(weights[j] * values[j]);
                squares += weights[j] * values[count + j] * (weights[j] * values[count + j]);
            }

            estimates[i] = new(high, Math.Abs(high - low), size, double.IsFinite(squares) ? Math.Sqrt(squares) : size);
        }

        return estimates;
    }

    /// <summary>∫ c·d^−α from 0, with α measured at two scales; the drift between them tells the error.</summary>
    private static (double Value, double Error) Tail(Piece tail, Integrand integrand)
    {
        double d = tail.Far, ratio = Math.Exp(8);
        double anchor = tail.Base.Anchor, offset = tail.Base.Offset;
        double[] f = integrand([anchor, anchor, anchor], [offset, offset, offset], [d, d * ratio, d * ratio * ratio]);
        double inner = 1 - Math.Log(Math.Abs(f[0] / f[1])) / 8, outer = 1 - Math.Log(Math.Abs(f[1] / f[2])) / 8, plain = f[0] * Math.Abs(d);
        if (!double.IsFinite(inner - outer))
            return (plain, Math.Abs(plain));
        if (inner < 1e-4)
            return (double.PositiveInfinity * Math.Sign(plain), 0);
        return (plain / inner, Math.Abs(plain / inner * (inner - outer) / inner) * (1 + 1 / inner));
    }

    /// <summary>One piece: its integral, the gap between the two rules, ∫|f|, and the root sum of squares of its roundings.</summary>
    private readonly record struct Estimate(double Value, double Difference, double Size, double Noise);
}
