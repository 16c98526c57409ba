namespace Urysohn.Numerics;

internal static class Eigenvalues
{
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
