using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>
/// The depths of one meter's queues. Listeners ask for them, so one that starts late sees the truth. An instrument
/// lives as long as its meter, so there is only one, and it keeps no queue alive.
/// </summary>
internal sealed class QueueDepths
{
    private static readonly ConditionalWeakTable<Meter, Lazy<QueueDepths>> ByMeter = [];

    private readonly ConditionalWeakTable<QueueMeters, Func<int>> queues = [];

    private QueueDepths(Meter meter) =>
        meter.CreateObservableUpDownCounter(
            "sortingbuffer.queue.depth",
            Observe,
            "{item}",
            "Items that wait in the queue."
        );

    public static void Watch(Meter meter, QueueMeters queue, Func<int> depth)
    {
        var depths = ByMeter.GetValue(meter, _ => new(() => new(meter))).Value;
        depths.queues.Add(queue, depth);
    }

    private IEnumerable<Measurement<long>> Observe() =>
        queues
            .GroupBy(queue => queue.Key.Tag, queue => (long)queue.Value())
            .Select(namesakes => new Measurement<long>(namesakes.Sum(), namesakes.Key));
}
