namespace Urysohn.Evaluation;

/// <summary>
/// The rows or the columns of a rectangle: <paramref name="Count"/> points of each input, from its point <paramref name="Start"/>
/// on.
/// </summary>
internal readonly ref struct Side(ReadOnlySpan<Strip> Inputs, int Start, int Count)
{
    public ReadOnlySpan<Strip> Inputs { get; } = Inputs;

    public int Start { get; } = Start;

    public int Count { get; } = Count;
}
