namespace Urysohn.Trials;

/// <summary>Reference integrals by the tanh-sinh rule of Takahasi and Mori, which the solver does not use.</summary>
internal static class Quadrature
{
    private const int Pieces = 32;
    private const double Step = 1.0 / 32;

    /// <summary>∫ f over [0, 1], to rounding. f may be singular at 0, and rough or narrow at the features and at 1.</summary>
    public static double Integrate(Func<double, double> f, IEnumerable<double> features)
    {
        double[] ends = [.. Enumerable.Range(0, Pieces + 1).Select(i => (double)i / Pieces).Union(features).Order()];
        double sum = 0, lost = 0;
        foreach (var (a, b) in ends.Zip(ends.Skip(1)))
        {
            // Towards 0 the nodes go down to 1e-270, which leaves nothing of y^−0.9 out.
            for (double t = a == 0 ? -6 : -3.25; t <= 3.25; t += Step)
            {
                double e = Math.Exp(-Math.PI * Math.Sinh(Math.Abs(t))), gap = (b - a) * e / (1 + e);
                double term = Step * Math.PI * Math.Cosh(t) * gap / (1 + e) * f(t < 0 ? a + gap : b - gap), next = sum + term;
                lost += Math.Abs(sum) >= Math.Abs(term) ? sum - next + term : term - next + sum;
                sum = next;
            }
        }

        return sum + lost;
    }

    /// <summary>Euler's B(p, q), as two halves that are each singular at 0 alone.</summary>
    public static double Beta(double p, double q) =>
        Integrate(y => (Math.Pow(y / 2, p - 1) * Math.Pow(1 - y / 2, q - 1) + Math.Pow(y / 2, q - 1) * Math.Pow(1 - y / 2, p - 1)) / 2, []);
}
