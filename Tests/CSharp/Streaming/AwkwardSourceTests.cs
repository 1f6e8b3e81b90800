using System.Runtime.CompilerServices;
using Microsoft.Extensions.Time.Testing;

namespace SortingBuffer.Tests.Streaming;

/// <summary>Timed flushes over sources that block, or that fail when nobody is listening.</summary>
public class AwkwardSourceTests
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(5);
    private readonly FakeTimeProvider clock = new();

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task A_source_that_blocks_its_thread_is_flushed(bool isQuietFlush, bool isFakeClock)
    {
        using var received = new ManualResetEventSlim();
        async IAsyncEnumerable<int> Blocking()
        {
            await Task.CompletedTask;
            yield return 1;
            clock.Advance(Period);

            // The limit only keeps a failure from hanging.
            yield return received.Wait(TimeSpan.FromMinutes(1)) ? 2 : -1;
        }

        var time = isFakeClock ? clock : TimeProvider.System;
        var options = isQuietFlush
            ? StreamOptions.Default.WithQuietFlush(Period, time)
            : StreamOptions.Default.WithMaxWait(Period, time);
        var seen = new List<int>();
        await foreach (var item in Blocking().ReorderBy(item => item, 8, options))
        {
            seen.Add(item);
            received.Set();
        }

        Assert.Equal([1, 2], seen);
    }

    [Fact]
    public async Task A_read_that_fails_between_a_flush_and_a_stop_is_observed()
    {
        var failure = new IOException();
        var wasUnobserved = false;
        void Notice(object sender, UnobservedTaskExceptionEventArgs args) =>
            wasUnobserved |= args.Exception.Flatten().InnerExceptions.Contains(failure);

        TaskScheduler.UnobservedTaskException += Notice;
        await Task.Run(() => StopAfter(failure));
        await Task.Yield();
        GC.Collect();
        GC.WaitForPendingFinalizers();
        TaskScheduler.UnobservedTaskException -= Notice;
        Assert.False(wasUnobserved);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private async Task StopAfter(Exception failure)
    {
        var flushed = new TaskCompletionSource();
        async IAsyncEnumerable<int> Failing()
        {
            yield return 1;
            await flushed.Task;
            throw failure;
        }

        var options = StreamOptions.Default.WithMaxWait(Period, clock);
        await using var items = Failing().ReorderBy(item => item, 8, options).GetAsyncEnumerator();
        var next = items.MoveNextAsync();
        clock.Advance(Period);
        Assert.True(await next);
        flushed.SetResult();
    }
}
