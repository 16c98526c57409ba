namespace Urysohn.Cli.Studies;

/// <summary>A method's errors on one mesh, and its orders since the mesh before. What is not known is NaN.</summary>
/// <param name="Cells">n.</param>
/// <param name="Error">E∞, the largest error on 1500 even points.</param>
/// <param name="Order">The order of E∞.</param>
/// <param name="NodeError">ES, the largest error at the 2n+1 knots and midpoints.</param>
/// <param name="NodeOrder">The order of ES.</param>
internal sealed record Measurement(
    int Cells, double Error, double Order = double.NaN, double NodeError = double.NaN, double NodeOrder = double.NaN)
{
    public double Seconds { get; init; } = double.NaN;

    /// <summary>Why there is no solution on this mesh.</summary>
    public Failure? Failure { get; init; }
}
