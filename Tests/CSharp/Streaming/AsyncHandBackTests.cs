using static SortingBuffer.Tests.Streaming.SetupOperators;

namespace SortingBuffer.Tests.Streaming;

public class AsyncHandBackTests
{
    private readonly TaskCompletionSource<IReadOnlyList<int>> handedBack = new();
    private readonly TaskCompletionSource stored = new();

    [Theory]
    [InlineData("end", null)]
    [InlineData("dispose", null)]
    [InlineData("cancel", typeof(OperationCanceledException))]
    [InlineData("source", typeof(IOException))]
    [InlineData("key", typeof(FormatException))]
    public async Task However_the_stream_ends_it_waits_for_the_hand_back(string ending, Type thrown)
    {
        using var stop = new CancellationTokenSource();
        var source = new WatchedSource<int>(Enumerable.Range(0, 20), ending == "source" ? new IOException() : null);
        int Key(int item) => (ending, item) is ("key", 9) ? throw new FormatException() : KeyOf(item);
        var seen = new List<int>();
        async Task Consume()
        {
            await foreach (var run in source.Async().RunsWith(Key, 4, HandBack).WithCancellation(stop.Token))
            {
                seen.AddRange(run.Items);
                if (ending == "dispose")
                {
                    break;
                }

                if (ending == "cancel")
                {
                    await stop.CancelAsync();
                }
            }
        }

        var consuming = Consume();
        var rest = await handedBack.Task;
        Assert.Equal(Enumerable.Range(0, source.Reads).Except(seen), rest);
        Assert.Equal(1, source.Disposals);
        Assert.False(consuming.IsCompleted);

        stored.SetResult();
        var error = await Record.ExceptionAsync(() => consuming);
        Assert.True(thrown?.IsInstanceOfType(error) ?? error is null, $"{error}");
    }

    [Fact]
    public async Task Its_failure_reaches_the_consumer()
    {
        stored.SetException(new IOException());
        var items = AsyncEnumerable.Range(0, 9).ReorderWith(KeyOf, 4, HandBack);
        await Assert.ThrowsAsync<IOException>(async () => await items.FirstAsync());
    }

    [Fact]
    public void It_is_refused_by_name_where_it_would_not_be_awaited()
    {
        Action[] calls =
        [
            () => Enumerable.Range(0, 9).ReorderWith(KeyOf, 4, HandBack),
            () => Enumerable.Range(0, 9).RunsWith(KeyOf, 4, HandBack),
            () => AsyncEnumerable.Range(0, 9).RunsWith(KeyOf, 4, setup => HandBack(setup).WithHandBack(_ => { })),
        ];
        foreach (var call in calls)
        {
            var error = Assert.Throws<ArgumentException>(call);
            Assert.Contains("WithAsyncHandBack", error.Message, StringComparison.Ordinal);
        }
    }

    private StreamSetup<int, int> HandBack(StreamSetup<int, int> setup) =>
        setup.WithAsyncHandBack(items =>
        {
            handedBack.SetResult(items);
            return stored.Task;
        });
}
