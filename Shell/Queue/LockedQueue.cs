using System.Threading.Channels;

namespace SortingBuffer;

/// <summary>
/// The lock, the waiters and the clock around a <see cref="QueueState{T, TKey}"/>, which makes every decision.
/// </summary>
/// <remarks>
/// Invariant, whenever the lock is free: each accepted item is in the state, in a batch whose task has its result, or
/// among those handed back. A worker has a waiter exactly if the state has it asking. Writers wait only while the queue
/// is full. No continuation runs under the lock.
/// </remarks>
internal sealed class LockedQueue<T, TKey> : IDisposable
{
    private const TaskCreationOptions Later = TaskCreationOptions.RunContinuationsAsynchronously;

#if NET9_0_OR_GREATER
    private readonly Lock gate = new();
#else
    private readonly object gate = new();
#endif

    private readonly int capacity;
    private readonly TimeProvider clock;
    private readonly long started;
    private readonly QueueMeters meters;
    private readonly Alarm alarm;
    private readonly LinkedList<Writer> writers = new();
    private readonly TaskCompletionSource<KeyedBatch<T, TKey>?>?[] readers;
    private readonly TaskCompletionSource<ImmutableArray<T>> completion = new(Later);
    private QueueState<T, TKey> state;
    private Exception? fault;
    private bool isClosed;

    public LockedQueue(QueueState<T, TKey> state, KeyedQueueOptions options)
    {
        this.state = state;
        capacity = options.Capacity;
        clock = options.Clock;
        started = clock.GetTimestamp();
        meters = new(options);
        alarm = new(clock, Ring);
        readers = new TaskCompletionSource<KeyedBatch<T, TKey>?>?[state.Options.Workers];
    }

    public int Count => Volatile.Read(ref state).Count;

    public Task<ImmutableArray<T>> Completion => completion.Task;

    private TimeSpan Now => clock.GetElapsedTime(started);

    public bool TryWrite(TKey key, T item, int priority)
    {
        // A full queue needs no lock to say so, and its workers need the lock most.
        if (Count >= capacity)
        {
            return false;
        }

        lock (gate)
        {
            if (isClosed || state.Count >= capacity)
            {
                return false;
            }

            var now = Now;
            Take(state.Add(key, new(item, now, priority), now), now);
            Settle(now);
            return true;
        }
    }

    public Task WaitToWrite(TKey key, T item, int priority, CancellationToken cancellation)
    {
        var place = new LinkedListNode<Writer>(new(key, new(item, Now, priority), new(Later)));
        lock (gate)
        {
            if (isClosed)
            {
                return Task.FromException(new ChannelClosedException(fault));
            }

            if (TryWrite(key, item, priority))
            {
                return Task.CompletedTask;
            }

            writers.AddLast(place);
        }

        return cancellation.CanBeCanceled ? UntilAccepted(place, cancellation) : place.Value.Accepted.Task;
    }

    /// <summary>
    /// The worker's next batch, or null at the end. A batch that was assigned is delivered even if cancellation
    /// follows.
    /// </summary>
    public Task<KeyedBatch<T, TKey>?> Read(int worker, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var waiter = new TaskCompletionSource<KeyedBatch<T, TKey>?>(Later);
        lock (gate)
        {
            var now = Now;
            var asked = state.Ask(worker, now);
            readers[worker] = waiter;
            Take(asked, now);
            Settle(now);
        }

        var mayBeCancelled = cancellation.CanBeCanceled && !waiter.Task.IsCompleted;
        return mayBeCancelled ? UntilAssigned(worker, waiter, cancellation) : waiter.Task;
    }

    public void Leave(int worker) => Tell((current, now) => current.Leave(worker, now));

    /// <summary>No more is accepted. Writers that wait are turned away.</summary>
    public void Complete()
    {
        lock (gate)
        {
            isClosed = true;
            foreach (var writer in writers)
            {
                writer.Accepted.SetException(new ChannelClosedException(fault));
            }

            writers.Clear();
            Settle(Now);
        }
    }

