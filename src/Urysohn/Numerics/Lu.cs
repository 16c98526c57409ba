namespace Urysohn.Numerics;

/// <summary>The factors PA = LU of a square matrix, by partial pivoting.</summary>
internal sealed unsafe class Lu
{
    private readonly double[] factors;
    private readonly int[] pivots;
    private readonly int lanes;

    /// <summary>Takes over <paramref name="matrix"/>, which starts with the rows of A, and factors it in place.</summary>
    public Lu(double[] matrix, int size, CancellationToken cancellation = default)
        : this(matrix, size, Lanes.Count, cancellation)
    {
    }

    /// <summary>The same, on vectors of so many <paramref name="lanes"/>.</summary>
    public Lu(double[] matrix, int size, int lanes, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Length, (long)size * size);
        (factors, pivots, this.lanes) = (matrix, new int[size], lanes);
        fixed (double* a = matrix)
        fixed (int* p = pivots)
        {
            IsSingular = size > 0 && !(lanes switch
            {
                8 => new Elimination<Lanes512>(a, p, size, cancellation).Factor(0, size),
                4 => new Elimination<Lanes256>(a, p, size, cancellation).Factor(0, size),
                _ => new Elimination<Lanes128>(a, p, size, cancellation).Factor(0, size),
            });
        }
    }

    /// <summary>Whether a pivot was zero or not finite.</summary>
    public bool IsSingular { get; }

    /// <summary>The sign of det A, or 0 if A is singular.</summary>
    public int DeterminantSign
    {
        get
        {
            int sign = IsSingular ? 0 : 1;
            for (int i = 0; i < pivots.Length; i++)
                sign = (pivots[i] != i) == (Diagonal(i) < 0) ? sign : -sign;
            return sign;
        }
    }

    /// <summary>log |det A|, or −∞ if A is singular.</summary>
    public double LogAbsDeterminant
    {
        get
        {
            if (IsSingular)
                return double.NegativeInfinity;
            double sum = 0;
            for (int i = 0; i < pivots.Length; i++)
                sum += Math.Log(Math.Abs(Diagonal(i)));
            return sum;
        }
    }

    /// <summary>Overwrites b with A⁻¹b, or with NaN if A is singular.</summary>
    public void Solve(Span<double> b)
    {
        b = b[..pivots.Length];
        if (IsSingular)
        {
            b.Fill(double.NaN);
            return;
        }

        fixed (double* a = factors, x = b)
        fixed (int* p = pivots)
        {
            if (lanes == 8)
                new Elimination<Lanes512>(a, p, b.Length, default).Solve(x);
            else if (lanes == 4)
                new Elimination<Lanes256>(a, p, b.Length, default).Solve(x);
            else
                new Elimination<Lanes128>(a, p, b.Length, default).Solve(x);
        }
    }

    private double Diagonal(int i) => factors[i * pivots.Length + i];
}
