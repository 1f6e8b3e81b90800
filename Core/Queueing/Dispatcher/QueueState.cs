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

        var workers = Enumerable.Repeat(WorkerState.Unloaded, options.Workers).ToImmutableArray();
        return new QueueState<T, TKey>(new(new(options, new(comparer), changeTimes), workers), nextDeadline: null);
    }
}

/// <summary>A dispatcher's state after an event, and the work that it has handed out because of it.</summary>
/// <param name="State">The new state.</param>
/// <param name="Assignments">At most one for each worker.</param>
public readonly record struct Dispatched<T, TKey>(
    QueueState<T, TKey> State,
    ImmutableArray<WorkAssignment<T, TKey>> Assignments
)
{
    /// <summary>Compares the states and the assignments by value.</summary>
    public bool Equals(Dispatched<T, TKey> other) =>
        Equals(State, other.State) && new ValueArray<WorkAssignment<T, TKey>>(Assignments) == other.Assignments;

    /// <inheritdoc/>
    public override int GetHashCode() => State?.GetHashCode() ?? 0;
}

/// <summary>
/// A pure dispatcher for a queue before workers that are slow to change their key. Each method is an event with its
/// time, counted from any fixed moment, and gives a new state. It holds no clock, and knows no duration before the work
/// has ended.
/// </summary>
/// <remarks>
/// Invariant: no asking worker should take anything before <see cref="NextDeadline"/>. Two states are equal if their
/// settings, items, workers and all that they have learned are.
/// </remarks>
public sealed class QueueState<T, TKey> : IEquatable<QueueState<T, TKey>>
{
    private readonly DispatcherState<T, TKey> state;

    internal QueueState(in DispatcherState<T, TKey> state, TimeSpan? nextDeadline)
    {
        this.state = state;
        NextDeadline = nextDeadline;
    }

    /// <summary>How it hands out work.</summary>
    public DispatchOptions Options => state.Options;

    /// <summary>How many items wait. Items that were handed out do not count.</summary>
    public int Count => state.Count;

    /// <summary>The items that wait, oldest first. This takes a pass over all of them.</summary>
    public IEnumerable<QueuedItem<T>> Waiting =>
        state
            .Backlogs.All.SelectMany(backlog => backlog.Tickets.All)
            .OrderBy(ticket => ticket.Number)
            .Select(ticket => ticket.Queued);

    /// <summary>
    /// When <see cref="Tick"/> will hand an item to a worker that is idle now, or null if only another event can.
    /// </summary>
    public TimeSpan? NextDeadline { get; }

    /// <summary>The ticket that the next <see cref="Add"/> gives its item, by which it can be withdrawn.</summary>
    public long NextTicket => state.NextTicket;

    /// <summary>Whether two states are equal by value.</summary>
    public static bool operator ==(QueueState<T, TKey>? left, QueueState<T, TKey>? right) => Equals(left, right);

    /// <summary>Whether two states differ in value.</summary>
    public static bool operator !=(QueueState<T, TKey>? left, QueueState<T, TKey>? right) => !Equals(left, right);

    /// <summary>
    /// The same state, told how many waiting items make the queue full. From the next event on, a full queue leaves no
    /// worker idle beside an item.
    /// </summary>
    public QueueState<T, TKey> WithCapacity(int items)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(items, 1);
        return new(state with { Settings = state.Settings with { Capacity = items } }, NextDeadline);
    }

    /// <summary>
    /// Whether another item of a key is within the capacity and <see cref="DispatchOptions.MaxItemsPerKey"/>. Whoever
    /// calls <see cref="Add"/> asks this first, and decides what becomes of an item that does not fit.
    /// </summary>
    public bool HasRoomFor(TKey key) => !state.IsFullFor(Options.MaxItemsPerKey is null ? null : state.Find(key));

    /// <summary>An item has arrived.</summary>
    public Dispatched<T, TKey> Add(TKey key, QueuedItem<T> item, TimeSpan now)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(item.Priority);
        return Settled(state.Added(key, item, now), now);
    }

    /// <summary>The state without an item, or null if no item of that key waits with that ticket.</summary>
    public Dispatched<T, TKey>? Withdraw(TKey key, long ticket, TimeSpan now)
    {
        var (withdrawn, wasWaiting) = state.Withdrawn(key, ticket);
        return wasWaiting ? Settled(withdrawn, now) : null;
    }

    /// <summary>A worker has finished whatever it had, and waits for work.</summary>
    public Dispatched<T, TKey> Ask(int worker, TimeSpan now) =>
        Settled(state.Freed(Checked(worker), asks: true, now), now);

    /// <summary>
    /// A worker has finished whatever it had, and wants no work for now. It keeps its keys, but none is saved for it.
    /// </summary>
    public Dispatched<T, TKey> Pause(int worker, TimeSpan now) =>
        Settled(state.Freed(Checked(worker), asks: false, now), now);

    /// <summary>A worker has stopped, and its keys are gone. It may ask again later.</summary>
    public Dispatched<T, TKey> Leave(int worker, TimeSpan now) =>
        Settled(state.Freed(Checked(worker), asks: false, now).WithoutKeys(worker), now);

    /// <summary>
    /// A worker could not load the key of its batch, and wants no work until it asks. It has neither that key nor the
    /// one that it was to unload, and keeps its others. The batch is not handed out again.
    /// </summary>
    public Dispatched<T, TKey> FailLoad(int worker, TimeSpan now) => Settled(state.Failed(Checked(worker)), now);

    /// <summary>Time has passed.</summary>
    public Dispatched<T, TKey> Tick(TimeSpan now) => Settled(state, now);

    /// <summary>The same state without the items that wait.</summary>
    public QueueState<T, TKey> Clear() => new(state.Emptied(), nextDeadline: null);

    /// <summary>Compares by value, which takes a pass over the waiting items.</summary>
    public bool Equals(QueueState<T, TKey>? other) =>
        other is not null && NextDeadline == other.NextDeadline && state == other.state;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as QueueState<T, TKey>);

    /// <inheritdoc/>
    public override int GetHashCode() => (state.NextTicket, state.Count, state.Asking).GetHashCode();

    /// <summary>How many items wait, and how many workers.</summary>
    public override string ToString() => $"{Count} waiting, {state.Asking} of {state.Workers.Length} workers asking";

    private static Dispatched<T, TKey> Settled(DispatcherState<T, TKey> state, TimeSpan now)
    {
        var assignments = ImmutableArray<WorkAssignment<T, TKey>>.Empty;
        while (WorkerMatching.Next(state, now) is var (worker, backlog))
        {
            var spare = ChangeChoice.Spare(state, state.Workers[worker], now);
            (state, var assignment) = state.Assigned(worker, backlog, spare, now);
            assignments = assignments.Add(assignment);
        }

        return new(new(state, Claims.NextDeadline(state, now)), assignments);
    }

    private int Checked(int worker)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)worker, (uint)state.Workers.Length, nameof(worker));
        return worker;
    }
}
