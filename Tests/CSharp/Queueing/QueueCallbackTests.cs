using System.Diagnostics.Metrics;
using Microsoft.Extensions.Time.Testing;

namespace SortingBuffer.Tests.Queueing;

/// <summary>The user's code that a queue calls: change times, listeners and clocks.</summary>
public sealed class QueueCallbackTests : IMeterFactory
{
    private readonly Meter meter = new("callbacks");
    private readonly WatchedClock clock = new();

    [Fact]
    public async Task A_write_from_a_callback_is_refused_and_a_disposal_follows_the_event()
    {
        Action once = null;
        TimeSpan ChangeTimes(char from, char to)
        {
            Interlocked.Exchange(ref once, null)?.Invoke();
            return TimeSpan.Zero;
        }

        var queue = KeyedQueue.Create((string job) => job[0], changeTimes: ChangeTimes);
        once = () => Assert.Throws<InvalidOperationException>(() => queue.TryWrite("inner"));
        Assert.True(queue.TryWrite("a1"));
        once = queue.Dispose;
        Assert.True(queue.TryWrite("b1"));
        Assert.Equal<string>(["a1", "b1"], await queue.Completion);
    }

    [Fact]
    public void A_late_listener_sees_the_depth_of_all_queues_of_a_name()
    {
        using var one = Create();
        using var other = Create();
        Assert.True(one.TryWrite("a1") && one.TryWrite("a2") && other.TryWrite("a3"));
        List<double> depths = [];
        using var listener = Listen((_, depth) => depths.Add(depth));
        listener.RecordObservableInstruments();
        Assert.Equal([3], depths);
    }

    [Fact]
    public void Waits_have_buckets_for_seconds()
    {
        using var queue = Create();
        Histogram<double> waits = null;
        using var listener = Listen((instrument, _) => waits ??= instrument as Histogram<double>);
        _ = AskAndWriteTwo(queue);
        Assert.Contains(0.1, waits.Advice.HistogramBucketBoundaries);
    }

    [Fact]
    public async Task A_listener_that_throws_harms_neither_a_write_nor_the_timer()
    {
        using var queue = Create();
        using var listener = Listen((_, _) => throw new FormatException());
        var reads = AskAndWriteTwo(queue);
        clock.Advance(TimeSpan.FromHours(1));
        Assert.DoesNotContain(false, await reads);
        Assert.True(queue.TryWrite("a3"));
    }

    [Fact]
    public void The_timer_does_not_capture_a_writers_context()
    {
        using var queue = Create();
        _ = AskAndWriteTwo(queue);
        Assert.Equal([false], clock.CouldCapture);
    }

    Meter IMeterFactory.Create(MeterOptions options) => meter;

    public void Dispose() => meter.Dispose();

    // The second item waits beside an idle worker, which sets the timer.
    private static Task<bool[]> AskAndWriteTwo(KeyedQueue<string, char> queue)
    {
        Task<bool> Ask(int worker) => queue.Worker(worker).ReadAllAsync().GetAsyncEnumerator().MoveNextAsync().AsTask();
        var reads = Task.WhenAll(Ask(0), Ask(1));
        Assert.True(queue.TryWrite("a1") && queue.TryWrite("a2"));
        return reads;
    }

    private KeyedQueue<string, char> Create()
    {
        var dispatch = new DispatchOptions { Workers = 2, ChangeTime = TimeSpan.FromSeconds(20) };
        var options = KeyedQueueOptions.Default.WithDispatch(dispatch).WithClock(clock).WithMeterFactory(this);
        return KeyedQueue.Create((string job) => job[0], options);
    }

    private MeterListener Listen(Action<Instrument, double> hear)
    {
        var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter == meter)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => hear(instrument, value));
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => hear(instrument, value));
        listener.Start();
        return listener;
    }

    private sealed class WatchedClock : FakeTimeProvider
    {
        public List<bool> CouldCapture { get; } = [];

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            CouldCapture.Add(!ExecutionContext.IsFlowSuppressed());
            return base.CreateTimer(callback, state, dueTime, period);
        }
    }
}
