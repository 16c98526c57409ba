namespace Urysohn.Numerics;

/// <summary>Cuts an interval into pieces on each of which a Gauss rule converges fast, given where the integrand is rough.</summary>
internal static class Grading
{
    /// <summary>Steps stay above this, so that their squares do not underflow.</summary>
    private const double SmallestStep = 1e-150;

    /// <param name="from">The left end.</param>
    /// <param name="to">The right end.</param>
    /// <param name="marks">In ascending order; they may lie outside the interval.</param>
    /// <param name="depth">The tail at a singularity holds about e^−depth of the integral.</param>
    /// <param name="pieces">Receives the pieces.</param>
    public static void Partition(Point from, Point to, ReadOnlySpan<Mark> marks, double depth, List<Piece> pieces)
    {
        foreach (ref readonly Mark mark in marks)
        {
            if (mark.At - from > 0 && to - mark.At > 0)
            {
                Between(from, mark.At, marks, depth, pieces);
                from = mark.At;
            }
        }

        if (to - from > 0)
            Between(from, to, marks, depth, pieces);
    }

    public static void Sort(Span<Mark> marks) => marks.Sort(static (a, b) => (a.At - b.At).CompareTo(0));

    /// <summary>A stretch with no mark inside, graded from each end that has a mark too near for one plain piece.</summary>
    private static void Between(Point from, Point to, ReadOnlySpan<Mark> marks, double depth, List<Piece> pieces)
    {
        double length = to - from, leftReach = length, rightReach = length;
        int left = -1, right = -1;
        for (int i = 0; i < marks.Length; i++)
        {
            if (!marks[i].IsGraded)
                continue;
            double before = from - marks[i].At, after = marks[i].At - to;
            if (before >= 0 && marks[i].Reach(before) < leftReach)
                (left, leftReach) = (i, marks[i].Reach(before));
            else if (after >= 0 && marks[i].Reach(after) < rightReach)
                (right, rightReach) = (i, marks[i].Reach(after));
        }

        double share = left >= 0 && right >= 0 ? length / 2 : length;
        if (left >= 0)
            Towards(marks, left, 1, from - marks[left].At, share, depth, pieces);
        if (right >= 0)
            Towards(marks, right, -1, marks[right].At - to, share, depth, pieces);
        if (left < 0 && right < 0)
            pieces.Add(new(from, 0, length));
    }

    /// <summary>Covers the distances from near to near + length on one side of a mark, working inwards.</summary>
    private static void Towards(
        ReadOnlySpan<Mark> marks, int index, int side, double near, double length, double depth, List<Piece> pieces)
    {
        Mark mark = marks[index];
        double far = near + length;
        void Take(double next, PieceShape shape)
        {
            pieces.Add(new(mark.At, side * next, side * far, shape, mark.Exponent ?? 0));
            far = next;
        }

        while (far > 2 * mark.Width && far > 4 * near)
            Take(far / 3, PieceShape.Linear);
        if (mark.Exponent is not double exponent || far <= 4 * near)
        {
            Take(near, PieceShape.Linear);
            return;
        }

        Take(far / 4, PieceShape.Linear);

        // Below the distance to the next singularity the integrand is entire in log(step), and the pieces may double.
        double calm = far;
        foreach (ref readonly Mark other in marks)
        {
            if (other.IsGraded && other.At - mark.At != 0)
                calm = Math.Min(calm, Math.Abs(other.At - mark.At));
        }

        // The tail below a step h holds about h^(1 − α) of the integral.
        double tail = calm * Math.Exp(-Math.Min(depth / (1 - exponent), 200 + depth));
        double floor = near > 0 ? near : Math.Max(tail, Math.Min(SmallestStep, calm * 1e-20));
        for (double span = 2; far > floor; span = far > calm ? 3 : Math.Max(2, Math.Min(2 * span, 2 * Math.Log(calm / far))))
            Take(Math.Max(floor, far * Math.Exp(-span)), PieceShape.Logarithmic);
        if (near == 0)
            Take(0, PieceShape.Tail);
    }
}
