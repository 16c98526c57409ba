using System.Numerics;
using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

public sealed class ArnoldiTests
{
    [Fact]
    public void Outer_eigenvalues_of_a_compact_map_are_found_with_the_complex_ones()
    {
        // Block triangular: a rotation with the eigenvalues 1 ± 2i, then 3/k² on the diagonal.
        static double[] Map(double[] v) => [v[0] - 2 * v[1] + v[2], 2 * v[0] + v[1], .. v.Skip(2).Select((entry, k) => 3 * entry / ((k + 1) * (k + 1)))];
        Complex[] found = Arnoldi.Eigenvalues(Map, 200, 20);

        Assert.All<Complex>([new(1, 2), new(1, -2), 3, 0.75, 1.0 / 3], exact => Assert.InRange(found.Min(value => (value - exact).Magnitude), 0, 1e-12));
    }

    [Fact]
    public void Map_that_vanishes_has_none() => Assert.Empty(Arnoldi.Eigenvalues(v => new double[v.Length], 10, 5));
}
