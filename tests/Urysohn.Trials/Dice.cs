using System.Globalization;

namespace Urysohn.Trials;

/// <summary>The random choices of one trial. Numbers have three digits, as if someone had typed them.</summary>
internal sealed class Dice(int seed, int index)
{
    // Random gives related streams for neighbouring seeds, so the pair is scrambled first.
    private readonly Random random = new((int)(Scrambled(Scrambled((ulong)seed) + (ulong)index) >> 33));

    public static double Rounded(double x) => double.Parse(x.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public int Below(int count) => random.Next(count);

    public T Pick<T>(params T[] choices) => choices[Below(choices.Length)];

    public double Between(double low, double high) => Rounded(low + (high - low) * random.NextDouble());

    /// <summary>Evenly spread in the logarithm.</summary>
    public double Spread(double low, double high) => Rounded(low * Math.Pow(high / low, random.NextDouble()));

    public double Signed(double low, double high) => Pick(-1, 1) * Between(low, high);

    private static ulong Scrambled(ulong word)
    {
        for (int round = 0; round < 3; round++)
            word = (word ^ (word >> 29)) * 0x9E3779B97F4A7C15 + 1;
        return word;
    }
}
