using System.Runtime.ExceptionServices;
using Urysohn.Expressions;

namespace Urysohn.Operators;

/// <summary>What the operators of one solve share.</summary>
/// <param name="threads">The most threads to use.</param>
/// <param name="accuracy">How much a compressed sum may neglect, relative to the sum of the sizes of its terms.</param>
/// <param name="isLimited">Whether <see cref="MostWork"/> applies. It does not where the user chose the mesh.</param>
/// <param name="cancellation">Stops the solve.</param>
internal sealed class Workspace(int threads, double accuracy, bool isLimited, CancellationToken cancellation)
{
    /// <summary>The kernel values after which a solve on a free mesh gives up: about ten seconds of two cores.</summary>
    public const long MostWork = 40_000_000_000;

    /// <summary>Kernel values that take about as long as waking a thread.</summary>
    private const long WorthSharing = 200_000;

    public EvaluationContext Context { get; } = new(isLimited ? MostWork : long.MaxValue, cancellation);

    public double Accuracy { get; } = accuracy;

    public int NewtonSteps { get; set; }

    /// <summary>Whether another, finer mesh is more than the limit on work allows.</summary>
    public bool IsHalfSpent => Context.Work > MostWork / 2;

    /// <summary>Makes workspaces like this one for use after the solve: they keep neither its memos nor its cancellation.</summary>
    public Func<Workspace> Renewal => RenewalOf(threads, Accuracy);

    /// <summary>Into how many parts to divide this much work.</summary>
    public int Parts(long work) => threads == 1 || work < WorthSharing ? 1 : 4 * threads;

    /// <summary>Runs the body on parts of a range. No part may write what another reads, so their number never shows in a result.</summary>
    public void For(int from, int to, long work, Action<int, int> body)
    {
        Context.Cancellation.ThrowIfCancellationRequested();
        int parts = Math.Min(Parts(work), to - from);
        if (parts <= 1)
        {
            body(from, to);
            return;
        }

        int Edge(int part) => from + (int)((long)(to - from) * part / parts);
        try
        {
            Parallel.For(0, parts, new ParallelOptions { MaxDegreeOfParallelism = threads }, part => body(Edge(part), Edge(part + 1)));
        }
        catch (AggregateException exception)
        {
            ExceptionDispatchInfo.Throw(exception.InnerExceptions[0]);
        }
    }

    /// <summary>Declines a solve that would not fit, before the system kills it.</summary>
    /// <exception cref="SolveException">This many numbers would take more than half of the memory at hand.</exception>
    public static void Reserve(double numbers)
    {
        if (numbers < 1e6)
            return;
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, needed = 2 * sizeof(double) * numbers;
        if (needed > available || numbers > Array.MaxLength)
        {
            const string Advice = "Try a shorter interval, a looser tolerance or a coarser mesh.";
            throw new SolveException(
                FailureReason.TooLarge,
                $"the equation needs about {needed / (1 << 30):G2} GiB of memory, and {available / (1 << 30):G2} GiB are at hand. {Advice}");
        }
    }

    private static Func<Workspace> RenewalOf(int threads, double accuracy) =>
        () => new(threads, accuracy, isLimited: false, CancellationToken.None);
}
