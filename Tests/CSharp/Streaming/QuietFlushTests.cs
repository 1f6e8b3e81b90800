using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace SortingBuffer.Tests.Streaming;

public class QuietFlushTests
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);
    private readonly FakeTimeProvider clock = new();
    private readonly Channel<char> channel = Channel.CreateUnbounded<char>();

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public async Task A_quiet_source_is_flushed_and_then_read_on(int lookAhead)
    {
        await using var runs = Start("ABA", lookAhead);
        var next = runs.MoveNextAsync();
        clock.Advance(Period - TimeSpan.FromTicks(1));
        Assert.False(next.IsCompleted);
        clock.Advance(TimeSpan.FromTicks(1));
        Assert.True(await next);
        var first = runs.Current;
        Assert.True(await runs.MoveNextAsync());
        Assert.Equal(["A: [A, A]", "B: [B]"], new[] { first, runs.Current }.Select(run => run.ToString()).Order());

        channel.Writer.TryWrite('C');
        channel.Writer.Complete();
        Assert.True(await runs.MoveNextAsync());
        Assert.Equal("C: [C]", runs.Current.ToString());
        Assert.False(await runs.MoveNextAsync());
    }

    [Fact]
    public async Task A_trickle_that_is_never_quiet_is_flushed_at_the_maximum_wait()
    {
        var second = TimeSpan.FromSeconds(1);
        async IAsyncEnumerable<int> Trickle()
        {
            for (var item = 0; item < 30; item++)
            {
                await Task.CompletedTask;
                clock.Advance(second);
                yield return item;
            }
        }

        var start = clock.GetUtcNow() + second;
        var options = StreamOptions.Default.WithQuietFlush(Period, clock).WithMaxWait(7 * second, clock);
        var waits = await Trickle()
            .ReorderBy(item => item % 3, 100, options)
            .Select(item => (clock.GetUtcNow() - start).TotalSeconds - item)
            .ToListAsync();

        // The read that is under way when the time is up takes this source one more second.
        Assert.Equal(30, waits.Count);
        Assert.InRange(waits.Max(), 7, 8);
    }

    [Fact]
    public async Task The_maximum_wait_also_ends_a_wait_for_the_source()
    {
        channel.Writer.TryWrite('A');
        var options = StreamOptions.Default.WithMaxWait(Period, clock);
        await using var letters = channel
            .Reader.ReadAllAsync()
            .ReorderBy(letter => letter, 8, options)
            .GetAsyncEnumerator();
        var next = letters.MoveNextAsync();
        clock.Advance(Period - TimeSpan.FromTicks(1));
        Assert.False(next.IsCompleted);
        clock.Advance(TimeSpan.FromTicks(1));
        Assert.True(await next);
    }

    [Fact]
    public void A_maximum_wait_is_refused_where_it_cannot_be_kept()
    {
        var options = StreamOptions.Default.WithMaxWait(Period, clock);
        Assert.Throws<ArgumentException>(() => "A".ReorderBy(letter => letter, 2, options));
        Assert.Throws<ArgumentException>(() => options.WithQuietFlush(Period, TimeProvider.System));
    }

    [Fact]
    public async Task Leaving_in_the_middle_of_a_read_cancels_it()
    {
        var runs = Start("AB");
        var next = runs.MoveNextAsync();
        clock.Advance(Period);
        Assert.True(await next);
        await runs.DisposeAsync();

        // No reader is left behind to take this item.
        channel.Writer.TryWrite('C');
        Assert.Equal(1, channel.Reader.Count);
    }

    [Fact]
    public async Task A_timeout_of_the_source_itself_is_an_error_and_not_quiet()
    {
        await using var runs = Start("A");
        var next = runs.MoveNextAsync();
        channel.Writer.Complete(new TimeoutException());
        Assert.True(await next);
        await Assert.ThrowsAsync<TimeoutException>(async () => await runs.MoveNextAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cancelling_a_read_throws_with_the_callers_token(bool flushesWhenQuiet)
    {
        using var stop = new CancellationTokenSource();
        var options = flushesWhenQuiet ? StreamOptions.Default.WithQuietFlush(Period, clock) : null;
        var reading = channel
            .Reader.ReadAllAsync()
            .ReorderBy(letter => letter, 8, options, cancellationToken: stop.Token)
            .ToListAsync()
            .AsTask();
        await stop.CancelAsync();
        Assert.Equal(
            stop.Token,
            (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => reading)).CancellationToken
        );
    }

    private IAsyncEnumerator<KeyRun<char, char>> Start(string letters, int lookAhead = 0)
    {
        Assert.All(letters, letter => Assert.True(channel.Writer.TryWrite(letter)));
        return channel
            .Reader.ReadAllAsync()
            .RunsBy(letter => letter, 8, StreamOptions.Default.WithLookAhead(lookAhead).WithQuietFlush(Period, clock))
            .GetAsyncEnumerator();
    }
}
