namespace Urysohn;

/// <summary>How to solve: to what tolerance, and by which method.</summary>
public sealed record SolveOptions
{
    /// <summary>The smallest tolerance that may be asked for.</summary>
    public static double MinTolerance => 1e-15;

    /// <summary>The largest error in each unknown, relative to its largest size. It does not apply to a fixed mesh.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below <see cref="MinTolerance"/>, or not below 1.</exception>
    public double Tolerance
    {
        get;
        init => field = CheckedTolerance(value);
    } = 1e-10;

    /// <summary>The method, and its mesh if that is fixed.</summary>
    public Method Method
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Method));
    } = Method.Auto;

    /// <summary>Whether to bound the error on a fixed mesh too, which costs a further solve.</summary>
    public bool EstimateError { get; init; }

    /// <summary>The most threads to use, or null for one on each core. It never changes a result.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is below 1.</exception>
    public int? MaxThreads
    {
        get;
        init => field = CheckedThreads(value);
    }

    /// <summary>Hears of each mesh that is tried.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    internal static double CheckedTolerance(double tolerance) => tolerance >= MinTolerance && tolerance < 1
        ? tolerance
        : throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "The tolerance must be at least 1e-15 and below 1.");

    internal static int? CheckedThreads(int? maxThreads) => maxThreads is null or >= 1
        ? maxThreads
        : throw new ArgumentOutOfRangeException(nameof(maxThreads), maxThreads, "At least one thread is needed.");
}
