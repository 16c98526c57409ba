namespace Urysohn.Numerics;

/// <summary>The generalised minimal residual method of Saad and Schultz.</summary>
internal static class Gmres
{
    // 512 MB of basis.
    private const int MostBasisEntries = 1 << 26;

    private const double Epsilon = 2.220446049250313e-16;

    // A residual that rounding cannot have moved by more than this is not worth a product to check.
    private const double TrustedRounding = 1e-12;

    /// <summary>Solves Ax = b from x = 0, until ‖b − Ax‖₂ ≤ tolerance·‖b‖₂. Without convergence x is the best that was found.</summary>
    public static GmresResult Solve(
        LinearMap matrix,
        ReadOnlySpan<double> rightSide,
        Span<double> solution,
        double tolerance,
        int maxIterations,
        CancellationToken cancellation = default)
    {
        int restart = Math.Max(2, MostBasisEntries / Math.Max(1, rightSide.Length));
        return Solve(matrix, rightSide, solution, tolerance, maxIterations, restart, cancellation);
    }

    /// <summary>The same, with a restart after every <paramref name="restart"/> steps.</summary>
    public static GmresResult Solve(
        LinearMap matrix,
        ReadOnlySpan<double> rightSide,
        Span<double> solution,
        double tolerance,
        int maxIterations,
        int restart,
        CancellationToken cancellation)
    {
        double[] residual = rightSide.ToArray();
        double size = Normalise(residual), relative = 1;
        solution.Clear();
        if (size == 0 || !double.IsFinite(size))
            return new(size == 0, 0, size == 0 ? 0 : double.NaN);

        int iterations = 0;
        while (relative > tolerance && iterations < maxIterations)
        {
            Cycle cycle = new(residual, relative);
            int steps = Math.Min(Math.Min(restart, residual.Length), maxIterations - iterations);
            for (bool open = true; open && steps > 0 && cycle.Residual > tolerance; steps--, iterations++)
            {
                cancellation.ThrowIfCancellationRequested();
                open = cycle.Step(matrix);
            }

            if (double.IsNaN(cycle.Residual))
                return new(false, iterations, double.NaN);
            double rounding = cycle.AddCorrection(solution, size);
            if (cycle.Residual <= tolerance && rounding <= Math.Max(tolerance, TrustedRounding))
                return new(true, iterations, cycle.Residual);

            // On a singular system the recurrence can reach zero through a huge x, so take the residual itself.
            matrix(solution, residual);
            for (int i = 0; i < residual.Length; i++)
                residual[i] = rightSide[i] - residual[i];
            double before = relative;
            relative = Normalise(residual) / size;
            if (!(relative < 0.9 * before))
                break;
        }

        return new(relative <= tolerance, iterations, relative);
    }

    /// <summary>Scales v to length 1 and returns the length that it had, without overflow or underflow in the squares.</summary>
    private static double Normalise(Span<double> v)
    {
        double squares = Vectors.Dot(v, v), scale = 1;
        if (squares is < 1e-200 or > 1e200)
        {
            scale = Vectors.MaxAbs(v);
            if (scale == 0)
                return 0;
            foreach (ref double entry in v)
                entry /= scale;
            squares = Vectors.Dot(v, v);
        }

        double length = Math.Sqrt(squares), reciprocal = 1 / length;
        foreach (ref double entry in v)
            entry *= reciprocal;
        return scale * length;
    }

    /// <summary>Arnoldi's process from one unit residual, with its Hessenberg matrix kept triangular by Givens rotations.</summary>
    private sealed class Cycle(double[] start, double residual)
    {
        private readonly List<double[]> basis = [start];
        private readonly List<Column> columns = [];
        private double matrixNorm;

        /// <summary>The least residual in the space so far, by the recurrence.</summary>
        public double Residual => Math.Abs(residual);

        /// <summary>Adds a dimension, and says whether there can be another.</summary>
        public bool Step(LinearMap matrix)
        {
            int k = columns.Count;
            double[] w = new double[start.Length], h = new double[k + 1];
            matrix(basis[k], w);
            double length = Normalise(w);
            if (!double.IsFinite(length))
            {
                residual = double.NaN;
                return false;
            }

            // Orthogonalise again if the first pass cancelled more than two digits.
            double below = Orthogonalise(w, h, length);
            if (below < 0.01 * length)
                below = Orthogonalise(w, h, below);
            matrixNorm = Math.Max(matrixNorm, length);

            for (int j = 0; j < k; j++)
                (h[j], h[j + 1]) = (columns[j].Cos * h[j] + columns[j].Sin * h[j + 1], columns[j].Cos * h[j + 1] - columns[j].Sin * h[j]);
            double diagonal = double.Hypot(h[k], below), cos = h[k] / diagonal, sin = below / diagonal;
            if (diagonal <= 4 * Epsilon * matrixNorm)
                return false;
            h[k] = diagonal;
            columns.Add(new(h, cos, sin, cos * residual));
            basis.Add(w);
            residual *= -sin;
            return below > Epsilon * length;
        }

        /// <summary>Adds scale times the minimiser to x, and returns how far rounding may have moved its residual.</summary>
        public double AddCorrection(Span<double> x, double scale)
        {
            double[] y = new double[columns.Count];
            for (int k = y.Length - 1; k >= 0; k--)
            {
                y[k] = (y[k] + columns[k].RightSide) / columns[k].Entries[k];
                Vectors.AddScaled(y.AsSpan(0, k), -y[k], columns[k].Entries.AsSpan(0, k));
                Vectors.AddScaled(x, scale * y[k], basis[k]);
            }

            // A product with I − K rounds like one with I, however small it comes out.
            return Epsilon * Math.Max(matrixNorm, 1) * Vectors.MaxAbs(y);
        }

        /// <summary>Modified Gram–Schmidt on length·w. Leaves w a unit vector and returns its new length.</summary>
        private double Orthogonalise(double[] w, double[] h, double length)
        {
            for (int j = 0; j < h.Length; j++)
            {
                double component = Vectors.Dot(w, basis[j]);
                Vectors.AddScaled(w, -component, basis[j]);
                h[j] += length * component;
            }

            return length * Normalise(w);
        }

        private readonly record struct Column(double[] Entries, double Cos, double Sin, double RightSide);
    }
}
