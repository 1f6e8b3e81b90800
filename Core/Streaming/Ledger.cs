using System.Runtime.CompilerServices;

namespace SortingBuffer.Streaming;

/// <summary>An item with its position in the source.</summary>
internal readonly record struct Ticket<T>(long Position, T Item);

/// <summary>
/// Scratch for one enumeration: the items that were read and not yet yielded. It sees only the two ends of the stream,
/// so it misses no item, wherever in between that is held or dropped.
/// </summary>
internal sealed class Ledger<T>
{
    // Locked, since a read that outlasts a quiet flush ends on another thread while items are being yielded.
    private readonly Dictionary<long, T> unreleased = [];
    private long arrived;

    public Ticket<T> Enter(T item)
    {
        lock (unreleased)
        {
            var ticket = new Ticket<T>(arrived, item);
            unreleased.Add(ticket.Position, item);
            arrived++;
            return ticket;
        }
    }

    public async IAsyncEnumerable<Ticket<T>> EnterAll(
        IAsyncEnumerable<T> source,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        await foreach (var item in source.WithCancellation(cancellation).ConfigureAwait(false))
        {
            yield return Enter(item);
        }
    }

    public T Release(Ticket<T> ticket)
    {
        lock (unreleased)
        {
            unreleased.Remove(ticket.Position);
            return ticket.Item;
        }
    }

    public KeyRun<T, TKey> ReleaseRun<TKey>(KeyRun<Ticket<T>, TKey> run) =>
        new(run.Key, ImmutableArray.CreateRange(run.Items, Release));

    /// <summary>In order of arrival.</summary>
    public IReadOnlyList<T> Unreleased()
    {
        lock (unreleased)
        {
            return [.. unreleased.OrderBy(entry => entry.Key).Select(entry => entry.Value)];
        }
    }
}
