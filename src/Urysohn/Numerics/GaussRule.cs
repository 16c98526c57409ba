namespace Urysohn.Numerics;

/// <summary>The Gauss–Legendre rule on [−1, 1]. Its arrays are shared: read them only.</summary>
internal sealed class GaussRule
{
    public const int MaxOrder = 1600;

    // Two threads may build the same rule at once. They get the same numbers, so either may win.
    private static readonly GaussRule?[] Rules = new GaussRule?[MaxOrder + 1];

    // The nodes from 1 down to 0, and the slope of the Legendre polynomial at each, before rounding.
    private readonly (DoubleDouble Node, DoubleDouble Slope)[] zeros;

    private GaussRule(int order)
    {
        (Order, Nodes, Weights) = (order, new double[order], new double[order]);
        zeros = new (DoubleDouble, DoubleDouble)[(order + 1) / 2];
        for (int j = 0; j < zeros.Length; j++)
        {
            var (x, slope) = zeros[j] = Polished(order, 2 * j + 1 == order ? 0 : Zero(order, j));
            Nodes[j] = -x.High;
            Nodes[order - 1 - j] = x.High;
            Weights[j] = Weights[order - 1 - j] = (2 / ((1 - x * x) * slope * slope)).High;
        }
    }

    public int Order { get; }

    /// <summary>In ascending order.</summary>
    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>Takes values at the nodes to Chebyshev coefficients: [k·Order + j] is coefficient k of Lagrange polynomial j.</summary>
    public double[] ToChebyshev => field ??= Transposed(FromValues);

    /// <summary>The transpose of <see cref="ToChebyshev"/>: row j holds the coefficients of Lagrange polynomial j.</summary>
    public double[] FromValues => field ??= LagrangeCoefficients();

    public static GaussRule Of(int order)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(order, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(order, MaxOrder);
        return Rules[order] ??= new(order);
    }

    /// <summary>Zero j of Pₙ, counted down from 1, by Newton's method from Tricomi's estimate.</summary>
    private static double Zero(int n, int j)
    {
        double x = (1 - (n - 1) / (8.0 * n * n * n)) * Math.Cos(Math.PI * (j + 0.75) / (n + 0.5)), step;
        do
        {
            double previous = 1, current = x;
            for (int k = 1; k < n; k++)
                (previous, current) = (current, ((2 * k + 1) * x * current - k * previous) * (1.0 / (k + 1)));
            step = current * (1 - x * x) / (n * (previous - x * current));
            x -= step;
        }
        while (Math.Abs(step) > 1e-12);
        return x;
    }

    /// <summary>One more Newton step, in double length. Legendre's equation carries the slope along.</summary>
    private static (DoubleDouble Node, DoubleDouble Slope) Polished(int n, DoubleDouble x)
    {
        DoubleDouble previous = 1, current = x;
        for (int k = 1; k < n; k++)
            (previous, current) = (current, ((2 * k + 1) * x * current - k * previous) / (k + 1));
        DoubleDouble slope = n * (previous - x * current) / (1 - x * x), step = -current / slope;
        return (x + step, slope + step * 2 * x * slope / (1 - x * x));
    }

    /// <summary>ℓⱼ(x) = Pₙ(x) / ((x − xⱼ) Pₙ′(xⱼ)). The terms of Clenshaw's recurrence at xⱼ are the quotient's coefficients.</summary>
    private double[] LagrangeCoefficients()
    {
        int n = Order;
        DoubleDouble[] legendre = LegendreInChebyshev(n);
        double[] rows = new double[n * n];
        for (int j = 0; j < zeros.Length; j++)
        {
            DoubleDouble twice = 2 * zeros[j].Node, scale = 1 / zeros[j].Slope, next = 0, current = 0;
            for (int k = n - 1; k >= 0; k--)
            {
                (next, current) = (current, legendre[k + 1] + twice * current - next);
                double coefficient = (k == 0 ? 1 : 2) * (current * scale).High;
                rows[j * n + k] = k % 2 == 0 ? coefficient : -coefficient;
                rows[(n - 1 - j) * n + k] = coefficient;
            }
        }

        return rows;
    }

    /// <summary>Pₙ(cos θ) = Σ gₖ gₙ₋ₖ cos (n − 2k)θ, where gₖ = (2k choose k)/4ᵏ.</summary>
    private static DoubleDouble[] LegendreInChebyshev(int n)
    {
        DoubleDouble[] g = new DoubleDouble[n + 1], coefficients = new DoubleDouble[n + 1];
        g[0] = 1;
        for (int k = 1; k <= n; k++)
            g[k] = g[k - 1] * (k - 0.5) / k;
        for (int k = 0; k <= n; k++)
            coefficients[Math.Abs(n - 2 * k)] += g[k] * g[n - k];
        return coefficients;
    }

    private double[] Transposed(double[] matrix)
    {
        double[] result = new double[matrix.Length];
        for (int i = 0; i < Order; i++)
        {
            for (int j = 0; j < Order; j++)
                result[j * Order + i] = matrix[i * Order + j];
        }

        return result;
    }
}
