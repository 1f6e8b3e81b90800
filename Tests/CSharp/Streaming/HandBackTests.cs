using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;
using static SortingBuffer.Tests.Streaming.SetupOperators;

namespace SortingBuffer.Tests.Streaming;

/// <summary>Every item is yielded, handed back or still in the source, and only one of these.</summary>
public class HandBackTests
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);
    private readonly FakeTimeProvider clock = new();
    private readonly Channel<int> channel = Channel.CreateUnbounded<int>();
    private readonly List<IReadOnlyList<int>> handedBack = [];

    private StreamOptions Quiet => StreamOptions.Default.WithQuietFlush(Period, clock);

    [Theory]
    [MemberData(nameof(OperatorTests.Operators), MemberType = typeof(OperatorTests))]
    public async Task Stopping_anywhere_hands_back_the_rest_in_order(bool isAsync, bool asRuns, int lookAhead)
    {
        for (var taken = 1; taken <= 21; taken++)
        {
            handedBack.Clear();
            var source = new WatchedSource<int>(Enumerable.Range(0, 20));
            var seen = new List<int>();
            await Drain(
                Apply(source, isAsync, asRuns, KeyOf, HandBack, new() { LookAhead = lookAhead }).Take(taken),
                seen
            );
            Assert.Equal(
                Enumerable.Range(0, 20).ReorderBy(KeyOf, 4, new() { LookAhead = lookAhead }).Take(seen.Count),
                seen
            );
            Assert.Equal(Enumerable.Range(0, source.Reads).Except(seen), Assert.Single(handedBack));
            Assert.Equal(1, source.Disposals);
        }
    }

    [Theory]
    [MemberData(nameof(OperatorTests.Operators), MemberType = typeof(OperatorTests))]
    public async Task An_item_whose_key_fails_is_handed_back(bool isAsync, bool asRuns, int lookAhead)
    {
        var seen = new List<int>();
        var results = Apply(
            new(Enumerable.Range(0, 20)),
            isAsync,
            asRuns,
            item => 9 / (7 - item),
            HandBack,
            new() { LookAhead = lookAhead }
        );
        await Assert.ThrowsAsync<DivideByZeroException>(() => Drain(results, seen));
        Assert.Equal(Enumerable.Range(0, 7), seen.Order());
        Assert.Equal([7], Assert.Single(handedBack));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_message_read_after_a_quiet_flush_is_handed_back(bool cancels)
    {
        using var stop = new CancellationTokenSource();
        Write(0, 1, 2);
        var taken = new TaskCompletionSource();
        var source = channel
            .Reader.ReadAllAsync()
            .Select(item =>
            {
                if (item == 3)
                {
                    taken.SetResult();
                }

                return item;
            });
        var runs = source.RunsWith(item => item % 2, 8, HandBack, Quiet).GetAsyncEnumerator(stop.Token);
        var next = runs.MoveNextAsync();
        clock.Advance(Period);
        Assert.True(await next);
        Assert.Equal([0, 2], runs.Current.Items.ToArray());

        Write(3, 4);
        await taken.Task;
        if (cancels)
        {
            await stop.CancelAsync();
        }

        await runs.DisposeAsync();
        Assert.Equal([1, 3], Assert.Single(handedBack));
        Assert.Equal([4], Unread());
    }

    [Fact]
    public async Task A_message_that_races_with_a_consumer_that_throws_is_counted_once()
    {
        for (var round = 0; round < 200; round++)
        {
            handedBack.Clear();
            Write(0, 1, 2);
            var seen = new List<int>();
            async Task Consume()
            {
                await foreach (var item in channel.Reader.ReadAllAsync().ReorderWith(KeyOf, 8, HandBack, Quiet))
                {
                    seen.Add(item);
                    Write(3, 4);
                    throw new IOException();
                }
            }

            var consuming = Consume();
            clock.Advance(Period);
            await Assert.ThrowsAsync<IOException>(() => consuming);
            Assert.Equal([0, 1, 2, 3, 4], seen.Concat(Assert.Single(handedBack)).Concat(Unread()).Order());
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_policy_that_fails_in_a_quiet_flush_ends_the_read_without_loss(bool oneMoreComes)
    {
        Write(0, 1, 2);
        int Fail(StreamChoice<int> choice)
        {
            Write(oneMoreComes ? [3] : []);
            throw new IOException();
        }

        var seen = new List<int>();
        var runs = channel.Reader.ReadAllAsync().RunsWith(KeyOf, 8, setup => setup.WithPolicy(Fail), Quiet);
        var draining = Drain(runs.Select(run => run.Items.ToArray()), seen);
        clock.Advance(Period);
        await Assert.ThrowsAsync<IOException>(() => draining);
        Assert.Equal(Enumerable.Range(0, oneMoreComes ? 4 : 3), seen.Concat(Unread()).Order());
    }

    private StreamSetup<int, int> HandBack(StreamSetup<int, int> setup) => setup.WithHandBack(handedBack.Add);

    private void Write(params int[] items) => Assert.All(items, item => Assert.True(channel.Writer.TryWrite(item)));

    private List<int> Unread()
    {
        var items = new List<int>();
        while (channel.Reader.TryRead(out var item))
        {
            items.Add(item);
        }

        return items;
    }
}
