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
}
