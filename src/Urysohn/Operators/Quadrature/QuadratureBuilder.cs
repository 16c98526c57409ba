using System.Runtime.InteropServices;
using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>Decides, for each target, which panels can use their own nodes, and makes rules for the others.</summary>
internal sealed class QuadratureBuilder
{
    /// <summary>A panel up to this many peak widths long uses its own nodes; refinement will halve it if they fall short.</summary>
    public const double PeakWidths = 8;

    private readonly Term term;
    private readonly Mesh mesh;
    private readonly NearField near;
    private readonly List<TargetGroup> groups = [];
    private readonly List<Mark> marks = [], felt = [];
    private readonly List<int> special = [];
    private readonly List<NodeRange> ranges = [];
    private readonly List<Piece> pieces = [];
    private int hint;

    private QuadratureBuilder(Term term, Mesh mesh, Strip[] frame)
    {
        this.term = term;
        this.mesh = mesh;
        near = new NearField(term, mesh, frame);
    }

    /// <param name="term">The integral.</param>
    /// <param name="mesh">The mesh of the sources.</param>
    /// <param name="targets">The targets; a uniform integral needs one.</param>
    /// <param name="frame">Holds the targets, and if the term moves, the ports.</param>
    /// <param name="x">The unknowns, if the term moves.</param>
    /// <param name="context">The context of the evaluations.</param>
    public static Quadrature Build(Term term, Mesh mesh, PointSet targets, Strip[] frame, double[] x, EvaluationContext context)
    {
        if (NodesServeAll(term, mesh))
            return new(mesh, targets) { Groups = [new(0, targets.Count, [new(0, mesh.Size)])] };

        // The places are the two limits and then the placed curves, each as a row of anchors and a row of offsets.
        int count = targets.Count, placed = 2 + term.Placed.Length;
        double[] places = new double[2 * placed * count], shifts = new double[2 * term.AffineShifts.Length * count];
        term.Places.Run(count, frame, Strips.Over(places, 2 * placed), context);
        if (shifts.Length > 0)
            term.Shifts.Run(count, frame, Strips.Over(shifts, 2 * term.AffineShifts.Length), context);
        CurveFinder? finder = term.Sought.Length == 0 ? null : new(term, mesh, frame, x, context);

        QuadratureBuilder builder = new(term, mesh, [.. frame]);
        for (int i = 0; i < count; i++)
        {
            Point Place(int which) => new(places[2 * which * count + i], places[(2 * which + 1) * count + i]);
            builder.marks.Clear();
            for (int c = 0; c < term.Placed.Length; c++)
            {
                if (double.IsFinite(Place(2 + c).Value))
                    builder.marks.Add(new(Place(2 + c), term.Placed[c].Width, term.Placed[c].Exponent));
            }

            for (int r = 0; r < term.AffineShifts.Length; r++)
                builder.MarkImagesOfEdges(shifts[2 * r * count + i], shifts[(2 * r + 1) * count + i], targets[i]);
            if (mesh.Near.AtEveryScale && !term.Port.IsUniform)
                builder.MarkScaleOf(targets[i]);
            finder?.Mark(i, Place(0), Place(1), builder.marks, builder.near);
            builder.AddTarget(i, Place(0), Place(1));
            builder.near.EndTarget(i, i + 1 == count);
            if (i % 256 == 255)
                context.Cancellation.ThrowIfCancellationRequested();
        }

        return new(mesh, targets) { Groups = builder.groups, Near = builder.near.Count > 0 ? builder.near : null };
    }

    /// <summary>Whether the kernel is smooth and the integral spans the whole mesh.</summary>
    private static bool NodesServeAll(Term term, Mesh mesh) =>
        term.Shape.Curves.Count == 0 && !mesh.Near.AtEveryScale
        && term.Port is { IsShifted: false, Lower.IsConstant: true, Upper.IsConstant: true } port
        && port.Lower.Value == mesh.Panels[0].Anchor && mesh.Panels[^1].End - new Point(port.Upper.Value) == 0;

    /// <summary>Close to a singular point, a kernel may vary on the scale of the target's distance from that point.</summary>
    private void MarkScaleOf(Point target)
    {
        if (mesh.Panels[mesh.Locate(target, hint)] is { Shape: not PanelShape.Linear } home)
            marks.Add(new(target, Width: Math.Abs(target - new Point(home.Anchor)) / 2));
    }

    /// <summary>x(a + b·t) is a polynomial only between the images of the mesh's edges, and singular at those of its tips.</summary>
    private void MarkImagesOfEdges(double a, double b, Point target)
    {
        // x(s − t) keeps the digits of the target's offset.
        Point Image(Point edge) => b == -1 && a == target.Value
            ? new(target.Anchor - edge.Anchor, target.Offset - edge.Offset)
            : new((edge.Anchor - a) / b, edge.Offset / b);
        foreach (Panel panel in b == 0 ? [] : mesh.Panels)
        {
            if (panel.Shape == PanelShape.Tip)
                marks.Add(new(Image(new(panel.Anchor)), Exponent: 0));
            else if (panel.Shape == PanelShape.Linear)
                marks.AddRange(new(Image(panel.Start)), new(Image(panel.End)));
        }
    }

