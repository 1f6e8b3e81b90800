using System.Runtime.CompilerServices;

namespace SortingBuffer.Streaming;

/// <summary>
/// A <see cref="ReadLoop{T, TKey, TOut}"/> between the two ends of a <see cref="HandBackTracker{T, TKey, TOut}"/>.
/// However the enumeration ends, the loop is disposed first, which waits for a read that is under way. So nothing is
/// missing from what is handed back.
/// </summary>
internal sealed class HandBackLoop<T, TKey, TOut>(
    Func<T, TKey> keySelector,
    StreamSettings<TKey> settings,
    Func<Outlet<T, TKey, TOut>> newOutlet,
    Action<IReadOnlyList<T>> handBack,
    Func<IReadOnlyList<T>, Task>? asyncHandBack
) : IReadLoop<T, TOut>
{
    public IEnumerable<TOut> Run(IEnumerable<T> source, CancellationToken cancellation)
    {
        var tracker = new HandBackTracker<T, TKey, TOut>(newOutlet());
        try
        {
            var items = source.Select(tracker.Enter);
            foreach (var result in LoopInto(tracker).Run(items, cancellation))
            {
                tracker.Forget(result);
                yield return result;
            }
        }
        finally
        {
            handBack(tracker.Unyielded());
        }
    }

    public async IAsyncEnumerable<TOut> Run(
        IAsyncEnumerable<T> source,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var tracker = new HandBackTracker<T, TKey, TOut>(newOutlet());
        try
        {
            // The loop gives the source its token when it begins to read.
            var items = tracker.EnterAll(source, CancellationToken.None);
            await foreach (var result in LoopInto(tracker).Run(items, cancellation).ConfigureAwait(false))
            {
                tracker.Forget(result);
                yield return result;
            }
        }
        finally
        {
            if (asyncHandBack is null)
            {
                handBack(tracker.Unyielded());
            }
            else
            {
                await asyncHandBack(tracker.Unyielded()).ConfigureAwait(false);
            }
        }
    }

    private ReadLoop<NumberedItem<T>, TKey, TOut> LoopInto(HandBackTracker<T, TKey, TOut> tracker) =>
        new(numbered => keySelector(numbered.Item), settings, () => tracker);
}
