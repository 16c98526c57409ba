namespace Urysohn;

/// <summary>Why a branch stops. All but <see cref="Lost"/> are ordinary ends.</summary>
public enum BranchEnd
{
    /// <summary>The parameter reached an end of its range.</summary>
    LeftRange,

    /// <summary>The curve came back to where it started.</summary>
    Closed,

    /// <summary>The solution passed <see cref="SweepOptions.GrowthLimit"/>.</summary>
    Unbounded,

    /// <summary>The next point was not solved, or the sweep was cancelled. <see cref="Branch.Failure"/> says which.</summary>
    Lost,
}
