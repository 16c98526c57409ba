namespace Urysohn;

/// <summary>A curve of solutions along a parameter. Each of its lists is in the order met.</summary>
public sealed class Branch
{
    internal Branch(string parameter, IReadOnlyList<BranchPoint> points, BranchEnd end) =>
        (Parameter, Points, End) = (parameter, points, end);

    /// <summary>The name of the parameter.</summary>
    public string Parameter { get; }

    /// <summary>The solutions along the curve; there is at least one.</summary>
    public IReadOnlyList<BranchPoint> Points { get; }

    /// <summary>Where the parameter turns back.</summary>
    public IReadOnlyList<BranchPoint> Folds { get; internal init; } = [];

    /// <summary>Where another branch crosses this one.</summary>
    public IReadOnlyList<BranchPoint> Crossings { get; internal init; } = [];

    /// <summary>Why the curve stops where it does.</summary>
    public BranchEnd End { get; }

    /// <summary>Why the branch was <see cref="BranchEnd.Lost"/>; null for any other end.</summary>
    public Failure? Failure { get; internal init; }
}
