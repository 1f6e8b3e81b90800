using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace SortingBuffer.Tests.Queueing;

public class KeyedQueueTests
{
    private readonly FakeTimeProvider clock = new();

    [Fact]
    public async Task A_full_queue_holds_writers_back_and_a_cancelled_one_leaves()
    {
        using var queue = Create(new(), capacity: 1);
        using var stop = new CancellationTokenSource();
        await queue.WriteAsync("a1");
        var cancelled = queue.WriteAsync("a2", stop.Token).AsTask();
        var patient = queue.WriteAsync("a3").AsTask();
        Assert.False(queue.TryWrite("a4") || patient.IsCompleted);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);

        Assert.Equal("a1", Assert.Single((await queue.Worker(0).ReadAllAsync().FirstAsync()).Items));
        await patient;
        var tooLate = queue.WriteAsync("a5").AsTask();
        queue.Dispose();
        await Assert.ThrowsAsync<ChannelClosedException>(() => tooLate);
        Assert.Equal("a3", Assert.Single(await queue.Completion));
    }

    [Fact]
    public async Task An_idle_worker_joins_a_key_whose_worker_is_stuck()
    {
        using var queue = Create(new() { Workers = 2, ChangeTime = TimeSpan.FromSeconds(10) });
        await using var stuck = queue.Worker(0).ReadAllAsync().GetAsyncEnumerator();
        await using var idle = queue.Worker(1).ReadAllAsync().GetAsyncEnumerator();
        await queue.WriteAsync("a1");
        Assert.True(await stuck.MoveNextAsync());
        await queue.WriteAsync("a2");
        var next = idle.MoveNextAsync();
        clock.Advance(TimeSpan.FromSeconds(39));
        Assert.Equal(1, queue.Count);
        clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(0, queue.Count);
        Assert.True(await next);
    }

    [Fact]
    public async Task A_worker_that_throws_frees_its_key_and_a_selector_that_throws_costs_nothing()
    {
        using var queue = Create(new() { Workers = 2, StrictKeyOrder = true });
        Assert.Throws<IndexOutOfRangeException>(() => queue.TryWrite(""));
        await queue.WriteAsync("a1");
        await queue.WriteAsync("a2");
        queue.Complete();
        await Assert.ThrowsAsync<IOException>(async () =>
        {
            await foreach (var batch in queue.Worker(0).ReadAllAsync())
            {
                throw new IOException(batch.ToString());
            }
        });
        Assert.Equal("a2", Assert.Single(Assert.Single(await queue.Worker(1).ReadAllAsync().ToListAsync()).Items));
        Assert.Empty(await queue.Completion);
    }

    [Fact]
    public async Task The_meters_count_depth_waits_changes_and_batches()
    {
        var totals = new ConcurrentDictionary<string, double>();
        void Add(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object>> tags)
        {
            if (tags[0].Value is "metered")
            {
                totals.AddOrUpdate(instrument.Name.Split('.')[^1], value, (_, total) => total + value);
            }
        }

        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == KeyedQueue.MeterName)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Add(instrument, value, tags));
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Add(instrument, value, tags));
        listener.SetMeasurementEventCallback<int>((instrument, value, tags, _) => Add(instrument, value, tags));
        listener.Start();

        using var queue = Create(new() { MaxBatchSize = 2 }, name: "metered");
        Assert.True(queue.TryWrite("a1") && queue.TryWrite("a2") && queue.TryWrite("a3"));
        clock.Advance(TimeSpan.FromSeconds(7));
        await queue.Worker(0).ReadAllAsync().FirstAsync();
        listener.RecordObservableInstruments();
        Assert.Equal((1, 14, 1, 2), (totals["depth"], totals["wait"], totals["changes"], totals["batch_size"]));
    }

    [Fact]
    public void Keys_that_have_gone_hold_no_memory()
    {
        using var queue = KeyedQueue.Create((object item) => item);
        var keys = Enumerable.Range(0, 5000).Select(_ => PassThrough(queue)).ToList();
        GC.Collect();
        Assert.InRange(keys.Count(key => key.IsAlive), 0, 1);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task Under_stress_each_accepted_item_is_delivered_once_or_handed_back(bool isStrict, bool disposes)
    {
        const int Writers = 8;
        const int Each = 2500;
        var dispatch = new DispatchOptions
        {
            Workers = 4,
            MaxBatchSize = 3,
            StrictKeyOrder = isStrict,
            ChangeTime = TimeSpan.FromMicroseconds(50),
            MaxWait = TimeSpan.FromMilliseconds(2),
        };
        using var queue = KeyedQueue.Create((int item) => item % 7, new() { Capacity = 16, Dispatch = dispatch });
        var accepted = new ConcurrentBag<int>();
        var delivered = new ConcurrentBag<int>();
        var inFlight = new int[7];

        async Task Write(int writer)
        {
            foreach (var item in Enumerable.Range(writer * Each, Each))
            {
                using var stop = new CancellationTokenSource();
                try
                {
                    var writing = queue.WriteWithPriorityAsync(item, item % 2, stop.Token);
                    await (item % 5 == 0 ? stop.CancelAsync() : Task.CompletedTask);
                    await writing;
                    accepted.Add(item);
                }
                catch (Exception error) when (error is OperationCanceledException or ChannelClosedException) { }
            }
        }

        async Task Read(int worker, CancellationToken stop)
        {
            await foreach (var batch in queue.Worker(worker).ReadAllAsync(stop))
            {
                var atOnce = Interlocked.Increment(ref inFlight[batch.Key]);
                Assert.True(atOnce == 1 || !isStrict);
                batch.Items.ToList().ForEach(delivered.Add);
                await Task.Yield();
                Interlocked.Decrement(ref inFlight[batch.Key]);
                if (disposes && delivered.Count > Writers * Each / 2)
                {
                    queue.Dispose();
                }
            }
        }

        async Task Work(int worker)
        {
            while (!queue.Completion.IsCompleted)
            {
                using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(1 + worker));
                try
                {
                    await Read(worker, stop.Token);
                }
                catch (OperationCanceledException) { }
            }
        }

        var workers = Task.WhenAll(Enumerable.Range(0, 4).Select(worker => Task.Run(() => Work(worker))));
        var writers = Task.WhenAll(Enumerable.Range(0, Writers).Select(writer => Task.Run(() => Write(writer))));
        await await Task.WhenAny(writers, workers);
        queue.Complete();
        await Task.WhenAll(writers, workers);

        var handedBack = await queue.Completion;
        Assert.InRange(accepted.Count, Writers * Each / 2, Writers * Each);
        Assert.Equal(accepted.Order(), delivered.ToList().Concat(handedBack).Order());
        Assert.True(disposes || handedBack.IsEmpty);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference PassThrough(KeyedQueue<object, object> queue)
    {
        var key = new object();
        Assert.True(queue.TryWrite(key));
        Assert.Same(key, queue.Worker(0).ReadAllAsync().ToBlockingEnumerable().First().Key);
        return new(key);
    }

    private KeyedQueue<string, char> Create(DispatchOptions dispatch, int capacity = 10, string name = "test") =>
        KeyedQueue.Create(
            (string job) => job[0],
            new()
            {
                Capacity = capacity,
                Dispatch = dispatch,
                Clock = clock,
                Name = name,
            }
        );
}
