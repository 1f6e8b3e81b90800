using System.Runtime.CompilerServices;

namespace SortingBuffer.Streaming;

/// <summary>An item with its position in the source.</summary>
internal readonly record struct NumberedItem<T>(long Position, T Item);

/// <summary>
/// Scratch for one enumeration: the items that were read and not yet yielded. It sees only the two ends of the stream,
/// so it misses no item, wherever in between that is held or dropped. It numbers the items as they are read, and stands
/// before the operator's outlet to take the numbers off again.
/// </summary>
internal sealed class HandBackTracker<T, TKey, TOut> : Outlet<NumberedItem<T>, TKey, TOut>
{
    private readonly Outlet<T, TKey, TOut> outlet;

    // Locked, since a read that outlasts a quiet flush ends on another thread while items are being yielded.
    private readonly Dictionary<long, T> unyielded = [];

    // The positions of the items in the outlet. They are yielded in this order.
    private readonly Queue<long> leaving = new();
    private long arrived;

    public HandBackTracker(Outlet<T, TKey, TOut> outlet)
    {
        this.outlet = outlet;
        Ready = outlet.Ready;
    }

    public override bool HoldsItems => outlet.HoldsItems;

    public NumberedItem<T> Enter(T item)
    {
        lock (unyielded)
        {
            unyielded.Add(arrived, item);
            return new(arrived++, item);
        }
    }

    public async IAsyncEnumerable<NumberedItem<T>> EnterAll(
        IAsyncEnumerable<T> source,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        await foreach (var item in source.WithCancellation(cancellation).ConfigureAwait(false))
        {
            yield return Enter(item);
        }
    }

    public override void Add(NumberedItem<T> item)
    {
        leaving.Enqueue(item.Position);
        outlet.Add(item.Item);
    }

    public override void SwitchTo(TKey key) => outlet.SwitchTo(key);

    public override void Flush() => outlet.Flush();

    public override int ItemsIn(TOut result) => outlet.ItemsIn(result);

    /// <summary>The items of the next result are the consumer's from now on.</summary>
    public void Forget(TOut result)
    {
        lock (unyielded)
        {
            for (var left = ItemsIn(result); left > 0; left--)
            {
                unyielded.Remove(leaving.Dequeue());
            }
        }
    }

    /// <summary>In order of arrival.</summary>
    public IReadOnlyList<T> Unyielded()
    {
        lock (unyielded)
        {
            return [.. unyielded.OrderBy(entry => entry.Key).Select(entry => entry.Value)];
        }
    }
}
