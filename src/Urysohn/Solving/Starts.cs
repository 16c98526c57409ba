using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Where the search for solutions starts: several shapes, each at several sizes and both signs. Nothing here is random.</summary>
internal static class Starts
{
    /// <summary>Multiples of the usual size, the likeliest first. They are not round, which would often be singular.</summary>
    private static readonly double[] Multiples = [1.1, 4.3, 0.27, 17, 71, 0.031, 1100];

    /// <param name="system">The equations.</param>
    /// <param name="known">A solution, or failing that the guess.</param>
    /// <param name="sizes">The usual size of each unknown.</param>
    public static IEnumerable<double[]> Of(Nystrom system, double[] known, double[] sizes)
    {
        // Along the diagonals of the table of shapes and sizes, so that a search that runs out of work has tried some of each.
        List<double[]> shapes = Shapes(system, known, sizes);
        for (int diagonal = 0; diagonal < shapes.Count + Multiples.Length; diagonal++)
        {
            foreach ((int index, double[] shape) in shapes.Index().Take(diagonal + 1).Skip(diagonal - Multiples.Length))
            {
                foreach (int sign in (int[])[1, -1])
                {
                    var multiples = index == diagonal ? Balances(system, Times(sign, shape)) : [Multiples[diagonal - index - 1]];
                    foreach (double multiple in multiples)
                        yield return Times(sign * multiple, shape);
                }
            }
        }
    }

    private static double[] Times(double factor, double[] shape) => new double[shape.Length].Plus(factor, shape);

    /// <summary>The multiples α at which ⟨shape, F(α·shape)⟩ changes sign: Galerkin's method with this one function.</summary>
    private static IEnumerable<double> Balances(Nystrom system, double[] shape)
    {
        (Blocks blocks, Mesh mesh) = (system.Blocks, system.Mesh);
        double[] test = [.. blocks.Scaled(shape, blocks.Sizes(shape), -1).Select((entry, i) => entry * mesh.Weights[i % mesh.Size])];
        bool? IsPositive(double multiple)
        {
            double product = Vectors.Dot(test, system.Evaluate(Times(multiple, shape)).Residual);
            return double.IsNaN(product) ? null : product > 0;
        }

        // The scan is fine near the usual size, and coarse far from it.
        static double Next(double multiple) => multiple * (multiple is > 0.01 and < 1e4 ? 2 : 30);

        (bool? last, int count) = (null, 0);
        for (double multiple = 1e-6, previous = 0; multiple < 1e15 && count < 4; (previous, multiple) = (multiple, Next(multiple)))
        {
            (bool? before, last) = (last, IsPositive(multiple));
            if (before is null || last is null || before == last)
                continue;
            (double low, double high) = (previous, multiple);
            while (high > 1.03 * low && Math.Sqrt(low * high) is var middle)
                (low, high) = IsPositive(middle) == last ? (low, middle) : (middle, high);
            count++;
            yield return high;
        }
    }

    private static List<double[]> Shapes(Nystrom system, double[] known, double[] sizes)
    {
        (Blocks blocks, Mesh mesh, Domain domain) = (system.Blocks, system.Mesh, system.Model.Domain);
        double Angle(int i) => Math.PI * (mesh.Nodes.Values[i % mesh.Size] - domain.Start) / domain.Length;
        double[] Wave(Func<double, double> profile) => [.. Enumerable.Range(0, blocks.Size).Select(Angle).Select(profile)];
        double[] Sized(double[] shape) => blocks.Scaled(blocks.Scaled(shape, blocks.Sizes(shape), -1), sizes, 1);

        // What the integrals make of a lopsided function has the kernel's own shape, however that oscillates.
        double[] lopsided = Sized(Wave(angle => Math.Exp(-angle) + Math.Sin(angle * angle) / 2));
        NystromIterate probe = system.Evaluate(lopsided);
        double[] echo = probe.Residual.IsFinite() ? lopsided.Plus(-1, probe.Pointwise(probe.Apply(lopsided))) : lopsided;

        List<double[]> shapes = [known, Wave(_ => 1), Wave(Math.Sin), echo, Wave(Math.Cos), lopsided];
        for (int k = 2; k <= 5; k++)
            shapes.AddRange(Wave(angle => Math.Sin(k * angle)), Wave(angle => Math.Cos(k * angle)));

        // The unknowns of a system need not share a sign, or a size.
        for (int u = 0; u < Math.Min(blocks.Unknowns, 4) && blocks.Unknowns > 1; u++)
            shapes.Insert(3 + u, [.. shapes[1].Select((_, i) => i / mesh.Size == u ? -1.0 : 1)]);
        return [.. shapes.Where(shape => shape.IsFinite() && Vectors.MaxAbs(shape) > 0).Select(Sized)];
    }
}
