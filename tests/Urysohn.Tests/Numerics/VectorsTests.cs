using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

/// <summary>Small integers keep every sum exact, so the plain loop is matched to the last bit.</summary>
public sealed class VectorsTests
{
    private readonly Random random = new(1);

    [Fact]
    public void Products_match_plain_loops_at_every_length_and_width()
    {
        CheckProducts<Lanes512>();
        CheckProducts<Lanes256>();
        CheckProducts<Lanes128>();
    }

    [Fact]
    public void Largest_size_is_found_in_every_place_and_NaN_wins()
    {
        CheckMaxAbs<Lanes512>();
        CheckMaxAbs<Lanes256>();
        CheckMaxAbs<Lanes128>();
    }

    [Fact]
    public void Operand_that_is_too_short_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.Dot(new double[9], new double[8]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.AddScaled(new double[9], 1, new double[8]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.Multiply(new double[8], new double[3], new double[3]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.AddRows(new double[3], new double[3], new double[8]));
    }

    private void CheckProducts<T>()
        where T : unmanaged, ILanes<T>
    {
        for (int n = 0; n <= 41; n++)
        {
            // The element after the end of y must come through untouched.
            double[] x = Integers(n), y = Integers(n + 1), scaled = [.. y];
            Assert.Equal(x.Zip(y, (a, b) => a * b).Sum(), Vectors.Dot<T>(x, y));
            Vectors.AddScaled<T>(scaled.AsSpan(0, n), 3, x);
            Assert.Equal([.. x.Zip(y, (a, b) => b + 3 * a), y[n]], scaled);

            foreach (int m in new[] { 0, 1, 4, 7, 35 })
            {
                double[] matrix = Integers(m * n), c = Integers(m), product = Integers(m), combined = [.. y];
                Vectors.Multiply<T>(matrix, x, product);
                Assert.Equal(c.Select((_, i) => x.Select((xj, j) => matrix[i * n + j] * xj).Sum()), product);
                Vectors.AddRows<T>(combined.AsSpan(0, n), c, matrix);
                Assert.Equal([.. x.Select((_, j) => y[j] + c.Select((ck, k) => ck * matrix[k * n + j]).Sum()), y[n]], combined);
            }
        }
    }

    private void CheckMaxAbs<T>()
        where T : unmanaged, ILanes<T>
    {
        Assert.Equal(0, Vectors.MaxAbs<T>([]));
        for (int place = 0; place < 19; place++)
        {
            foreach (double value in new[] { -100, double.NegativeInfinity, double.NaN })
            {
                double[] x = Integers(19);
                x[place] = value;
                Assert.Equal(Math.Abs(value), Vectors.MaxAbs<T>(x));
            }
        }
    }

    private double[] Integers(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-9, 10))];
}
