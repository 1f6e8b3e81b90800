using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace SortingBuffer.Streaming;

/// <summary>Drives a <see cref="Stage{T, TKey, TOut}"/> from a source. Whatever ends the reading, what is held comes out first.</summary>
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
        for (var isOpen = true; isOpen; ready.Clear())
        {
            try
            {
                while (isOpen && ready.Count == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (isOpen = items.MoveNext())
                    {
                        stage.Push(items.Current);
                    }
                }
            }
            catch (Exception error)
            {
                (failure, isOpen) = (ExceptionDispatchInfo.Capture(error), false);
            }

            if (!isOpen)
            {
                stage.Flush();
            }

            for (var index = 0; index < ready.Count; index++)
            {
                yield return ready[index];
            }
        }

        failure?.Throw();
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

        // With a quiet period, a read can still be under way while the flushed items are yielded.
        using var stop = options.QuietPeriod is null
            ? null
            : CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var items = source.GetAsyncEnumerator(stop?.Token ?? cancellation);
        Task<bool>? reading = null;
        try
        {
            for (var isOpen = true; isOpen; ready.Clear())
            {
                var isQuiet = false;
                try
                {
                    reading ??= Read(items, cancellation);
                    isQuiet =
                        options is { QuietPeriod: { } period, Clock: { } clock }
                        && !reading.IsCompleted
                        && stage.HoldsItems
                        && !await EndsWithin(reading, period, clock).ConfigureAwait(false);
                    if (!isQuiet && (isOpen = await reading.ConfigureAwait(false)))
                    {
                        reading = null;
                        stage.Push(items.Current);
                    }
                }
                catch (Exception error)
                {
                    var isOurs =
                        error is OperationCanceledException cancelled && cancelled.CancellationToken == stop?.Token;
                    (failure, isOpen) = (
                        ExceptionDispatchInfo.Capture(
                            isOurs ? new OperationCanceledException(error.Message, error, cancellation) : error
                        ),
                        false
                    );
                }

                if (!isOpen || isQuiet)
                {
                    stage.Flush();
                }

                for (var index = 0; index < ready.Count; index++)
                {
                    yield return ready[index];
                }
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

        failure?.Throw();
    }

    /// <summary>A read that is done at once allocates nothing: the two finished tasks of <see cref="bool"/> are cached.</summary>
    private static Task<bool> Read<T>(IAsyncEnumerator<T> items, CancellationToken cancellation) =>
        cancellation.IsCancellationRequested ? Task.FromCanceled<bool>(cancellation) : items.MoveNextAsync().AsTask();

    private static async Task<bool> EndsWithin(Task task, TimeSpan period, TimeProvider clock)
    {
        await task.WaitAsync(period, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return task.IsCompleted;
    }
}
