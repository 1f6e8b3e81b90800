using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;

namespace SortingBuffer.Tests.Queueing;

public class KeyedPoolTests
{
    private readonly ConcurrentQueue<string> log = new();
    private readonly TaskCompletionSource isStuck = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource mayGoOn = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly FakeTimeProvider clock = new();

    [Fact]
    public async Task A_failed_load_fails_its_request_and_is_tried_again_and_other_keys_stay()
    {
        await using (var pool = Create(new() { KeysPerWorker = 2 }))
        {
            Assert.Equal("A1", await pool.SendAsync("a1"));
            await Assert.ThrowsAsync<IOException>(() => pool.SendAsync("x1"));
            await Assert.ThrowsAsync<IOException>(() => pool.SendAsync("x2"));
            await Assert.ThrowsAsync<IndexOutOfRangeException>(() => pool.SendAsync(""));
            Assert.Equal("A2", await pool.SendAsync("a2"));
        }

        Assert.Equal(["load a", "load x", "load x", "unload a"], log);
    }

    [Fact]
    public async Task A_cancelled_request_frees_its_slot_and_causes_no_load()
    {
        await using var pool = Create(new(), capacity: 1);
        using var stop = new CancellationTokenSource();
        var first = pool.SendAsync("a stuck");
        await isStuck.Task;
        var cancelled = pool.SendAsync("b1", stop.Token);
        var outside = pool.SendAsync("c1");
        await stop.CancelAsync();
        Assert.True(cancelled.IsCanceled);
        mayGoOn.SetResult();

        Assert.Equal(("A STUCK", "C1"), (await first, await outside));
        Assert.Equal(["load a", "unload a", "load c"], log);
    }

    [Fact]
    public async Task Disposing_ends_requests_that_are_served_or_wait_or_have_no_room()
    {
        var pool = Create(new(), capacity: 1);
        var served = pool.SendAsync("a stuck");
        await isStuck.Task;
        Task[] calls = [served, pool.SendAsync("b1"), pool.SendAsync("c1")];
        await pool.DisposeAsync();
        await pool.DisposeAsync();

        Assert.All(calls, call => Assert.IsType<ObjectDisposedException>(call.Exception?.InnerException));
        await Assert.ThrowsAsync<ObjectDisposedException>(() => pool.SendAsync("a2"));
        Assert.Equal(["load a", "unload a"], log);
    }

    [Fact]
    public async Task A_measured_load_keeps_a_second_worker_from_loading_at_once()
    {
        await using var pool = Create(new() { Workers = 2 });
        var first = pool.SendAsync("a stuck");
        await isStuck.Task;
        var second = pool.SendAsync("a2");
        Assert.Equal(1, pool.Count);
        clock.Advance(TimeSpan.FromHours(1));

        Assert.Equal("A2", await second);
        Assert.False(first.IsCompleted);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Under_failures_cancellations_and_shutdowns_each_request_ends_once(int keysPerWorker)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            await Stress(new(seed), keysPerWorker);
        }
    }

    private static async Task Stress(Random random, int keysPerWorker)
    {
        const int Requests = 300;
        var dispatch = new DispatchOptions
        {
            Workers = random.Next(1, 5),
            KeysPerWorker = keysPerWorker,
            MaxBatchSize = random.Next(1, 4),
            MaxItemsPerKey = random.Next(2) == 0 ? null : 2,
            StrictKeyOrder = random.Next(2) == 0,
            Policy = (QueuePolicy)random.Next(3),
        };
        var (held, timesServed) = (new int[dispatch.Workers], new int[Requests]);
        var loads = 0;

        async Task<Resource> Load(int worker, int key, CancellationToken token)
        {
            await Task.Yield();
            token.ThrowIfCancellationRequested();
            if (Interlocked.Increment(ref loads) % 5 == 0)
            {
                throw new IOException();
            }

            Assert.InRange(++held[worker], 1, keysPerWorker);
            return new(key, () => held[worker]--);
        }

        async Task<int> Serve(Resource resource, int request, CancellationToken token)
        {
            Interlocked.Increment(ref timesServed[request]);
            await Task.Yield();
            token.ThrowIfCancellationRequested();
            Assert.Equal((request % 7, false), (resource.Key, resource.IsDisposed));
            return request % 11 == 0 ? throw new IOException() : -request;
        }

        var options = new KeyedQueueOptions { Capacity = random.Next(1, 20), Dispatch = dispatch };
        var pool = KeyedPool.Create<int, int, Resource, int>(request => request % 7, Load, Serve, options);
        var stops = Enumerable.Range(0, Requests).Select(_ => new CancellationTokenSource()).ToList();
        var calls = stops.Select((stop, request) => pool.SendAsync(request, stop.Token)).ToList();
        await Task.WhenAll(stops.Where(_ => random.Next(4) == 0).Select(stop => stop.CancelAsync()));
        await Task.WhenAny(Task.WhenAll(calls.Take(random.Next(2 * Requests))));
        await pool.DisposeAsync();

        Assert.All(held, keys => Assert.Equal(0, keys));
        foreach (var (request, call) in calls.Index())
        {
            var isRight = call.Status switch
            {
                TaskStatus.RanToCompletion => await call == -request && timesServed[request] == 1,
                TaskStatus.Canceled => stops[request].IsCancellationRequested,
                _ => call.Exception?.InnerException is IOException or ObjectDisposedException,
            };
            Assert.True(isRight && timesServed[request] <= 1, $"{request}: {call.Status} {call.Exception}");
        }
    }

    // A load takes 20 s, and that of x fails.
    private KeyedPool<string, string> Create(DispatchOptions dispatch, int capacity = 10) =>
        KeyedPool.Create(
            (string job) => job[0],
            async (_, key, _) =>
            {
                await Task.Yield();
                log.Enqueue($"load {key}");
                clock.Advance(TimeSpan.FromSeconds(20));
                return key == 'x' ? throw new IOException() : new Resource(key, () => log.Enqueue($"unload {key}"));
            },
            async (_, job, token) =>
            {
                if (job.EndsWith("stuck", StringComparison.Ordinal))
                {
                    isStuck.SetResult();
                    await mayGoOn.Task.WaitAsync(token);
                }

                return job.ToUpperInvariant();
            },
            KeyedQueueOptions.Default.WithCapacity(capacity).WithDispatch(dispatch).WithClock(clock)
        );

    private sealed class Resource(int key, Action unload) : IDisposable
    {
        public int Key => key;

        public bool IsDisposed { get; private set; }

        public void Dispose()
        {
            IsDisposed = true;
            unload();
        }
    }
}
