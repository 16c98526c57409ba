namespace Urysohn.Numerics;

internal static class Eigenvalues
{
    /// <summary>Rescales the unknowns, a block at a time, until rows and columns weigh about the same. The eigenvalues stay.</summary>
    public static void Balance(double[] matrix, int size, int block)
    {
        for (int sweep = 0; sweep < 8; sweep++)
        {
            for (int start = 0; start < size; start += block)
            {
                bool IsOwn(int index) => index >= start && index < start + block;
                (double rows, double columns) = (1, 1);
                for (int k = 0; k < matrix.Length; k++)
                {
                    if (IsOwn(k / size) != IsOwn(k % size))
                        (rows, columns) = IsOwn(k / size) ? (rows + Math.Abs(matrix[k]), columns) : (rows, columns + Math.Abs(matrix[k]));
                }

                double factor = Math.Sqrt(columns / rows);
                for (int k = 0; k < matrix.Length; k++)
                    matrix[k] *= IsOwn(k / size) == IsOwn(k % size) ? 1 : IsOwn(k / size) ? factor : 1 / factor;
            }
        }
    }

    /// <summary>
    /// Whether a small matrix has an eigenvalue with a real part above <paramref name="bound"/>. The Cayley transform
    /// takes just those outside the unit circle, where repeated squaring finds them.
    /// </summary>
    public static bool AnyBeyond(double[] matrix, int size, double bound)
    {
        // C = (c − B)⁻¹(c + B) for B = matrix − bound, with c of the size of the entries; it is built transposed.
        double c = Math.Max(1, Vectors.MaxAbs(matrix));
        double[] left = new double[size * size], power = new double[size * size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                double entry = matrix[i * size + j] - (i == j ? bound : 0), diagonal = i == j ? c : 0;
                (left[i * size + j], power[j * size + i]) = (diagonal - entry, diagonal + entry);
            }
        }

        Lu lu = new(left, size);
        for (int j = 0; j < size; j++)
            lu.Solve(power.AsSpan(j * size, size));
        for (int squarings = 0; squarings < 50 && Vectors.MaxAbs(power) is > 1e-6 and < 1e30; squarings++)
        {
            double[] square = new double[size * size];
            for (int i = 0; i < size; i++)
                Vectors.AddRows(square.AsSpan(i * size, size), power.AsSpan(i * size, size), power);
            power = square;
        }

        return !(Vectors.MaxAbs(power) <= 1e-6);
    }
}
