namespace Urysohn.Tests.Methods;

/// <summary>An equation on [0, 1] with a known solution, for measuring errors as the paper does.</summary>
internal sealed record FixedMesh(Equation Equation, Func<double, double> Exact)
{
    public static FixedMesh Test1 => new(
        Equation.Parse("x(s) - int(cos(11*pi*s)*sin(11*pi*t)*x(t)^2, t, 0, 1) = (1 - 2/(33*pi))*cos(11*pi*s)"),
        s => double.CosPi(11 * s));

    public static FixedMesh Test2(double c) => new(
        Equation.Parse("c = 1; phi(s) = 1/(s + c); f(s) = phi(s) - int(1/(s + t + phi(t)), t, 0, 1); x(s) - int(1/(s + t + x(t)), t, 0, 1) = f(s)").WithParameter("c", c),
        s => 1 / (s + c));

    public static Projector ProjectorNamed(string name) => new[] { Projector.Q2, Projector.Q2dB, Projector.Q3 }.Single(projector => projector.Name == name);

    public static Method MethodNamed(string name, Projector projector, int cells, int gaussPoints = 20) =>
        new Func<Projector?, int?, int?, Method>[] { Method.Collocation, Method.Iterated, Method.Modified }
            .Select(make => make(projector, cells, gaussPoints))
            .Single(method => method.Name == name);

    /// <summary>E∞, the largest error on 1500 even points, and ES, the largest at the knots and midpoints.</summary>
    public (double Everywhere, double AtNodes) Errors(Method method)
    {
        Solution solution = Equation.Solve(new() { Method = method });
        return (Largest(1500), Largest(2 * method.Cells.Value + 1));

        double Largest(int count)
        {
            double[] points = [.. Enumerable.Range(0, count).Select(i => i / (count - 1.0))];
            return solution.Evaluate("x", points).Zip(points, (value, s) => Math.Abs(value - Exact(s))).Aggregate(Math.Max);
        }
    }

    /// <summary>The observed orders of the two errors between a mesh and its halving.</summary>
    public (double Everywhere, double AtNodes) Orders(int cells, Func<int, Method> method)
    {
        var (coarse, fine) = (Errors(method(cells)), Errors(method(2 * cells)));
        return (Math.Log2(coarse.Everywhere / fine.Everywhere), Math.Log2(coarse.AtNodes / fine.AtNodes));
    }
}
