using System.Runtime.InteropServices;
using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>
/// The rules that targets have of their own, kept as pieces. Their points are laid out a batch of targets at a time, small
/// enough for the cache, so that millions of them need no memory.
/// </summary>
internal sealed class NearField(Term term, Mesh mesh, Strip[] targetFrame)
{
    private const int BatchSize = 1024;

    /// <summary>Up to this many points are laid out once and kept.</summary>
    private const int MostKept = 30_000;

    private readonly List<Entry> entries = [];
    private readonly List<(int FirstTarget, int FirstEntry)> starts = [(0, 0)];
    private readonly Dictionary<int, (int Curve, double Weight)> deltas = [];
    private long pointsBefore;
    private NearPoints?[] kept = [];

    /// <summary>The number of points.</summary>
    public long Count { get; private set; }

    public int Batches => starts.Count - 1;

    /// <summary>Whether some piece has the mesh's near order, so that raising that order would improve the rule.</summary>
    public bool IsGraded { get; private set; }

    public void Add(int target, in Piece piece, int panel, int order, bool isGraded)
    {
        entries.Add(new(piece, target, panel, order));
        Count += order;
        IsGraded |= isGraded;
    }

    /// <summary>A point of no weight on a moving curve, where the derivative of the integrand has a delta function.</summary>
    public void AddDelta(int target, Point place, int curve, double weight)
    {
        deltas[entries.Count] = (curve, weight);
        Add(target, new(place, 0, 0), mesh.Locate(place), 1, false);
    }

    public void EndTarget(int target, bool isLast)
    {
        if (Count - pointsBefore >= BatchSize || (isLast && Count > pointsBefore))
        {
            starts.Add((target + 1, entries.Count));
            pointsBefore = Count;
            if (starts.Count % 1024 == 0)
                Workspace.Reserve(16.0 * entries.Count + Count);
        }

        if (isLast && Count <= MostKept)
            kept = new NearPoints?[Batches];
    }

    /// <summary>The batch that holds a target, or <see cref="Batches"/> if it comes after the last near point.</summary>
    public int BatchOf(int target) => starts.BinarySearch((target, int.MaxValue)) is var found && found >= 0 ? found : ~found - 1;

    public NearPoints Points(int batch, EvaluationContext context) =>
        kept.Length > 0 ? kept[batch] ??= LayOut(batch, context) : LayOut(batch, context);

    /// <summary>For each read of a term, where it falls at the points of a frame; <paramref name="plain"/> is where t falls.</summary>
    public static Sampler[] Samplers(Term term, Mesh mesh, Strip[] frame, Sampler plain, EvaluationContext context)
    {
        var samplers = new Sampler[term.Port.Reads.Length];
        Array.Fill(samplers, plain);
        if (!term.Port.IsShifted)
            return samplers;
        double[] arguments = new double[samplers.Length * plain.Count];
        term.Arguments.Run(plain.Count, frame, Strips.Over(arguments, samplers.Length), context);
        for (int r = 0; r < samplers.Length; r++)
        {
            if (!term.Port.Reads[r].Argument.Equals(Symbols.T))
                samplers[r] = Sampler.At(mesh, arguments.AsSpan(r * plain.Count, plain.Count));
        }

        context.Spend(50L * arguments.Length);
        return samplers;
    }

    private NearPoints LayOut(int batch, EvaluationContext context)
    {
        ((int firstTarget, int firstEntry), (int endTarget, int endEntry)) = (starts[batch], starts[batch + 1]);
        ReadOnlySpan<Entry> own = CollectionsMarshal.AsSpan(entries)[firstEntry..endEntry];
        int[] firsts = new int[endTarget - firstTarget + 1];
        foreach (ref readonly Entry entry in own)
            firsts[entry.Target - firstTarget + 1] += entry.Order;
        for (int i = 1; i < firsts.Length; i++)
            firsts[i] += firsts[i - 1];

        int count = firsts[^1], start = 0;
        double[] New() => GC.AllocateUninitializedArray<double>(count);
        bool keepsSteps = term.NeedsSteps || term.Port.IsShifted;
        double[] t = New(), weights = New(), locals = New();
        double[] steps = keepsSteps ? New() : t, anchors = keepsSteps ? New() : [], offsets = keepsSteps ? New() : [];
        int[] panels = GC.AllocateUninitializedArray<int>(count);
        Strip[] frame = [.. targetFrame];
        for (int c = 0; c < term.MovingCurves; c++)
            frame[term.Symbols.FirstDelta + c] = new double[count];
        for (int e = 0; e < own.Length; e++)
        {
            (Piece piece, _, int panel, int order) = own[e];
            Range range = start..(start += order);
            piece.Place(GaussRule.Of(order), steps.AsSpan(range), weights.AsSpan(range));
            mesh.Panels[panel].Local(piece.Base, steps.AsSpan(range), locals.AsSpan(range));
            Elementwise.Affine(steps.AsSpan(range), 1, piece.Base.Value, t.AsSpan(range));
            panels.AsSpan(range).Fill(panel);
            if (keepsSteps)
            {
                anchors.AsSpan(range).Fill(piece.Base.Anchor);
                offsets.AsSpan(range).Fill(piece.Base.Offset);
            }

            if (deltas.Count > 0 && deltas.TryGetValue(firstEntry + e, out var delta))
                frame[term.Symbols.FirstDelta + delta.Curve].Values[range.Start] = delta.Weight;
        }

        foreach (int place in term.Port.IsShifted ? [Symbols.Target, Symbols.Target + 1, Symbols.Target + 2] : term.TargetInputs)
            frame[place] = NearPoints.Repeat(targetFrame[place], firstTarget, firsts);
        (frame[Symbols.Source], frame[Symbols.Source + 1], frame[Symbols.Source + 2]) = (t, anchors, offsets);
        (frame[Symbols.SourceStep], frame[Symbols.SourceWeight]) = (steps, weights);
        return new(firstTarget, firsts, frame, panels, Samplers(term, mesh, frame, new Sampler(mesh, panels, locals), context));
    }

    private readonly record struct Entry(Piece Piece, int Target, int Panel, int Order);
}
