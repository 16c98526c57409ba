namespace Urysohn;

/// <summary>A solution on a branch, with the value of the parameter there.</summary>
public sealed class BranchPoint
{
    internal BranchPoint(double parameter, Solution solution) => (Parameter, Solution) = (parameter, solution);

    /// <summary>The value of the parameter.</summary>
    public double Parameter { get; }

    /// <summary>The solution at that value.</summary>
    public Solution Solution { get; }
}
