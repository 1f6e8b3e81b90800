using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace SortingBuffer.Streaming;

/// <summary>
/// Drives a <see cref="Pipeline{T, TKey, TOut}"/> from a source. Whatever ends the reading, what is held comes out
/// first.
/// </summary>
/// <remarks>
/// Both loops go in rounds: read, flush if the reading has ended, and yield what is ready. A failure is kept until the
/// last round is over. So every item that the pipeline took in is held or yielded, and at the end none is held.
/// </remarks>
internal sealed class ReadLoop<T, TKey, TOut>(
    Func<T, TKey> keySelector,
    StreamSettings<TKey> settings,
    Func<Outlet<T, TKey, TOut>> newOutlet
) : IReadLoop<T, TOut>
{
    public IEnumerable<TOut> Run(IEnumerable<T> source, CancellationToken cancellation)
    {
        var pipeline = new Pipeline<T, TKey, TOut>(keySelector, settings, newOutlet(), cancellation);
        var ready = pipeline.Ready;
        ExceptionDispatchInfo? failure = null;
        using var items = source.GetEnumerator();
        var isOpen = true;
        while (isOpen)
        {
            try
            {
                while (isOpen && ready.Count == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    isOpen = items.MoveNext();
                    if (isOpen)
                    {
                        pipeline.Push(items.Current);
                    }
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
                isOpen = false;
            }

            if (!isOpen)
            {
                pipeline.Flush();
            }

            for (var index = 0; index < ready.Count; index++)
            {
                yield return ready[index];
            }

            ready.Clear();
        }

        (failure ?? pipeline.Failure)?.Throw();
    }

    public async IAsyncEnumerable<TOut> Run(
        IAsyncEnumerable<T> source,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var pipeline = new Pipeline<T, TKey, TOut>(keySelector, settings, newOutlet(), cancellation);
        var ready = pipeline.Ready;
        ExceptionDispatchInfo? failure = null;

        // With a timer, a read can still be under way while the flushed items are yielded.
        var timer = settings.Options.Clock is { } clock ? new FlushTimer(settings.Options, clock) : null;
        using var stop = timer is null ? null : CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var items = source.GetAsyncEnumerator(stop?.Token ?? cancellation);
        var read = () => Read(items, cancellation);

        // The read whose item has not been pushed yet. After a timed flush, the next round waits for the same one.
        // Nothing is held then, so no second read is begun beside it.
        Task<bool>? reading = null;
        try
        {
            var isOpen = true;
            while (isOpen)
            {
                var isDue = false;
                try
                {
                    if (timer is not null && pipeline.HoldsItems)
                    {
                        (reading, isDue) = await timer.Race(read).ConfigureAwait(false);
                    }

                    if (!isDue)
                    {
                        reading ??= read();
                        isOpen = await reading.ConfigureAwait(false);
                        if (isOpen)
                        {
                            if (timer is not null && !pipeline.HoldsItems)
                            {
                                timer.FirstItemArrived();
                            }

                            reading = null;
                            pipeline.Push(items.Current);
                        }
                    }
                }
                catch (Exception error)
                {
                    failure = pipeline.Failure
                        ?? ExceptionDispatchInfo.Capture(AsCallerSeesIt(error, stop, cancellation));
                    isOpen = false;
                }

                if (!isOpen || isDue)
                {
                    pipeline.Flush();
                }

                if (isDue && pipeline.Failure is not null)
                {
                    // The policy failed in this flush. The next round ends the read, and takes its item if it has one.
                    await stop!.CancelAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }

                for (var index = 0; index < ready.Count; index++)
                {
                    yield return ready[index];
                }

                ready.Clear();
            }
        }
        finally
        {
            // A source must not be disposed in the middle of a read. One that has failed is awaited too, or its
            // exception would be reported as unobserved.
            if (reading is not null && stop is not null)
            {
                var stopping = reading.IsCompleted ? Task.CompletedTask : stop.CancelAsync();
                await Task.WhenAll(stopping, reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            await items.DisposeAsync().ConfigureAwait(false);
        }

        (failure ?? pipeline.Failure)?.Throw();
    }

    /// <summary>
    /// The caller does not know the linked token, so its cancellation is reported under the caller's own.
    /// </summary>
    private static Exception AsCallerSeesIt(Exception error, CancellationTokenSource? linked, CancellationToken callers)
    {
        var isLinked = error is OperationCanceledException cancelled && cancelled.CancellationToken == linked?.Token;
        return isLinked ? new OperationCanceledException(error.Message, error, callers) : error;
    }

    /// <summary>
    /// A read that is done at once allocates nothing: the two finished tasks of <see cref="bool"/> are cached.
    /// </summary>
    private static Task<bool> Read(IAsyncEnumerator<T> items, CancellationToken cancellation) =>
        cancellation.IsCancellationRequested ? Task.FromCanceled<bool>(cancellation) : items.MoveNextAsync().AsTask();
}
