using Urysohn.Numerics;

namespace Urysohn.Operators;

/// <summary>Points in ascending order, as the arrays that routines read.</summary>
internal sealed class PointSet(double[] values, double[] anchors, double[] offsets)
{
    public double[] Values { get; } = values;

    public double[] Anchors { get; } = anchors;

    public double[] Offsets { get; } = offsets;

    public int Count => Values.Length;

    public Point this[int index] => new(Anchors[index], Offsets[index]);

    public static PointSet Of(params IReadOnlyList<Point> points)
    {
        PointSet set = new(new double[points.Count], new double[points.Count], new double[points.Count]);
        for (int i = 0; i < points.Count; i++)
            (set.Values[i], set.Anchors[i], set.Offsets[i]) = (points[i].Value, points[i].Anchor, points[i].Offset);
        return set;
    }

    public PointSet From(int first) => first == 0 ? this : new(Values[first..], Anchors[first..], Offsets[first..]);
}
