using LanguageExt;

namespace SortingBuffer.Queueing;

/// <summary>
/// Scratch for <see cref="QueueSimulation"/>: the clock and the workers. The dispatcher is told only what has happened.
/// </summary>
internal sealed class LogSimulator<TKey>(
    ImmutableArray<LoggedRequest<TKey>> log,
    int capacity,
    QueueState<int, TKey> state,
    Func<TKey, TKey, double> changeSeconds
)
{
    private const double LatestSecond = 1e11;

    private readonly Queue<int> outside = new(Enumerable.Range(0, log.Length).OrderBy(index => log[index].Arrival));
    private readonly PriorityQueue<int, (double Time, int Worker)> finishing = new();

    // The requests that were turned away by their key's limit, and the first of each key for which there is room again.
    private readonly Dictionary<Key<TKey>, Queue<int>> parked = [];
    private readonly PriorityQueue<int, (double Arrival, int Index)> recalled = new();

    // For each worker and key, the request for which the key was loaded.
    private readonly Dictionary<(int Worker, TKey Key), int> loadedFor = [];
    private readonly ServedRequest[] served = new ServedRequest[log.Length];
    private double now = log.IsEmpty ? 0 : log.Min(request => request.Arrival);
    private bool hasBadChange;

    /// <summary>The dispatcher decides by whole ticks. The times that are reported are not rounded.</summary>
    public static TimeSpan Clock(double seconds) =>
        double.IsNaN(seconds) ? TimeSpan.Zero : TimeSpan.FromSeconds(Math.Clamp(seconds, -LatestSecond, LatestSecond));

    public Either<SortingError, ImmutableArray<ServedRequest>> Run()
    {
        for (var worker = 0; worker < state.Options.Workers; worker++)
        {
            Take(state.Ask(worker, Clock(now)));
        }

        while (outside.Count + recalled.Count + state.Count > 0 && !hasBadChange)
        {
            Step();
        }

        return hasBadChange
            ? new SortingError.InvalidArgument(
                nameof(changeSeconds),
                "A change must take 0 seconds or more, and not for ever."
            )
            : served.Freeze();
    }

    /// <summary>At one moment, what arrives is seen before a worker that is done chooses.</summary>
    private void Step()
    {
        var hasRoom = state.Count < capacity;
        if (hasRoom && recalled.TryDequeue(out var waiting, out _))
        {
            Admit(waiting);
            return;
        }

        var arrival = hasRoom && outside.Count > 0 ? log[outside.Peek()].Arrival : double.PositiveInfinity;
        var finish = finishing.TryPeek(out _, out var first) ? first.Time : double.PositiveInfinity;
        var deadline = state.NextDeadline?.TotalSeconds ?? double.PositiveInfinity;
        now = Math.Max(now, Math.Min(arrival, Math.Min(finish, deadline)));
        if (arrival <= now)
        {
            Arrive(outside.Dequeue());
        }
        else if (finish <= now)
        {
            Take(state.Ask(finishing.Dequeue(), Clock(now)));
        }
        else
        {
            Take(state.Tick(state.NextDeadline!.Value));
        }
    }

    private void Arrive(int index)
    {
        var key = log[index].Key;
        if (state.HasRoomFor(key))
        {
            Admit(index);
            return;
        }

        parked.TryAdd(new(key), new());
        parked[new(key)].Enqueue(index);
    }

    private void Admit(int index)
    {
        var request = log[index];
        Take(state.Add(request.Key, new(index, Clock(request.Arrival), Priority: 0), Clock(now)));
    }

    private void Take(Dispatched<int, TKey> dispatched)
    {
        state = dispatched.State;
        foreach (var assignment in dispatched.Assignments)
        {
            var worker = assignment.Worker;
            var (change, unloads) = assignment.IsChange ? Change(assignment) : (0, null);
            var start = now + change;
            var isChange = assignment.IsChange;
            foreach (var (index, _, _) in assignment.Items)
            {
                served[index] = new(worker, now, start, isChange) { Unloads = isChange ? unloads : null };
                start += log[index].Duration;
                isChange = false;
                Recall(assignment.Key);
            }

            finishing.Enqueue(worker, (start, worker));
        }
    }

    private (double Seconds, int? Unloads) Change(WorkAssignment<int, TKey> assignment)
    {
        var from = assignment.MustUnload ? assignment.KeyToUnload! : assignment.Key;
        int? unloads = loadedFor.Remove((assignment.Worker, from), out var index) ? index : null;
        loadedFor[(assignment.Worker, assignment.Key)] = assignment.Items[0].Item;
        var seconds = changeSeconds(from, assignment.Key);
        hasBadChange |= seconds is not (>= 0 and <= LatestSecond);
        return (seconds, unloads);
    }

    /// <summary>An item of a key has left the queue, so the next of that key may come in.</summary>
    private void Recall(TKey key)
    {
        if (parked.TryGetValue(new(key), out var line) && line.TryDequeue(out var index))
        {
            recalled.Enqueue(index, (log[index].Arrival, index));
        }
    }
}
