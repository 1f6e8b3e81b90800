using System.Threading.Channels;

namespace SortingBuffer;

// The writers' events.
internal sealed partial class LockedQueue<T, TKey>
{
    public bool TryWrite(TKey key, T item, int priority, out QueueTicket<TKey> ticket)
    {
        // A full queue needs no lock to say so, and its workers need the lock most.
        ticket = default;
        if (Count >= capacity)
        {
            return false;
        }

        using var scope = gate.Enter();
        if (isClosed || !state.HasRoomFor(key))
        {
            return false;
        }

        ticket = Accept(key, item, priority);
        return true;
    }

    public Task<QueueTicket<TKey>> WaitToWrite(TKey key, T item, int priority, CancellationToken cancellation)
    {
        var since = Now;
        WaitingWriters<T, TKey>.Writer writer;
        using (gate.Enter())
        {
            if (isClosed)
            {
                return Task.FromException<QueueTicket<TKey>>(new ChannelClosedException(Fault));
            }

            if (state.HasRoomFor(key))
            {
                return Task.FromResult(Accept(key, item, priority));
            }

            writer = writers.Add(key, new(item, since, priority));
        }

        return cancellation.CanBeCanceled ? UntilAccepted(writer, cancellation) : writer.Task;
    }

    /// <summary>Takes an item back, and says whether it was still waiting.</summary>
    public bool Withdraw(QueueTicket<TKey> ticket)
    {
        if (ticket.Issuer != this)
        {
            throw new ArgumentException("The ticket is not from this queue.", nameof(ticket));
        }

        using var scope = gate.Enter();
        return TakeBack(ticket);
    }

    /// <summary>As <see cref="Withdraw"/>, for a token's callback, which needs no answer and must not throw.</summary>
    public void Abandon(QueueTicket<TKey> ticket) => Tell(() => TakeBack(ticket));

    private QueueTicket<TKey> Accept(TKey key, T item, int priority)
    {
        var now = Now;
        var ticket = new QueueTicket<TKey>(this, key, state.NextTicket);
        Apply(state.Add(key, new(item, now, priority), now), now);
        return ticket;
    }

    private bool TakeBack(QueueTicket<TKey> ticket)
    {
        var now = Now;
        if (state.Withdraw(ticket.Key, ticket.Number, now) is not { } withdrawn)
        {
            return false;
        }

        writers.MadeRoomFor(ticket.Key);
        Apply(withdrawn, now);
        return true;
    }

    private void Admit(WaitingWriters<T, TKey>.Writer writer, TimeSpan now)
    {
        Dispatched<T, TKey> added;
        try
        {
            if (!state.HasRoomFor(writer.Key))
            {
                writers.PassOver(writer);
                return;
            }

            added = state.Add(writer.Key, writer.Item, now);
        }
        catch (Exception error)
        {
            // The user's comparer or change times failed. The state is as it was, and the item is the writer's still.
            writer.SetException(error);
            writers.Remove(writer);
            return;
        }

        writer.SetResult(new(this, writer.Key, state.NextTicket));
        Take(added, now);
        writers.Remove(writer);
    }

    private async Task<QueueTicket<TKey>> UntilAccepted(
        WaitingWriters<T, TKey>.Writer writer,
        CancellationToken cancellation
    )
    {
        void GiveUp()
        {
            if (writer.TrySetCanceled(cancellation))
            {
                writers.Remove(writer);
            }
        }

        using var registration = cancellation.Register(() => Tell(GiveUp));
        return await writer.Task.ConfigureAwait(false);
    }
}
