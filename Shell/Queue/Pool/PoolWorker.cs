namespace SortingBuffer;

/// <summary>One worker's loop. It ends every call of every batch that it is given.</summary>
internal sealed class PoolWorker<TRequest, TKey, TResource, TAnswer>(
    LockedQueue<PoolCall<TRequest, TAnswer>, TKey> queue,
    int worker,
    LoadedKeys<TKey, TResource> loaded,
    Func<TResource, TRequest, CancellationToken, Task<TAnswer>> serve,
    CancellationToken stopping
)
{
    /// <summary>Works until the queue ends. It fails only if what it has loaded cannot be disposed then.</summary>
    public async Task Run()
    {
        try
        {
            while (await queue.Read(worker, CancellationToken.None).ConfigureAwait(false) is { } batch)
            {
                await Work(batch).ConfigureAwait(false);
            }
        }
        catch (Exception error)
        {
            // The user's comparer or clock failed. The pool ends, and tells its callers why.
            queue.Fail(error);
        }

        await loaded.UnloadAll().ConfigureAwait(false);
    }

    private async Task Work(KeyedBatch<PoolCall<TRequest, TAnswer>, TKey> batch)
    {
        TResource resource;
        try
        {
            if (batch.MustUnload)
            {
                await loaded.Unload(batch.KeyToUnload!).ConfigureAwait(false);
            }

            if (batch.IsChange && !batch.Items.Any(IsWanted))
            {
                SkipLoad(batch, call => call.Drop());
                return;
            }

            resource = await loaded.Get(batch.Key).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            SkipLoad(batch, call => Fail(call, error));
            return;
        }

        foreach (var call in batch.Items)
        {
            await Serve(resource, call).ConfigureAwait(false);
        }
    }

    /// <summary>Ends a batch whose key was not loaded.</summary>
    private void SkipLoad(KeyedBatch<PoolCall<TRequest, TAnswer>, TKey> batch, Action<PoolCall<TRequest, TAnswer>> end)
    {
        foreach (var call in batch.Items)
        {
            end(call);
        }

        if (batch.IsChange)
        {
            queue.FailLoad(worker);
        }
    }

    private async Task Serve(TResource resource, PoolCall<TRequest, TAnswer> call)
    {
        if (!IsWanted(call))
        {
            call.Drop();
            return;
        }

        try
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, call.Cancellation);
            call.TrySetResult(await serve(resource, call.Request, either.Token).ConfigureAwait(false));
        }
        catch (Exception error)
        {
            Fail(call, error);
        }
    }

    private bool IsWanted(PoolCall<TRequest, TAnswer> call) =>
        !call.Cancellation.IsCancellationRequested && !stopping.IsCancellationRequested;

    private void Fail(PoolCall<TRequest, TAnswer> call, Exception error)
    {
        if (error is OperationCanceledException && stopping.IsCancellationRequested)
        {
            call.Drop();
            return;
        }

        call.Fail(error);
    }
}
