namespace Urysohn.Numerics;

/// <summary>
/// Makes a slow function of x > 0 fast, by interpolating it on short pieces as they are first needed. The function may be
/// singular at 0, and must vary no faster than eˣ or sin x elsewhere: the interpolation error is then below 1e-19.
/// </summary>
internal sealed class TabulatedFunction(Func<double, double> function)
{
    private const int Points = 14;

    // Sixteen pieces to an octave, told apart by the leading bits of x, until they are of length 1.
    private const int PieceShift = 52 - 4, GradedPieces = 16 * (64 + 4), EvenFrom = 16, End = 512;
    private const double Start = 1.0 / (1L << 32) / (1L << 32);

    private readonly double[]?[] pieces = new double[]?[GradedPieces + End - EvenFrom];

    private static long FirstPiece => BitConverter.DoubleToInt64Bits(Start) >> PieceShift;

    public double At(double x)
    {
        if (!(x >= Start && x < End))
            return function(x);
        int index = x < EvenFrom ? (int)((BitConverter.DoubleToInt64Bits(x) >> PieceShift) - FirstPiece) : GradedPieces + (int)x - EvenFrom;
        double[] piece = pieces[index] ??= Interpolant(LeftEnd(index), LeftEnd(index + 1));
        double sum = 0, scale = piece[2 * Points];
        for (int k = Points - 1; k >= 0; k--)
            sum = double.MultiplyAddEstimate(sum, (x - piece[k]) * scale, piece[Points + k]);
        return sum;
    }

    private static double LeftEnd(int index) =>
        index < GradedPieces ? BitConverter.Int64BitsToDouble((FirstPiece + index) << PieceShift) : index - GradedPieces + EvenFrom;

    /// <summary>Newton's form, which is exact for the nodes as rounded: the nodes, the divided differences, and 1/(b − a).</summary>
    private double[] Interpolant(double a, double b)
    {
        double[] piece = new double[2 * Points + 1];
        double scale = piece[2 * Points] = 1 / (b - a);
        for (int k = 0; k < Points; k++)
        {
            // Chebyshev points. A stride prime to their number scatters them, which keeps the terms small.
            double x = piece[k] = (a + b + (b - a) * Math.Cos(Math.PI * ((7 + 5 * k) % Points + 0.5) / Points)) / 2;
            double difference = function(x);
            for (int j = 0; j < k; j++)
                difference = (difference - piece[Points + j]) / ((x - piece[j]) * scale);
            piece[Points + k] = difference;
        }

        return piece;
    }
}
