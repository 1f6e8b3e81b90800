using LanguageExt;
using SortingBuffer.Queueing;

namespace SortingBuffer;

/// <summary>Starts a dispatcher.</summary>
public static class QueueState
{
    /// <summary>An empty queue, whose workers have no key and have not asked for work.</summary>
    /// <param name="options">How to hand out work; the defaults if null.</param>
    /// <param name="changeTimes">
    /// How long the change from one key to another takes, in place of <see cref="DispatchOptions.ChangeTime"/>. From a
    /// key to itself it is the time of a first load, as in <see cref="ChangeCosts"/>.
    /// </param>
    /// <param name="comparer">
    /// Decides which keys are the same; the default comparer if null. A null key is a key like any other.
    /// </param>
    public static Either<SortingError, QueueState<T, TKey>> Start<T, TKey>(
        DispatchOptions? options = null,
        Func<TKey, TKey, TimeSpan>? changeTimes = null,
        IEqualityComparer<TKey>? comparer = null
    )
    {
        options ??= DispatchOptions.Default;
        if (options.Check() is { } error)
        {
            return error;
        }

        if (changeTimes is not null && options.ChangeTime != TimeSpan.Zero)
        {
            return new SortingError.InvalidArgument(
                nameof(changeTimes),
                "Give one ChangeTime or a function, not both."
            );
        }

        return new QueueState<T, TKey>(
            new(new(options, new(comparer), changeTimes), new WorkerState[options.Workers].Freeze())
        );
    }
}

/// <summary>A dispatcher's state after an event, and the work that it has handed out because of it.</summary>
/// <param name="State">The new state.</param>
/// <param name="Assignments">At most one for each worker.</param>
public readonly record struct Dispatched<T, TKey>(
    QueueState<T, TKey> State,
    ImmutableArray<WorkAssignment<T, TKey>> Assignments
);

/// <summary>
/// A pure dispatcher for a queue before workers that are slow to change their key. Each method is an event with its
/// time, counted from any fixed moment, and gives a new state. It holds no clock, and knows no duration before the work
/// has ended.
/// </summary>
/// <remarks>Invariant: no asking worker should take anything before <see cref="NextDeadline"/>.</remarks>
public sealed class QueueState<T, TKey>
{
    private readonly DispatcherState<T, TKey> state;

    internal QueueState(in DispatcherState<T, TKey> state) => this.state = state;

    /// <summary>How it hands out work.</summary>
    public DispatchOptions Options => state.Formulas.Options;

    /// <summary>How many items wait. Items that were handed out do not count.</summary>
    public int Count => state.Count;

    /// <summary>The items that wait, oldest first. This takes a pass over all of them.</summary>
    public IEnumerable<QueuedItem<T>> Waiting =>
        state
            .Backlogs.All.SelectMany(backlog => backlog.Tickets)
            .OrderBy(ticket => ticket.Number)
            .Select(ticket => ticket.Queued);

    /// <summary>
    /// When <see cref="Tick"/> will hand an item to a worker that is idle now, or null if only another event can.
    /// </summary>
    public TimeSpan? NextDeadline =>
        state.Asking > 0 && state.Backlogs.Candidates.Oldest is { } backlog
            ? backlog.WaitingSince + state.Formulas.Patience(backlog.ChangeSeconds)
            : null;

    /// <summary>An item has arrived.</summary>
    public Dispatched<T, TKey> Add(TKey key, QueuedItem<T> item, TimeSpan now)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(item.Priority);
        return Settled(state.Added(key, item), now);
    }

    /// <summary>A worker has finished whatever it had, and waits for work.</summary>
    public Dispatched<T, TKey> Ask(int worker, TimeSpan now) =>
        Settled(state.Freed(Checked(worker), asks: true, now), now);

    /// <summary>
    /// A worker has finished whatever it had, and wants no work for now. It keeps its key, but none is saved for it.
    /// </summary>
    public Dispatched<T, TKey> Pause(int worker, TimeSpan now) =>
        Settled(state.Freed(Checked(worker), asks: false, now), now);

    /// <summary>A worker has stopped, and its key is gone. It may ask again later.</summary>
    public Dispatched<T, TKey> Leave(int worker, TimeSpan now) =>
        Settled(state.Freed(Checked(worker), asks: false, now).Unloaded(worker), now);

    /// <summary>Time has passed.</summary>
    public Dispatched<T, TKey> Tick(TimeSpan now) => Settled(state, now);

    /// <summary>The same state without the items that wait.</summary>
    public QueueState<T, TKey> Clear() => new(state.Emptied());

    /// <summary>How many items wait, and how many workers.</summary>
    public override string ToString() => $"{Count} waiting, {state.Asking} of {state.Workers.Length} workers asking";

    private static Dispatched<T, TKey> Settled(DispatcherState<T, TKey> state, TimeSpan now)
    {
        var assignments = ImmutableArray<WorkAssignment<T, TKey>>.Empty;
        while (WorkerMatching.Next(state, now) is var (worker, backlog))
        {
            (state, var assignment) = state.Assigned(worker, backlog, now);
            assignments = assignments.Add(assignment);
        }

        return new(new(state), assignments);
    }

    private int Checked(int worker)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)worker, (uint)state.Workers.Length, nameof(worker));
        return worker;
    }
}
