using System.Numerics;

namespace Urysohn.Numerics;

/// <summary>The outer eigenvalues of a linear map. Those of a compact one converge in a few steps.</summary>
internal static class Arnoldi
{
    /// <summary>The eigenvalues of the map within a Krylov space. A multiple one shows once, or as a tight cluster.</summary>
    /// <param name="map">The map, whose eigenvalues of interest are not far below 1 in size.</param>
    /// <param name="size">The length of its vectors.</param>
    /// <param name="steps">The largest dimension of the space.</param>
    public static Complex[] Eigenvalues(Func<double[], double[]> map, int size, int steps)
    {
        var hessenberg = new Complex[steps + 1, steps];
        List<double[]> basis = [];

        // An irregular vector has a share of every mode; its image has lost those that do not matter.
        double[] next = map([.. Enumerable.Range(1, size).Select(i => 0.618033988749895 * i * i % 1 - 0.4)]);
        for (double norm = Length(next); basis.Count < Math.Min(steps, size) && norm > 1e-11 && double.IsFinite(norm);)
        {
            int j = basis.Count;
            Elementwise.Affine(next, 1 / norm, 0, next);
            basis.Add(next);
            next = map(next);
            for (int k = 0; k < 2 * basis.Count; k++) // twice, to stay orthogonal
            {
                double share = Vectors.Dot(basis[k % basis.Count], next);
                Vectors.AddScaled(next, -share, basis[k % basis.Count]);
                hessenberg[k % basis.Count, j] += share;
            }

            hessenberg[j + 1, j] = norm = Length(next);
        }

        return OfHessenberg(hessenberg, basis.Count);
    }

    private static double Length(double[] v) => Math.Sqrt(Vectors.Dot(v, v));

    /// <summary>The QR algorithm with Wilkinson's shift, in complex arithmetic.</summary>
    private static Complex[] OfHessenberg(Complex[,] h, int size)
    {
        var values = new Complex[size];
        for (int last = size - 1; last >= 0; last--)
        {
            for (int sweep = 0; last > 0 && sweep < 60 && h[last, last - 1].Magnitude > 1e-15 * (1 + h[last, last].Magnitude); sweep++)
            {
                Complex half = (h[last - 1, last - 1] - h[last, last]) / 2;
                Complex root = Complex.Sqrt(half * half + h[last, last - 1] * h[last - 1, last]);
                Sweep(h, last + 1, h[last, last] + ((half - root).Magnitude < (half + root).Magnitude ? half - root : half + root));
            }

            values[last] = h[last, last];
        }

        return values;
    }

    /// <summary>H − μ = QR, then H = RQ + μ, by Givens rotations.</summary>
    private static void Sweep(Complex[,] h, int size, Complex shift)
    {
        var rotations = new (Complex C, Complex S)[size - 1];
        for (int i = 0; i < size; i++)
            h[i, i] -= shift;
        for (int i = 0; i + 1 < size; i++)
        {
            double radius = double.Hypot(h[i, i].Magnitude, h[i + 1, i].Magnitude);
            (Complex c, Complex s) = rotations[i] = radius == 0 ? (Complex.One, Complex.Zero) : (h[i, i] / radius, h[i + 1, i] / radius);
            for (int j = i; j < size; j++)
                (h[i, j], h[i + 1, j]) =
                    (Complex.Conjugate(c) * h[i, j] + Complex.Conjugate(s) * h[i + 1, j], c * h[i + 1, j] - s * h[i, j]);
        }

        for (int j = 0; j + 1 < size; j++)
        {
            (Complex c, Complex s) = rotations[j];
            for (int i = 0; i <= j + 1; i++)
                (h[i, j], h[i, j + 1]) =
                    (h[i, j] * c + h[i, j + 1] * s, h[i, j + 1] * Complex.Conjugate(c) - h[i, j] * Complex.Conjugate(s));
        }

        for (int i = 0; i < size; i++)
            h[i, i] += shift;
    }
}
