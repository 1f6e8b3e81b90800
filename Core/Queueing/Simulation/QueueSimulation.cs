using LanguageExt;
using SortingBuffer.Queueing;

namespace SortingBuffer;

/// <summary>Folds a dispatcher over a log, to see what a queue would have done.</summary>
public static class QueueSimulation
{
    // A TimeSpan holds nearly a hundred times as many.
    private const double MostSeconds = 1e10;

    /// <summary>What becomes of each request, by its place in the log.</summary>
    /// <param name="log">The requests, in any order. Those of the same moment arrive in this order.</param>
    /// <param name="capacity">
    /// The most requests in the queue. Others wait outside, in order, and those of a key that is at its limit are
    /// passed.
    /// </param>
    /// <param name="options">How to hand out work. Its change time must be left at 0.</param>
    /// <param name="changeSeconds">
    /// How long the change from one key to another takes. From a key to itself it is a first load.
    /// </param>
    public static Either<SortingError, ImmutableArray<ServedRequest>> Run<TKey>(
        IEnumerable<LoggedRequest<TKey>> log,
        int capacity,
        DispatchOptions options,
        Func<TKey, TKey, double> changeSeconds
    )
    {
        ArgumentNullException.ThrowIfNull(log);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(changeSeconds);
        if (capacity < 1)
        {
            return new SortingError.InvalidBufferSize(capacity);
        }

        var requests = log.ToImmutableArray();
        var faulty = requests
            .TakeWhile(request =>
                Math.Abs(request.Arrival) <= MostSeconds && request.Duration is >= 0 and <= MostSeconds
            )
            .Count();
        if (faulty < requests.Length)
        {
            return new SortingError.InvalidArgument(
                nameof(log),
                $"Request {faulty} has a negative duration, or a time beyond {MostSeconds:0} seconds."
            );
        }

        if (
            !QueueState
                .Start<int, TKey>(options, (from, to) => LogSimulator<TKey>.Clock(changeSeconds(from, to)))
                .TryGet(out var start, out var error)
        )
        {
            return error;
        }

        return new LogSimulator<TKey>(requests, capacity, start.WithCapacity(capacity), changeSeconds).Run();
    }
}
