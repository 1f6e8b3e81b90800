using System.Threading.Channels;

namespace SortingBuffer;

/// <summary>
/// The lock, the waiters and the clock around a <see cref="QueueState{T, TKey}"/>, which makes every decision. This
/// file has what follows any event, and the end. The writers' and the workers' events have a file each.
/// </summary>
/// <remarks>
/// Invariant, whenever the lock is free: each accepted item is in the state, in a batch whose task has its result,
/// withdrawn, or among those handed back. A worker has a waiter exactly if the state has it asking. A writer waits only
/// while the queue or its key is full. No continuation runs under the lock.
/// </remarks>
internal sealed partial class LockedQueue<T, TKey> : IDisposable
{
    private readonly Gate gate = new();
    private readonly int capacity;
    private readonly TimeProvider clock;
    private readonly long started;
    private readonly QueueMeters meters;
    private readonly Alarm alarm;
    private readonly WaitingWriters<T, TKey> writers;
    private readonly WaitingReaders<T, TKey> readers;
    private readonly TaskCompletionSource<ImmutableArray<T>> completion = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );
    private QueueState<T, TKey> state;
    private bool isClosed;

    /// <exception cref="ArgumentException">An option is out of range.</exception>
    public LockedQueue(
        KeyedQueueOptions options,
        Func<TKey, TKey, TimeSpan>? changeTimes,
        IEqualityComparer<TKey>? comparer
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Capacity);
        ArgumentNullException.ThrowIfNull(options.Clock);
        if (!QueueState.Start<T, TKey>(options.Dispatch, changeTimes, comparer).TryGet(out var empty, out var error))
        {
            throw new ArgumentException(error.Message, nameof(options));
        }

        capacity = options.Capacity;
        state = empty.WithCapacity(capacity);
        clock = options.Clock;
        started = clock.GetTimestamp();
        alarm = new(clock, Ring);
        writers = new(hasLinePerKey: state.Options.MaxItemsPerKey is not null, comparer);
        readers = new(Workers);
        meters = new(options, () => Count);
    }

    public int Count => Volatile.Read(ref state).Count;

    public int Workers => state.Options.Workers;

    public Task<ImmutableArray<T>> Completion => completion.Task;

    /// <summary>The error that stopped the queue, if one did.</summary>
    public Exception? Fault { get; private set; }

    private TimeSpan Now => clock.GetElapsedTime(started);

    /// <summary>No more is accepted. Writers that wait are turned away.</summary>
    public void Complete() =>
        Tell(() =>
        {
            Close();
            Settle(Now);
        });

    /// <summary>Completes, and hands back what waits.</summary>
    public void Dispose() => gate.Run(() => Stop(error: null));

    /// <summary>As <see cref="Dispose"/>, and the workers get the error.</summary>
    public void Fail(Exception error) => gate.Run(() => Stop(error));

    private void Ring() =>
        Tell(() =>
        {
            alarm.HasRung();
            var now = Now;
            Apply(state.Tick(now), now);
        });

    /// <summary>An event that has no caller to throw to. If the user's code fails there, the queue stops.</summary>
    private void Tell(Action happen) =>
        gate.Run(() =>
        {
            try
            {
                happen();
            }
            catch (Exception error)
            {
                Stop(error);
            }
        });

    /// <summary>Makes an event's outcome real. It never throws, since the event has happened.</summary>
    private void Apply(Dispatched<T, TKey> dispatched, TimeSpan now)
    {
        try
        {
            Take(dispatched, now);
            Settle(now);
        }
        catch (Exception error)
        {
            Stop(error);
        }
    }

    private void Take(Dispatched<T, TKey> dispatched, TimeSpan now)
    {
        state = dispatched.State;
        foreach (var assignment in dispatched.Assignments)
        {
            readers.Hand(assignment);
        }

        // The user's code runs only now that every batch is with its worker.
        foreach (var assignment in dispatched.Assignments)
        {
            meters.HandedOut(assignment, now);
            writers.MadeRoomFor(assignment.Key);
        }
    }

    /// <summary>Lets in the writers for whom there is room, and then ends the queue or sets the alarm.</summary>
    private void Settle(TimeSpan now)
    {
        while (state.Count < capacity && writers.Next is { } writer)
        {
            Admit(writer, now);
        }

        if (isClosed && state.Count == 0)
        {
            End(left: []);
            return;
        }

        alarm.RingBy(state.NextDeadline, now);
    }

    private void Stop(Exception? error)
    {
        Fault ??= error;
        ImmutableArray<T> left = [.. state.Waiting.Select(queued => queued.Item)];
        state = state.Clear();
        Close();
        End(left);
    }

    private void Close()
    {
        isClosed = true;
        writers.TurnAway(() => new ChannelClosedException(Fault));
    }

    /// <summary>Nothing can arrive any more, so the state may go on thinking that the workers ask.</summary>
    private void End(ImmutableArray<T> left)
    {
        completion.TrySetResult(left);
        readers.End(Fault);
        alarm.Dispose();
    }
}
