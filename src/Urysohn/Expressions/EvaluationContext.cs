using System.Collections.Concurrent;

namespace Urysohn.Expressions;

/// <summary>What one solve shares with the opaque functions that it calls: its cancellation and their memos.</summary>
internal sealed class EvaluationContext(CancellationToken cancellation = default)
{
    private ConcurrentDictionary<object, object>? memos;
    private long work;

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>The work so far, in kernel values. Limits are set on this and not on time, so that results repeat.</summary>
    public long Work => Interlocked.Read(ref work);

    public void Spend(long kernelValues) => Interlocked.Add(ref work, kernelValues);

    /// <summary>The memo that <paramref name="owner"/> keeps for as long as this context lives.</summary>
    public T MemoOf<T>(object owner)
        where T : class, new() =>
        (T)LazyInitializer.EnsureInitialized(ref memos, () => new()).GetOrAdd(owner, _ => new T());
}
