using Urysohn.Numerics;

namespace Urysohn.Tests.Numerics;

public class GaussRuleTests
{
    // By Newton's method on Legendre's recurrence in mpmath, at 50 digits.
    [Theory]
    [InlineData(20, 0, -0.9931285991850949, 0.017614007139152118)]
    [InlineData(100, 0, -0.9997137267734413, 0.0007346344905056717)]
    [InlineData(100, 49, -0.015628984421543084, 0.031255423453863354)]
    [InlineData(1600, 0, -0.9999988711773653, 2.896922865996488e-06)]
    [InlineData(1600, 700, -0.19406746234071948, 0.0019255639615769966)]
    public void Nodes_and_weights_are_correctly_rounded(int order, int index, double node, double weight) =>
        Assert.Equal((node, weight), (GaussRule.Of(order).Nodes[index], GaussRule.Of(order).Weights[index]));

    [Fact]
    public void Rule_of_order_n_integrates_degree_2n_minus_1()
    {
        for (int n = 1; n <= 64; n++)
        {
            GaussRule rule = GaussRule.Of(n);
            for (int k = 0; k < 2 * n; k++)
                Assert.Equal(k % 2 == 0 ? 2.0 / (k + 1) : 0, rule.Nodes.Zip(rule.Weights, (x, w) => w * Math.Pow(x, k)).Sum(), 1e-15);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(24)]
    [InlineData(101)]
    public void Values_of_a_Chebyshev_polynomial_give_one_coefficient(int n)
    {
        GaussRule rule = GaussRule.Of(n);
        for (int m = 0; m < n; m++)
        {
            for (int k = 0; k < n; k++)
            {
                // cos(m·acos x) itself is only good to some m roundings.
                double coefficient = Enumerable.Range(0, n).Sum(j => rule.ToChebyshev[k * n + j] * Math.Cos(m * Math.Acos(rule.Nodes[j])));
                Assert.Equal(k == m ? 1 : 0, coefficient, 5e-16 * (m + 1));
                Assert.Equal(rule.ToChebyshev[k * n + m], rule.FromValues[m * n + k]);
            }
        }
    }
}