    /// <summary>Completes, and hands back what waits.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            ImmutableArray<T> left = [.. state.Waiting.Select(queued => queued.Item)];
            state = state.Clear();
            completion.TrySetResult(left);
            Complete();
            meters.DepthChanged(-left.Length);
        }
    }

    private async Task UntilAccepted(LinkedListNode<Writer> place, CancellationToken cancellation)
    {
        using var registration = cancellation.Register(() => Withdraw(place, cancellation));
        await place.Value.Accepted.Task.ConfigureAwait(false);
    }

    private async Task<KeyedBatch<T, TKey>?> UntilAssigned(
        int worker,
        TaskCompletionSource<KeyedBatch<T, TKey>?> waiter,
        CancellationToken cancellation
    )
    {
        using var registration = cancellation.Register(() => Withdraw(worker, waiter, cancellation));
        return await waiter.Task.ConfigureAwait(false);
    }

    private void Ring() =>
        Tell(
            (current, now) =>
            {
                alarm.HasRung();
                return current.Tick(now);
            }
        );

    /// <summary>
    /// An event that has no caller to throw to. If the user's change times fail there, the workers get the error.
    /// </summary>
    private void Tell(Func<QueueState<T, TKey>, TimeSpan, Dispatched<T, TKey>> happen)
    {
        lock (gate)
        {
            try
            {
                var now = Now;
                Take(happen(state, now), now);
                Settle(now);
            }
            catch (Exception error)
            {
                fault ??= error;
                Dispose();
            }
        }
    }

    private void Take(Dispatched<T, TKey> dispatched, TimeSpan now)
    {
        var grown = dispatched.State.Count - state.Count;
        state = dispatched.State;
        foreach (var assignment in dispatched.Assignments)
        {
            var items = ImmutableArray.CreateRange(assignment.Items, queued => queued.Item);
            readers[assignment.Worker]!.SetResult(new(assignment.Key, items, assignment.IsChange));
            readers[assignment.Worker] = null;
        }

        meters.DepthChanged(grown);
        foreach (var assignment in dispatched.Assignments)
        {
            meters.HandedOut(assignment, now);
        }
    }

    /// <summary>Lets in the writers for whom there is room, and then ends the queue or sets the alarm.</summary>
    private void Settle(TimeSpan now)
    {
        while (state.Count < capacity && writers.First?.Value is { } writer)
        {
            writers.RemoveFirst();
            Admit(writer, now);
        }

        if (!isClosed || state.Count > 0)
        {
            alarm.RingBy(state.NextDeadline, now);
            return;
        }

        // Nothing can arrive any more, so the state may go on thinking that these workers ask.
        alarm.Dispose();
        completion.TrySetResult([]);
        foreach (var reader in readers.OfType<TaskCompletionSource<KeyedBatch<T, TKey>?>>())
        {
            _ = fault is null ? reader.TrySetResult(null) : reader.TrySetException(fault);
        }

        Array.Clear(readers);
    }

    private void Admit(Writer writer, TimeSpan now)
    {
        Dispatched<T, TKey> added;
        try
        {
            added = state.Add(writer.Key, writer.Item, now);
        }
        catch (Exception error)
        {
            // The user's comparer or change times failed. The state is as it was, and the item is the writer's still.
            writer.Accepted.SetException(error);
            return;
        }

        writer.Accepted.SetResult();
        Take(added, now);
    }

    private void Withdraw(LinkedListNode<Writer> place, CancellationToken cancellation)
    {
        lock (gate)
        {
            if (place.List is not null)
            {
                writers.Remove(place);
                place.Value.Accepted.SetCanceled(cancellation);
            }
        }
    }

    private void Withdraw(int worker, TaskCompletionSource<KeyedBatch<T, TKey>?> waiter, CancellationToken cancellation)
    {
        lock (gate)
        {
            if (readers[worker] == waiter)
            {
                readers[worker] = null;
                Leave(worker);
                waiter.SetCanceled(cancellation);
            }
        }
    }

    private sealed record Writer(TKey Key, QueuedItem<T> Item, TaskCompletionSource Accepted);
}
