namespace SortingBuffer.Queueing;

/// <summary>An item with its place in the order of all arrivals, and the time at which the queue took it in.</summary>
internal readonly record struct Ticket<T>(QueuedItem<T> Queued, long Number, TimeSpan Entered);

/// <summary>The tickets of one key, oldest first, from which any can be withdrawn.</summary>
/// <remarks>
/// A plain queue is quick but cannot be searched. So a search first moves its tickets to a tree, each ticket once, and
/// a line that is never searched pays nothing for it.
/// </remarks>
/// <param name="Searchable">The older tickets, or null for none.</param>
/// <param name="Recent">Those that came since the last search.</param>
internal readonly record struct TicketLine<T>(ImmutableList<Ticket<T>>? Searchable, ImmutableQueue<Ticket<T>> Recent)
{
    public static TicketLine<T> Empty => new(Searchable: null, []);

    public bool IsEmpty => Searchable is null && Recent.IsEmpty;

    public Ticket<T> First => Searchable is null ? Recent.Peek() : Searchable[0];

    public IEnumerable<Ticket<T>> All => Searchable?.Concat(Recent) ?? Recent;

    public TicketLine<T> With(Ticket<T> last) => new(Searchable, Recent.Enqueue(last));

    public TicketLine<T> WithoutFirst() =>
        Searchable is null ? new(null, Recent.Dequeue()) : new(NullIfEmpty(Searchable.RemoveAt(0)), Recent);

    /// <summary>The line without the ticket of a number, and that ticket if it was here.</summary>
    public (TicketLine<T> Shorter, Ticket<T>? Withdrawn) Without(long number)
    {
        var tickets = (Searchable ?? []).AddRange(Recent);
        var byNumber = Comparer<Ticket<T>>.Create((x, y) => x.Number.CompareTo(y.Number));
        var place = tickets.BinarySearch(new(default, number, default), byNumber);
        if (place < 0)
        {
            return (new(NullIfEmpty(tickets), []), null);
        }

        return (new(NullIfEmpty(tickets.RemoveAt(place)), []), tickets[place]);
    }

    public bool Equals(TicketLine<T> other) => All.SequenceEqual(other.All);

    public override int GetHashCode() => IsEmpty ? 0 : First.Number.GetHashCode();

    private static ImmutableList<Ticket<T>>? NullIfEmpty(ImmutableList<Ticket<T>> tickets) =>
        tickets.IsEmpty ? null : tickets;
}
