using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace SortingBuffer.Streaming;

/// <summary>
/// Drives a <see cref="Stage{T, TKey, TOut}"/> from a source. Whatever ends the reading, what is held comes out first.
/// </summary>
/// <remarks>
/// Both pumps go in rounds: read, flush if the reading has ended, and yield what is ready. A failure is kept until the
/// last round is over. So every item that the stage took in is either held or yielded, and at the end none is held.
/// </remarks>
internal static class Pump
{
    public static IEnumerable<TOut> Run<T, TKey, TOut>(
        IEnumerable<T> source,
        Func<CancellationToken, Stage<T, TKey, TOut>> start,
        CancellationToken cancellation
    )
    {
        var stage = start(cancellation);
        var ready = stage.Ready;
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
                        stage.Push(items.Current);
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
                stage.Flush();
            }

            for (var index = 0; index < ready.Count; index++)
            {
                yield return ready[index];
            }

            ready.Clear();
        }

        (failure ?? stage.Failure)?.Throw();
    }

    public static async IAsyncEnumerable<TOut> RunAsync<T, TKey, TOut>(
        IAsyncEnumerable<T> source,
        Func<CancellationToken, Stage<T, TKey, TOut>> start,
        StreamOptions options,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var stage = start(cancellation);
        var ready = stage.Ready;
        ExceptionDispatchInfo? failure = null;

        // With a timer, a read can still be under way while the flushed items are yielded.
        var timer = options.Clock is { } clock ? new FlushTimer(options, clock) : null;
        using var stop = timer is null ? null : CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var items = source.GetAsyncEnumerator(stop?.Token ?? cancellation);

        // The read whose item has not been pushed yet. After a timed flush, the next round waits for the same one.
        Task<bool>? reading = null;
        try
        {
            var isOpen = true;
            while (isOpen)
            {
                var isDue = false;
                try
                {
                    reading ??= Read(items, cancellation);
                    if (timer is not null && stage.HoldsItems)
                    {
                        isDue = await timer.IsDueBefore(reading).ConfigureAwait(false);
                    }

                    if (!isDue)
                    {
                        isOpen = await reading.ConfigureAwait(false);
                        if (isOpen)
                        {
                            if (timer is not null && !stage.HoldsItems)
                            {
                                timer.FirstItemArrived();
                            }

                            reading = null;
                            stage.Push(items.Current);
                        }
                    }
                }
                catch (Exception error)
                {
                    failure = stage.Failure ?? ExceptionDispatchInfo.Capture(AsCallerSeesIt(error, stop, cancellation));
                    isOpen = false;
                }

                if (!isOpen || isDue)
                {
                    stage.Flush();
                }

                if (isDue && stage.Failure is not null)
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
            // A source must not be disposed in the middle of a read.
            if (reading is { IsCompleted: false } && stop is not null)
            {
                await Task.WhenAll(stop.CancelAsync(), reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            await items.DisposeAsync().ConfigureAwait(false);
        }

        (failure ?? stage.Failure)?.Throw();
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
    private static Task<bool> Read<T>(IAsyncEnumerator<T> items, CancellationToken cancellation) =>
        cancellation.IsCancellationRequested ? Task.FromCanceled<bool>(cancellation) : items.MoveNextAsync().AsTask();
}
