namespace Urysohn.Tests.Methods;

/// <summary>
/// Observed orders against the theory. The meshes are fine enough for the leading term to show, to within 0.3, and coarse
/// enough for the errors to be above rounding; a NumPy implementation of the methods gave those ranges.
/// </summary>
public class OrderTests
{
    private const double Slack = 0.3;

    public static TheoryData<int> Degrees => [1, 2, 3, 4, 5, 6, 7];

    // The integral of cos² 20t is 1/2 + sin(40)/80. No symmetry lends this equation an extra order.
    private static FixedMesh Wave => new(
        Equation.Parse("x(s) = cos(20*s) + sin(20*s + 1)/2*(int(x(t)^2, t, 0, 1) - 1/2 - sin(40)/80); guess x(s) = cos(20*s)"),
        s => Math.Cos(20 * s));

    [Theory]
    [InlineData("q2")]
    [InlineData("q2db")]
    public void Collocation_with_quadratics_has_order_three_and_four_at_the_nodes(string projector)
    {
        var (everywhere, atNodes) = FixedMesh.Test1.Orders(320, n => Method.Collocation(FixedMesh.ProjectorNamed(projector), n, 20));
        Assert.Equal(3, everywhere, Slack);
        Assert.Equal(4, atNodes, Slack);
    }

    [Theory]
    [InlineData("q2")]
    [InlineData("q2db")]
    public void Modified_method_with_quadratics_has_order_seven_and_eight_at_the_nodes(string projector)
    {
        var (everywhere, atNodes) = Wave.Orders(64, n => Method.Modified(FixedMesh.ProjectorNamed(projector), n, 12));
        Assert.Equal(7, everywhere, Slack);
        Assert.Equal(8, atNodes, Slack);
    }

    [Fact]
    public void Cubics_give_order_four_by_collocation_and_eight_by_the_modified_method()
    {
        Assert.Equal(4, Wave.Orders(64, n => Method.Collocation(Projector.Q3, n, 12)).Everywhere, Slack);

        // The meshes of the paper's Table 3. On the wave Q3 does better than the theory promises, with order 10.
        Assert.Equal(8, FixedMesh.Test1.Orders(40, n => Method.Modified(Projector.Q3, n, 20)).Everywhere, Slack);
    }

    // For degrees 4 and 6 the term of order d + 1 is so small that the next one still shows.
    [Theory, MemberData(nameof(Degrees))]
    public void Collocation_has_order_d_plus_one(int d) =>
        Assert.InRange(Order("collocation", d, 64), d + 1 - Slack, (d is 4 or 6 ? d + 2 : d + 1) + Slack);

    [Theory, MemberData(nameof(Degrees))]
    public void Iteration_gains_an_order_for_even_degrees(int d) => Assert.Equal(d % 2 == 0 ? d + 2 : d + 1, Order("iterated", d, 64), Slack);

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 7)]
    [InlineData(3, 8)]
    public void Modified_method_has_order_2d_plus_2_or_3(int d, int order) => Assert.Equal(order, Order("modified", d, 64), Slack);

    // These reach rounding before the leading term is alone, so only a lower bound can be seen.
    [Theory]
    [InlineData(4, 11)]
    [InlineData(5, 12)]
    [InlineData(6, 15)]
    [InlineData(7, 16)]
    public void Modified_method_of_high_degree_has_at_least_its_order(int d, int order) => Assert.InRange(Order("modified", d, 16), order - Slack, order + 3);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Nystrom_method_has_order_2m(int m) => Assert.Equal(2 * m, Wave.Orders(32, n => Method.Nystrom(n, m)).Everywhere, Slack);

    // No theory gives these orders. They are those of docs/methods.md, and a NumPy prototype saw 5, 6, 4 and 4.7 for E∞.
    [Theory]
    [InlineData("q2", 32, 5, 6)]
    [InlineData("q3", 32, 6, 6)]
    public void Modified_method_on_a_Greens_kernel_has_order_d_plus_three(string projector, int cells, int everywhere, int atNodes) => AssertOrders(
        new(Equation.Parse("x(s) = cos(3*s) + int(min(s,t)*(1 - max(s,t))*(x(t)^2 - cos(3*t)^2), t, 0, 1)"), s => Math.Cos(3 * s)), projector, cells, everywhere, atNodes);

    [Theory]
    [InlineData("q2", 64, 4, 4)]
    [InlineData("q3", 64, 5, 5)]
    public void Modified_method_on_a_Volterra_kernel_has_order_d_plus_two(string projector, int cells, int everywhere, int atNodes) => AssertOrders(
        new(Equation.Parse("x(s) = 1 - int(x(t)^2, t, 0, s); s in [0, 1]"), s => 1 / (1 + s)), projector, cells, everywhere, atNodes);

    private static void AssertOrders(FixedMesh test, string projector, int cells, int everywhere, int atNodes)
    {
        var observed = test.Orders(cells, n => Method.Modified(FixedMesh.ProjectorNamed(projector), n));
        Assert.Equal(everywhere, observed.Everywhere, Slack);
        Assert.Equal(atNodes, observed.AtNodes, Slack);
    }

    private static double Order(string method, int degree, int cells) =>
        Wave.Orders(cells, n => FixedMesh.MethodNamed(method, Projector.OfDegree(degree), n, 12)).Everywhere;
}
