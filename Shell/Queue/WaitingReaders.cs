namespace SortingBuffer;

/// <summary>Which workers wait for a batch, and which have one. Its owner's lock guards it.</summary>
internal sealed class WaitingReaders<T, TKey>(int workers)
{
    private readonly Reader?[] readers = new Reader?[workers];
    private readonly bool[] hasBatch = new bool[workers];

    public void Add(int worker, Reader reader)
    {
        readers[worker] = reader;
        hasBatch[worker] = false;
    }

    public void Hand(WorkAssignment<T, TKey> assignment)
    {
        var items = ImmutableArray.CreateRange(assignment.Items, queued => queued.Item);
        var batch = new KeyedBatch<T, TKey>(assignment.Key, items, assignment.IsChange)
        {
            MustUnload = assignment.MustUnload,
            KeyToUnload = assignment.KeyToUnload,
        };
        readers[assignment.Worker]!.SetResult(batch);
        readers[assignment.Worker] = null;
        hasBatch[assignment.Worker] = true;
    }

    /// <summary>A worker neither waits nor has a batch any more.</summary>
    public void Remove(int worker)
    {
        readers[worker] = null;
        hasBatch[worker] = false;
    }

    public bool HasBatch(int worker) => hasBatch[worker];

    /// <summary>Tells all who wait that nothing more comes, or gives them the error that stopped the queue.</summary>
    public void End(Exception? fault)
    {
        foreach (var reader in readers.OfType<Reader>())
        {
            _ = fault is null ? reader.TrySetResult(null) : reader.TrySetException(fault);
        }

        Array.Clear(readers);
    }

    /// <summary>A read that waits. Its task gives the batch, or null at the end.</summary>
    public sealed class Reader()
        : TaskCompletionSource<KeyedBatch<T, TKey>?>(TaskCreationOptions.RunContinuationsAsynchronously);
}
