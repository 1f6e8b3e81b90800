namespace SortingBuffer;

// The workers' events.
internal sealed partial class LockedQueue<T, TKey>
{
    /// <summary>
    /// The worker's next batch, or null at the end. A batch that was assigned is delivered even if cancellation
    /// follows.
    /// </summary>
    public Task<KeyedBatch<T, TKey>?> Read(int worker, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var reader = new WaitingReaders<T, TKey>.Reader();
        using (gate.Enter())
        {
            var now = Now;
            var asked = state.Ask(worker, now);
            readers.Add(worker, reader);
            Apply(asked, now);
        }

        var mayBeCancelled = cancellation.CanBeCanceled && !reader.Task.IsCompleted;
        return mayBeCancelled ? UntilAssigned(worker, reader, cancellation) : reader.Task;
    }

    public void Leave(int worker) => Tell(() => Dismiss(worker));

    public void FailLoad(int worker)
    {
        using var scope = gate.Enter();
        if (!readers.HasBatch(worker))
        {
            throw new InvalidOperationException($"Worker {worker} has no batch whose load could have failed.");
        }

        var now = Now;
        var failed = state.FailLoad(worker, now);
        readers.Remove(worker);
        Apply(failed, now);
    }

    private void Dismiss(int worker)
    {
        readers.Remove(worker);
        var now = Now;
        Apply(state.Leave(worker, now), now);
    }

    private async Task<KeyedBatch<T, TKey>?> UntilAssigned(
        int worker,
        WaitingReaders<T, TKey>.Reader reader,
        CancellationToken cancellation
    )
    {
        void GiveUp()
        {
            if (reader.TrySetCanceled(cancellation))
            {
                Dismiss(worker);
            }
        }

        using var registration = cancellation.Register(() => Tell(GiveUp));
        return await reader.Task.ConfigureAwait(false);
    }
}
