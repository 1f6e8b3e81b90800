using System.Collections.Concurrent;
using System.Threading.Channels;

namespace SortingBuffer;

/// <summary>Takes calls into the queue and out again, and starts and stops the workers.</summary>
/// <remarks>Invariant: a call that has not ended is outside the queue, in it, or in a worker's batch.</remarks>
internal sealed class RunningPool<TRequest, TKey, TAnswer> : IRunningPool<TRequest, TAnswer>
{
    private readonly Func<TRequest, TKey> keySelector;
    private readonly LockedQueue<PoolCall<TRequest, TAnswer>, TKey> queue;
    private readonly ConcurrentDictionary<PoolCall<TRequest, TAnswer>, bool> outside = new();
    private readonly CancellationTokenSource stopping = new();
    private readonly Lazy<Task> stopped;

    public RunningPool(
        Func<TRequest, TKey> keySelector,
        LockedQueue<PoolCall<TRequest, TAnswer>, TKey> queue,
        Func<int, CancellationToken, Task> work
    )
    {
        this.keySelector = keySelector;
        this.queue = queue;
        var loops = Enumerable
            .Range(0, queue.Workers)
            .Select(worker => Start(() => work(worker, stopping.Token)))
            .Append(Start(DropWhatIsLeft));
        var running = Task.WhenAll(loops);
        stopped = new(() => Stop(running));
    }

    public int Count => queue.Count;

    public Task<TAnswer> Send(TRequest request, int priority, CancellationToken cancellation)
    {
        var call = new PoolCall<TRequest, TAnswer>(request, cancellation);
        _ = Follow(call, priority);
        return call.Task;
    }

    public ValueTask DisposeAsync()
    {
        queue.Dispose();
        return new(stopped.Value);
    }

    private static Task Start(Func<Task> loop) => Detached.Start(() => Task.Run(loop));

    private async Task Stop(Task running)
    {
        using (stopping)
        {
            await Task.WhenAll(running, stopping.CancelAsync()).ConfigureAwait(false);
        }
    }

    /// <summary>Puts a call into the queue, and takes it out if its caller gives up. It never fails.</summary>
    private async Task Follow(PoolCall<TRequest, TAnswer> call, int priority)
    {
        try
        {
            call.Cancellation.ThrowIfCancellationRequested();
            var key = keySelector(call.Request);
            if (!queue.TryWrite(key, call, priority, out var ticket))
            {
                outside[call] = true;
                ticket = await queue.WaitToWrite(key, call, priority, call.Cancellation).ConfigureAwait(false);
                outside.TryRemove(call, out _);
            }

            if (call.Cancellation.CanBeCanceled)
            {
                using var registration = call.Cancellation.Register(() => GiveUp(call, ticket));
                await Task.WhenAny(call.Task).ConfigureAwait(false);
            }
        }
        catch (ChannelClosedException)
        {
            call.Drop(queue.Fault);
        }
        catch (Exception error)
        {
            call.Fail(error);
        }
        finally
        {
            outside.TryRemove(call, out _);
        }
    }

    private void GiveUp(PoolCall<TRequest, TAnswer> call, QueueTicket<TKey> ticket)
    {
        // The slot is free before the caller hears of it.
        queue.Abandon(ticket);
        call.Drop();
    }

    private async Task DropWhatIsLeft()
    {
        var left = await queue.Completion.ConfigureAwait(false);
        foreach (var call in left.Concat(outside.Keys))
        {
            call.Drop(queue.Fault);
        }
    }
}
