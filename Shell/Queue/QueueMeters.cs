using System.Diagnostics.Metrics;

namespace SortingBuffer;

/// <summary>A queue's instruments.</summary>
internal sealed class QueueMeters
{
    private const string WaitName = "sortingbuffer.queue.wait";
    private const string WaitMeaning = "From the write to the hand-out.";

    private static readonly Meter Shared = new(KeyedQueue.MeterName);

    private readonly Histogram<double> waits;
    private readonly Counter<long> changes;
    private readonly Histogram<int> batchSizes;

    public QueueMeters(KeyedQueueOptions options, Func<int> depth)
    {
        var meter = options.MeterFactory?.Create(KeyedQueue.MeterName) ?? Shared;
        Tag = new("queue", options.Name);
#if NET9_0_OR_GREATER
        // The usual buckets are made for milliseconds, and would put every wait under 5 s in one.
        var seconds = new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries =
            [
                0.001,
                0.005,
                0.01,
                0.05,
                0.1,
                0.25,
                0.5,
                1,
                2.5,
                5,
                10,
                30,
                60,
                120,
                300,
                900,
            ],
        };
        waits = meter.CreateHistogram(WaitName, "s", WaitMeaning, tags: null, seconds);
#else
        waits = meter.CreateHistogram<double>(WaitName, "s", WaitMeaning);
#endif
        changes = meter.CreateCounter<long>("sortingbuffer.queue.changes", "{change}", "Changes of a worker's key.");
        batchSizes = meter.CreateHistogram<int>("sortingbuffer.queue.batch_size", "{item}", "Items in a batch.");
        QueueDepths.Watch(meter, this, depth);
    }

    public KeyValuePair<string, object?> Tag { get; }

    public void HandedOut<T, TKey>(WorkAssignment<T, TKey> assignment, TimeSpan now)
    {
        try
        {
            batchSizes.Record(assignment.Items.Length, Tag);
            changes.Add(assignment.IsChange ? 1 : 0, Tag);
            foreach (var item in waits.Enabled ? assignment.Items : [])
            {
                waits.Record((now - item.Since).TotalSeconds, Tag);
            }
        }
        catch (Exception)
        {
            // A listener threw. That costs the rest of this batch's measurements, and must not cost any work.
        }
    }
}
