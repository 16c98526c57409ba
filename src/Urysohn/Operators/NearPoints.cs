using System.Runtime.InteropServices;
using Urysohn.Evaluation;
using Urysohn.Expressions;
using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>Collects the pieces of each target's own rule, and lays their Gauss points out as the strips of a frame.</summary>
internal sealed class NearPoints(Mesh mesh, int targets)
{
    /// <summary>Strips of this length that a solve holds at once, for the check on memory.</summary>
    private const int StripsHeld = 16;

    private readonly List<(Piece Piece, int Panel, int Order)> pieces = [];
    private readonly List<(int Point, int Curve, double Weight)> deltas = [];
    private readonly int[] firstNear = new int[targets + 1];
    private int count;
    private bool isGraded;

    public void Add(in Piece piece, int panel, int order, bool graded)
    {
        pieces.Add((piece, panel, order));
        count += order;
        isGraded |= graded;
    }

    /// <summary>A point of no weight on a moving curve, where the derivative of the integrand has a delta function.</summary>
    public void AddDelta(Point place, int curve, double weight)
    {
        deltas.Add((count, curve, weight));
        Add(new(place, 0, 0), mesh.Locate(place), 1, false);
    }

    public void EndTarget(int target)
    {
        firstNear[target + 1] = count;
        if (target % 256 == 255)
            Workspace.Reserve((double)StripsHeld * count);
    }

    public Quadrature ToQuadrature(Term term, PointSet at, Strip[] targetFrame, List<TargetGroup> groups, EvaluationContext context)
    {
        if (count == 0)
            return new(mesh, at) { Groups = groups };

        static double[] New(int length) => GC.AllocateUninitializedArray<double>(length);
        bool keepsSteps = term.NeedsSteps || term.Port.IsShifted;
        double[] t = New(count), weights = New(count), locals = New(count);
        double[] steps = keepsSteps ? New(count) : t, anchors = keepsSteps ? New(count) : [], offsets = keepsSteps ? New(count) : [];
        int[] panels = GC.AllocateUninitializedArray<int>(count);
        int start = 0;
        foreach (ref readonly var entry in CollectionsMarshal.AsSpan(pieces))
        {
            Range own = start..(start += entry.Order);
            Point origin = entry.Piece.Base;
            entry.Piece.Place(GaussRule.Of(entry.Order), steps.AsSpan(own), weights.AsSpan(own));
            mesh.Panels[entry.Panel].Local(origin, steps.AsSpan(own), locals.AsSpan(own));
            Elementwise.Affine(steps.AsSpan(own), 1, origin.Value, t.AsSpan(own));
            panels.AsSpan(own).Fill(entry.Panel);
            if (keepsSteps)
            {
                anchors.AsSpan(own).Fill(origin.Anchor);
                offsets.AsSpan(own).Fill(origin.Offset);
            }
        }

        Strip[] frame = [.. targetFrame];
        foreach (int place in term.Port.IsShifted ? [Symbols.Target, Symbols.Target + 1, Symbols.Target + 2] : term.TargetInputs)
            frame[place] = Quadrature.Repeat(targetFrame[place], firstNear);
        (frame[Symbols.Source], frame[Symbols.Source + 1], frame[Symbols.Source + 2]) = (t, anchors, offsets);
        (frame[Symbols.SourceStep], frame[Symbols.SourceWeight]) = (steps, weights);
        for (int c = 0; c < term.MovingCurves; c++)
            frame[term.Symbols.FirstDelta + c] = new double[count];
        foreach ((int point, int curve, double weight) in deltas)
            frame[term.Symbols.FirstDelta + curve].Values[point] = weight;

        context.Spend(16L * count);
        return new(mesh, at)
        {
            Groups = groups,
            FirstNear = firstNear,
            NearFrame = frame,
            NearPanels = panels,
            Reads = Samplers(term, mesh, frame, new Sampler(mesh, panels, locals), context),
            IsGraded = isGraded,
        };
    }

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

        return samplers;
    }
}
