using Urysohn.Evaluation;

namespace Urysohn.Operators;

/// <summary>The near points of a batch of targets.</summary>
/// <param name="FirstTarget">The first of those targets.</param>
/// <param name="Firsts">Where the points of each start, and at the end their number.</param>
/// <param name="Frame">The strips that describe the points: their targets, places and weights.</param>
/// <param name="Panels">The panel in which each point lies.</param>
/// <param name="Reads">For each read of the integrand, where it falls.</param>
internal sealed record NearPoints(int FirstTarget, int[] Firsts, Strip[] Frame, int[] Panels, Sampler[] Reads)
{
    public int Count => Firsts[^1];

    public int EndTarget => FirstTarget + Firsts.Length - 1;

    /// <summary>A value for each target, repeated at each of its points.</summary>
    public static Strip Repeat(Strip perTarget, int firstTarget, int[] firsts)
    {
        if (perTarget.IsUniform)
            return perTarget;
        double[] values = GC.AllocateUninitializedArray<double>(firsts[^1]);
        for (int i = 0; i + 1 < firsts.Length; i++)
            values.AsSpan(firsts[i]..firsts[i + 1]).Fill(perTarget.At(firstTarget + i));
        return values;
    }

    public Range Of(int target) => Firsts[target - FirstTarget]..Firsts[target - FirstTarget + 1];
}

/// <summary>The terms of one target's sum at its near points, with the panel and the inputs of each.</summary>
internal sealed record NearTerms(double[] Values, int[] Panels, Strip[] Frame)
{
    public static NearTerms None { get; } = new([], [], []);
}
