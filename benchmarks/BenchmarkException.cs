namespace Urysohn.Benchmarks;

/// <summary>A baseline could not run, or a value is wrong.</summary>
internal sealed class BenchmarkException(string message) : Exception(message)
{
    public static void ThrowUnlessClose(double expected, double actual, double tolerance)
    {
        if (!(Math.Abs(actual - expected) <= tolerance))
            throw new BenchmarkException($"the value {actual} is not within {tolerance:0e0} of {expected}");
    }
}
