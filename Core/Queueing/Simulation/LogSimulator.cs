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
    private readonly Dictionary<int, TKey> loaded = [];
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

        while (outside.Count + state.Count > 0 && !hasBadChange)
        {
            // At one moment, what arrives is seen before a worker that is done chooses.
            var arrival =
                outside.Count > 0 && state.Count < capacity ? log[outside.Peek()].Arrival : double.PositiveInfinity;
            var finish = finishing.TryPeek(out _, out var first) ? first.Time : double.PositiveInfinity;
            var deadline = state.NextDeadline?.TotalSeconds ?? double.PositiveInfinity;
            now = Math.Max(now, Math.Min(arrival, Math.Min(finish, deadline)));
            if (arrival <= now)
            {
                var index = outside.Dequeue();
                Take(state.Add(log[index].Key, new(index, Clock(arrival), Priority: 0), Clock(now)));
            }
            else
            {
                Take(
                    finish <= now ? state.Ask(finishing.Dequeue(), Clock(now)) : state.Tick(state.NextDeadline!.Value)
                );
            }
        }

        return hasBadChange
            ? new SortingError.InvalidArgument(
                nameof(changeSeconds),
                "A change must take 0 seconds or more, and not for ever."
            )
            : served.Freeze();
    }

    private void Take(Dispatched<int, TKey> dispatched)
    {
        state = dispatched.State;
        foreach (var assignment in dispatched.Assignments)
        {
            var worker = assignment.Worker;
            var change = assignment.IsChange
                ? changeSeconds(loaded.GetValueOrDefault(worker, assignment.Key), assignment.Key)
                : 0;
            hasBadChange |= change is not (>= 0 and <= LatestSecond);
            loaded[worker] = assignment.Key;
            var start = now + change;
            var isChange = assignment.IsChange;
            foreach (var (index, _, _) in assignment.Items)
            {
                served[index] = new(worker, now, start, isChange);
                start += log[index].Duration;
                isChange = false;
            }

            finishing.Enqueue(worker, (start, worker));
        }
    }
}
