namespace Urysohn.Evaluation;

/// <summary>A value for each point, from <paramref name="Start"/> on; or, if uniform, the one value there for all points.</summary>
internal readonly record struct Strip(double[] Values, int Start = 0, bool IsUniform = false)
{
    public static implicit operator Strip(double[] values) => new(values);
}
