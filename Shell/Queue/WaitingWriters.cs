namespace SortingBuffer;

/// <summary>The writers that wait for room. Its owner's lock guards it.</summary>
/// <remarks>
/// If keys have a limit, each key has a line of its own, and else all stand in one. Invariant: the first writer of a
/// line is a candidate, unless its key was found full and no item of that key has left since.
/// </remarks>
internal sealed class WaitingWriters<T, TKey>(bool hasLinePerKey, IEqualityComparer<TKey>? comparer)
{
    private static readonly Comparer<Writer> ByArrival = Comparer<Writer>.Create(
        (one, other) => one.Arrival.CompareTo(other.Arrival)
    );

    private readonly LinkedList<Writer> commonLine = new();
    private readonly Dictionary<ValueTuple<TKey>, LinkedList<Writer>> lines = new(new NullSafeComparer<TKey>(comparer));
    private readonly SortedSet<Writer> candidates = new(ByArrival);
    private long arrivals;

    /// <summary>The earliest writer whose key may have room.</summary>
    public Writer? Next => candidates.Min;

    public Writer Add(TKey key, QueuedItem<T> item)
    {
        var line = LineOf(key);
        var writer = new Writer(key, item, arrivals++);
        writer.Place = line.AddLast(writer);
        if (line.Count == 1)
        {
            candidates.Add(writer);
        }

        return writer;
    }

    /// <summary>A writer has its answer, and the next in its line moves up.</summary>
    public void Remove(Writer writer)
    {
        if (writer.Place is not { List: { } line } place)
        {
            return;
        }

        line.Remove(place);
        var wasCandidate = candidates.Remove(writer);
        if (wasCandidate && line.First is { } next)
        {
            candidates.Add(next.Value);
        }

        if (hasLinePerKey && line.Count == 0)
        {
            lines.Remove(new(writer.Key));
        }
    }

    /// <summary>A candidate's key is full, so its line steps aside.</summary>
    public void PassOver(Writer writer) => candidates.Remove(writer);

    /// <summary>An item of a key has left the queue.</summary>
    public void MadeRoomFor(TKey key)
    {
        if (lines.Count > 0 && lines.GetValueOrDefault(new(key))?.First is { } first)
        {
            candidates.Add(first.Value);
        }
    }

    /// <summary>Fails them all, without a call of the user's comparer.</summary>
    public void TurnAway(Func<Exception> error)
    {
        foreach (var line in lines.Values.Append(commonLine))
        {
            foreach (var writer in line)
            {
                writer.TrySetException(error());
            }

            line.Clear();
        }

        lines.Clear();
        candidates.Clear();
    }

    private LinkedList<Writer> LineOf(TKey key)
    {
        if (!hasLinePerKey)
        {
            return commonLine;
        }

        if (!lines.TryGetValue(new(key), out var line))
        {
            line = new();
            lines.Add(new(key), line);
        }

        return line;
    }

    /// <summary>A write that waits. Its task gives the ticket once the item is accepted.</summary>
    public sealed class Writer(TKey key, QueuedItem<T> item, long arrival)
        : TaskCompletionSource<QueueTicket<TKey>>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public TKey Key => key;

        public QueuedItem<T> Item => item;

        public long Arrival => arrival;

        public LinkedListNode<Writer>? Place { get; set; }
    }
}
