namespace Urysohn.Numerics;

/// <summary>A matrix whose every row is zero outside one run of columns.</summary>
/// <param name="firstColumns">Where each row's run begins.</param>
/// <param name="offsets">Where each row begins in <paramref name="entries"/>, and where the last one ends.</param>
/// <param name="entries">The runs, one after another.</param>
internal sealed class SparseRows(int[] firstColumns, int[] offsets, double[] entries)
{
    public int Count => firstColumns.Length;

    public static SparseRows Of(int count, Func<int, (int FirstColumn, double[] Run)> row)
    {
        int[] firstColumns = new int[count], offsets = new int[count + 1];
        List<double> entries = [];
        for (int i = 0; i < count; i++)
        {
            (firstColumns[i], double[] run) = row(i);
            entries.AddRange(run);
            offsets[i + 1] = entries.Count;
        }

        return new(firstColumns, offsets, [.. entries]);
    }

    public int FirstColumn(int row) => firstColumns[row];

    public ReadOnlySpan<double> Run(int row) => entries.AsSpan(offsets[row], offsets[row + 1] - offsets[row]);

    /// <summary>y = A·x.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> y)
    {
        for (int i = 0; i < firstColumns.Length; i++)
        {
            ReadOnlySpan<double> run = Run(i), part = x.Slice(firstColumns[i], run.Length);
            double sum = 0;
            for (int j = 0; j < run.Length; j++)
                sum += run[j] * part[j];
            y[i] = sum;
        }
    }
}
