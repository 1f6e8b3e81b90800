namespace SortingBuffer.Queueing;

/// <summary>The priorities above 0 among the waiting items of a key.</summary>
/// <param name="Tickets">Each with its ticket, which tells equal priorities apart. Null if there never was one.</param>
/// <param name="Highest">The highest, or 0.</param>
internal readonly record struct Priorities(ImmutableSortedSet<(int Priority, long Ticket)>? Tickets, int Highest)
{
    public Priorities With(int priority, long ticket) =>
        priority == 0 ? this : Of((Tickets ?? []).Add((priority, ticket)));

    public Priorities Without(int priority, long ticket) =>
        priority == 0 ? this : Of(Tickets!.Remove((priority, ticket)));

    /// <summary>The rest follows from the key's items, which are compared beside this.</summary>
    public bool Equals(Priorities other) => Highest == other.Highest;

    public override int GetHashCode() => Highest;

    private static Priorities Of(ImmutableSortedSet<(int Priority, long Ticket)> tickets) =>
        new(tickets, tickets.Max.Priority);
}
