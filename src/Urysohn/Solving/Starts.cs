using Urysohn.Methods;
using Urysohn.Numerics;
using Urysohn.Operators;

namespace Urysohn.Solving;

/// <summary>Where the search for solutions starts: several shapes, each at several sizes and both signs. Nothing here is random.</summary>
internal static class Starts
{
    /// <summary>Multiples of the usual size, the likeliest first. They are not round, which would often be singular.</summary>
    private static ReadOnlySpan<double> Multiples => [1.1, 4.3, 0.27, 17, 71, 0.031, 1100, 1.3e5];

    /// <param name="system">The equations.</param>
    /// <param name="known">A solution, or failing that the guess.</param>
    /// <param name="sizes">The usual size of each unknown.</param>
    public static IEnumerable<double[]> Of(Nystrom system, double[] known, double[] sizes)
    {
        List<double[]> shapes = Shapes(system, known, sizes);
        double[] multiples = [.. Multiples];

        // Along the diagonals of the table of shapes and sizes, so that a search that runs out of work has tried some of each.
        return
            from pair in shapes.Index().SelectMany(shape => multiples.Index().Select(multiple => (Rank: shape.Index + multiple.Index, Shape: shape.Item, Multiple: multiple.Item)))
            orderby pair.Rank
            from sign in (int[])[1, -1]
            select new double[known.Length].Plus(sign * pair.Multiple, pair.Shape);
    }

    private static List<double[]> Shapes(Nystrom system, double[] known, double[] sizes)
    {
        (Blocks blocks, Mesh mesh, Domain domain) = (system.Blocks, system.Mesh, system.Model.Domain);
        double[] Wave(Func<double, double> profile) => [.. Enumerable.Range(0, blocks.Size).Select(i => profile(Math.PI * (mesh.Nodes.Values[i % mesh.Size] - domain.Start) / domain.Length))];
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
