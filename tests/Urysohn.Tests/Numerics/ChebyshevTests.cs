using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

/// <summary>The reference is Tₖ(cos θ) = cos kθ. Rounding grows at most as k², which sets the tolerances.</summary>
public sealed class ChebyshevTests
{
    private readonly Random random = new(2);

    [Fact]
    public void Sums_and_moments_match_cosines_at_every_length_and_width()
    {
        Check<Lanes512>();
        Check<Lanes256>();
        Check<Lanes128>();
    }

    private static double Polynomial(int k, double z) => Math.Cos(k * Math.Acos(z));

    private void Check<T>()
        where T : unmanaged, ILanes<T>
    {
        foreach (int terms in new[] { 0, 1, 2, 3, 16, 33, 300 })
        {
            for (int points = 0; points <= 140; points += terms > 100 ? 35 : 1)
            {
                double[] c = Uniform(terms), z = Uniform(points), w = Uniform(points);
                double[] values = [.. z, 7], moments = [.. c, 7];
                Chebyshev.Evaluate<T>(c, z, values);
                Chebyshev.AddMoments<T>(z, w, moments.AsSpan(0, terms));

                double tolerance = 1e-15 * (terms * terms + points);
                for (int j = 0; j < points; j++)
                    Assert.Equal(c.Select((ck, k) => ck * Polynomial(k, z[j])).Sum(), values[j], tolerance);
                for (int k = 0; k < terms; k++)
                    Assert.Equal(c[k] + w.Select((wj, j) => wj * Polynomial(k, z[j])).Sum(), moments[k], tolerance);
                Assert.Equal((7, 7), (values[^1], moments[^1]));
            }
        }
    }

    private double[] Uniform(int count) => [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
}
