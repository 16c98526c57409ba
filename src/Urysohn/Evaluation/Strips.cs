namespace Urysohn.Evaluation;

internal static class Strips
{
    /// <summary>An array as <paramref name="count"/> strips of equal length.</summary>
    public static Strip[] Over(double[] values, int count)
    {
        var strips = new Strip[count];
        for (int i = 0; i < count; i++)
            strips[i] = new Strip(values, i * (values.Length / count));
        return strips;
    }

    public static Strip Uniform(double value) => new([value], IsUniform: true);

    public static double At(this Strip strip, int index) => strip.Values[strip.IsUniform ? strip.Start : strip.Start + index];

    /// <summary>The strips without their first <paramref name="count"/> values.</summary>
    public static Strip[] Skip(this Strip[] strips, int count)
    {
        if (count == 0)
            return strips;
        var rest = new Strip[strips.Length];
        for (int i = 0; i < strips.Length; i++)
            rest[i] = strips[i].IsUniform ? strips[i] : strips[i] with { Start = strips[i].Start + count };
        return rest;
    }

    /// <summary>The strips, each held at its value number <paramref name="index"/>.</summary>
    public static Strip[] HeldAt(this Strip[] strips, int index) =>
        Array.ConvertAll(strips, strip => strip.IsUniform ? strip : new Strip(strip.Values, strip.Start + index, IsUniform: true));
}
