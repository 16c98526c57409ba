using System.Collections.Concurrent;

namespace Urysohn.Expressions;

/// <summary>What one solve shares with the opaque functions that it calls: its cancellation, its work and their memos.</summary>
internal sealed class EvaluationContext(long mostWork = long.MaxValue, CancellationToken cancellation = default)
{
    private ConcurrentDictionary<object, object>? memos;
    private long work;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The work so far, in kernel values. Limits are set on this and not on time, so that results repeat.</summary>
    public long Work => Interlocked.Read(ref work);

    public static SolveException OutOfWork()
    {
        const string Advice = "Try a shorter interval or a looser tolerance, or look for a singularity in the equation.";
        return new(FailureReason.TooLarge, $"the solution cannot be resolved within the limit on work. {Advice}");
    }

    /// <exception cref="SolveException">The work is beyond the limit.</exception>
    public void Spend(long kernelValues)
    {
        if (Interlocked.Add(ref work, kernelValues) > mostWork)
            throw OutOfWork();
    }

    /// <summary>Declines at once what is sure to pass the limit later.</summary>
    /// <exception cref="SolveException">This much more work is beyond the limit.</exception>
    public void Expect(double kernelValues)
    {
        if (Work + kernelValues > mostWork)
            throw OutOfWork();
    }

    /// <summary>The memo that <paramref name="owner"/> keeps for as long as this context lives.</summary>
    public T MemoOf<T>(object owner)
        where T : class, new() =>
        (T)LazyInitializer.EnsureInitialized(ref memos, () => new()).GetOrAdd(owner, _ => new T());
}