    private void AddTarget(int target, Point from, Point to)
    {
        ranges.Clear();
        if (to - from > 0)
        {
            int first = mesh.Locate(from), last = hint = mesh.Locate(to, hint);
            if (last > first && to - mesh.Panels[last].Start <= 0)
                last--;
            FindSpecialPanels(from, to, first, last);
            int start = first;
            foreach (int p in special)
            {
                if (p > start)
                    ranges.Add(new(mesh.FirstNode(start), mesh.FirstNode(p)));
                start = p + 1;
                AddRule(target, p, from, to);
            }

            if (last >= start)
                ranges.Add(new(mesh.FirstNode(start), mesh.FirstNode(last + 1)));
        }

        if (groups.Count > 0 && CollectionsMarshal.AsSpan(ranges).SequenceEqual(groups[^1].Sources))
            groups[^1] = groups[^1] with { End = target + 1 };
        else
            groups.Add(new(target, target + 1, [.. ranges]));
    }

    /// <summary>The panels that need a rule of their own: a limit or a mark cuts them, or a graded mark is near.</summary>
    private void FindSpecialPanels(Point from, Point to, int first, int last)
    {
        special.Clear();
        Grading.Sort(CollectionsMarshal.AsSpan(marks));
        if (term.Port.IsShifted)
        {
            special.AddRange(Enumerable.Range(first, last - first + 1));
            return;
        }

        void Add(int p)
        {
            if (p >= first && p <= last && special.BinarySearch(p) is var place and < 0)
                special.Insert(~place, p);
        }

        if (from - mesh.Panels[first].Start > 0)
            Add(first);
        if (mesh.Panels[last].End - to > 0)
            Add(last);
        foreach (Mark mark in marks)
        {
            int home = mesh.Locate(mark.At, hint);
            bool cuts = double.IsInfinity(mark.Width) || term.Placed is not [{ IsSmooth: true }, ..]
                || mesh.Panels[home].Shape != PanelShape.Linear;
            if (cuts && mark.At - mesh.Panels[home].Start > 0 && mesh.Panels[home].End - mark.At > 0)
                Add(home);
            for (int side = -1; mark.IsGraded && side <= 1; side += 2)
            {
                for (int p = Math.Clamp(home, first, last); p >= first && p <= last; p += side)
                {
                    if (!(Distance(mesh.Panels[p], mark) <= mesh.LongestPanel))
                        break;
                    if (IsNear(mesh.Panels[p], mark))
                        Add(p);
                }
            }
        }
    }

    private static double Distance(in Panel panel, Mark mark) => Math.Max(0, Math.Max(panel.Start - mark.At, mark.At - panel.End));

    private bool IsNear(in Panel panel, Mark mark)
    {
        if (mesh.Near.AtEveryScale && panel.Shape != PanelShape.Linear && mark.Width < Math.Abs(mark.At - new Point(panel.Anchor)))
            return true;

        // Nearer than half its length, in the panel's own coordinate, a singularity would cost Gauss's rule half its digits.
        bool isSharp = mark.Exponent is not null || panel.Length > PeakWidths * mark.Width;
        return isSharp
            && (Distance(panel, mark) < panel.Length / 2 || (panel.Shape == PanelShape.Logarithmic && Math.Abs(panel.Local(mark.At)) < 2));
    }

    private void AddRule(int target, int p, Point from, Point to)
    {
        ref readonly Panel panel = ref mesh.Panels[p];
        bool feelsAnchor = panel.Shape == PanelShape.Logarithmic || (panel.Shape == PanelShape.Tip && mesh.Near.AtEveryScale);
        bool isGraded = term.Port.IsShifted || feelsAnchor;
        felt.Clear();
        foreach (Mark mark in marks)
        {
            // A peak that the panel's own nodes resolve is no more than a cut.
            felt.Add(mark.Exponent is null && !feelsAnchor && panel.Length <= PeakWidths * mark.Width ? new(mark.At) : mark);
            isGraded |= felt[^1].IsGraded;
        }

        if (feelsAnchor)
        {
            felt.Add(new(new(panel.Anchor), Exponent: 0.5));
            Grading.Sort(CollectionsMarshal.AsSpan(felt));
        }

        // The grading goes a decade deeper, e^−2.3, for each node of the near rule.
        Point start = from - panel.Start > 0 ? from : panel.Start, end = panel.End - to > 0 ? to : panel.End;
        pieces.Clear();
        Grading.Partition(start, end, CollectionsMarshal.AsSpan(felt), depth: 2.3 * mesh.Near.Order, pieces);
        foreach (Piece piece in pieces)
            near.Add(target, piece, p, OrderOf(piece, panel, isGraded), isGraded);
    }

    /// <summary>A piece must integrate the panel's polynomial as far as it is long, and the kernel's peak if it is near one.</summary>
    private int OrderOf(in Piece piece, in Panel panel, bool isGraded)
    {
        if (piece.Shape == PieceShape.Tail)
            return 1;
        int ofPanel = Math.Min(panel.Order, Math.Max(12, Meshes.RoundUp(panel.Order * (0.4 + 0.6 * piece.Length / panel.Length))));
        if (!isGraded)
            return ofPanel;
        return piece.Length > panel.Length / 3 ? Math.Max(ofPanel, mesh.Near.Order) : mesh.Near.Order;
    }
}
