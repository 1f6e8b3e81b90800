using System.Diagnostics.Metrics;

namespace SortingBuffer;

/// <summary>A queue's instruments.</summary>
internal sealed class QueueMeters
{
    private static readonly Meter Shared = new(KeyedQueue.MeterName);

    private readonly KeyValuePair<string, object?> tag;
    private readonly UpDownCounter<long> depth;
    private readonly Histogram<double> waits;
    private readonly Counter<long> changes;
    private readonly Histogram<int> batchSizes;

    public QueueMeters(KeyedQueueOptions options)
    {
        var meter = options.MeterFactory?.Create(KeyedQueue.MeterName) ?? Shared;
        tag = new("queue", options.Name);
        depth = meter.CreateUpDownCounter<long>("sortingbuffer.queue.depth", "{item}", "Items that wait in the queue.");
        waits = meter.CreateHistogram<double>("sortingbuffer.queue.wait", "s", "From the write to the hand-out.");
        changes = meter.CreateCounter<long>("sortingbuffer.queue.changes", "{change}", "Changes of a worker's key.");
        batchSizes = meter.CreateHistogram<int>("sortingbuffer.queue.batch_size", "{item}", "Items in a batch.");
    }

    public void DepthChanged(int items) => depth.Add(items, tag);

    public void HandedOut<T, TKey>(WorkAssignment<T, TKey> assignment, TimeSpan now)
    {
        batchSizes.Record(assignment.Items.Length, tag);
        changes.Add(assignment.IsChange ? 1 : 0, tag);
        foreach (var item in waits.Enabled ? assignment.Items : [])
        {
            waits.Record((now - item.Since).TotalSeconds, tag);
        }
    }
}
