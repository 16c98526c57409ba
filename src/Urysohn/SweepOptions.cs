namespace Urysohn;

/// <summary>How to follow a branch: to what tolerance, in what steps, and how far.</summary>
public sealed record SweepOptions
{
    /// <summary>The largest relative error at each point, in the solution and the parameter together.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below <see cref="SolveOptions.MinTolerance"/>, or not below 1.</exception>
    public double Tolerance
    {
        get;
        init => field = SolveOptions.CheckedTolerance(value);
    } = 1e-10;

    /// <summary>
    /// The number of evenly spaced values of the parameter, both ends among them, or null for adaptive steps. The branch has a
    /// point each time it passes one of them: twice for a value before a fold, and never for one beyond.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below 2.</exception>
    public int? Count
    {
        get;
        init => field = value is null or >= 2
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Count), value, "The count must be at least 2, for the two ends of the range.");
    }

    /// <summary>
    /// The branch counts as unbounded once the solution, or an integral term of its equation, has grown this many times
    /// while the parameter all but stood still: within a twentieth of the distance that it has covered.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not a finite number above 1.</exception>
    public double GrowthLimit
    {
        get;
        init => field = value > 1 && double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(GrowthLimit), value, "The growth limit must be a finite number above 1.");
    } = 1e6;

    /// <summary>The most threads to use, or null for one on each core. It never changes a result.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below 1.</exception>
    public int? MaxThreads
    {
        get;
        init => field = SolveOptions.CheckedThreads(value);
    }

    /// <summary>Hears of each point as it is found.</summary>
    public IProgress<BranchPoint>? Progress { get; init; }
}
