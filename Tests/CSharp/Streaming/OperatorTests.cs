using System.Runtime.CompilerServices;

namespace SortingBuffer.Tests.Streaming;

/// <summary>What all four operators promise, with and without look-ahead.</summary>
public class OperatorTests
{
    private const string Colors = "ABCADBAECBDAABECCDBAEDCABBEACD";

    public static IEnumerable<object[]> Operators =>
        from isAsync in new[] { false, true }
        from asRuns in new[] { false, true }
        from lookAhead in new[] { 0, 8 }
        select new object[] { isAsync, asRuns, lookAhead };

    [Theory]
    [MemberData(nameof(Operators))]
    public async Task It_is_lazy_reads_once_and_disposes(bool isAsync, bool asRuns, int lookAhead)
    {
        var source = new WatchedSource<char>(Colors);
        var results = Apply(source, isAsync, asRuns, lookAhead);
        Assert.Equal(0, source.Enumerations);
        Assert.Equal(
            string.Concat(Colors.ReorderBy(letter => letter, 4, new() { LookAhead = lookAhead })),
            string.Concat(await results.ToListAsync())
        );
        Assert.Equal((1, 1), (source.Enumerations, source.Disposals));
    }

    [Theory]
    [MemberData(nameof(Operators))]
    public async Task It_reads_an_endless_source_only_as_far_as_it_must(bool isAsync, bool asRuns, int lookAhead)
    {
        var source = new WatchedSource<char>(Enumerable.InfiniteSequence(0, 1).Select(item => (char)item));
        Assert.Equal(100, await Apply(source, isAsync, asRuns, lookAhead).Take(100).CountAsync());
        Assert.Equal((100 + 3 + lookAhead + (asRuns ? 1 : 0), 1), (source.Reads, source.Disposals));
    }

    [Theory]
    [MemberData(nameof(Operators))]
    public async Task What_is_held_comes_out_before_the_error(bool isAsync, bool asRuns, int lookAhead)
    {
        var (failure, seen) = (new IOException(), new List<char>());
        Assert.Same(
            failure,
            await Assert.ThrowsAsync<IOException>(() =>
                Drain(Apply(new(Colors, failure), isAsync, asRuns, lookAhead), seen.Add)
            )
        );
        Assert.Equal(Colors.Order(), seen.Order());
    }

    [Theory]
    [MemberData(nameof(Operators))]
    public async Task Cancellation_stops_the_reading_and_loses_nothing(bool isAsync, bool asRuns, int lookAhead)
    {
        using var stop = new CancellationTokenSource();
        var (source, seen) = (new WatchedSource<char>(Colors), new List<char>());
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Drain(Apply(source, isAsync, asRuns, lookAhead, stop.Token), letter =>
            {
                seen.Add(letter);
                stop.Cancel();
            })
        );
        Assert.InRange(source.Reads, 4, 20);
        Assert.Equal(Colors[..source.Reads].Order(), seen.Order());
        Assert.Equal(1, source.Disposals);
    }

    [Fact]
    public void A_key_selector_that_throws_loses_no_earlier_item()
    {
        var seen = new List<int>();
        Assert.Throws<DivideByZeroException>(() =>
            seen.AddRange(new[] { 1, 2, 1, 0, 2 }.ReorderBy(item => 2 / item, 9))
        );
        Assert.Equal([1, 1, 2], seen);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_comparer_that_throws_loses_no_earlier_item(int lookAhead)
    {
        var (seen, parsing) = (
            new List<string>(),
            EqualityComparer<string>.Create((x, y) => x == y, key => int.Parse(key, null))
        );
        Assert.Throws<FormatException>(() =>
            seen.AddRange("1 2 1 x 4".Split(' ').ReorderBy(key => key, 8, new() { LookAhead = lookAhead }, parsing))
        );
        Assert.Equal(["1", "1", "2"], seen.Order());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void A_key_that_is_not_equal_to_itself_is_a_run_of_its_own(int lookAhead) =>
        Assert.Equal(
            3,
            new[] { 1, double.NaN, 1, double.NaN }
                .RunsBy(
                    key => key,
                    3,
                    new() { LookAhead = lookAhead },
                    EqualityComparer<double>.Create((x, y) => x == y, _ => 0)
                )
                .Count()
        );

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void Keys_that_have_left_are_not_kept(int lookAhead)
    {
        var keys = new List<WeakReference>();
        using var results = Enumerable
            .Range(0, 2000)
            .Select(_ => Watched(keys))
            .ReorderBy(key => key, 4, new() { LookAhead = lookAhead })
            .GetEnumerator();
        Assert.All(Enumerable.Range(0, 1500), _ => Assert.True(results.MoveNext()));
        GC.Collect();
        Assert.InRange(keys.Count(key => key.IsAlive), 4, 2 * (4 + lookAhead) + 2);
    }

    [Fact]
    public void Runs_are_whole_unless_their_length_is_limited()
    {
        Assert.Equal(["A: [A, A, A]", "B: [B, B]"], "ABAAB".RunsBy(letter => letter, 2).Select(run => run.ToString()));
        Assert.Equal(
            [2, 2, 2],
            Enumerable
                .InfiniteSequence(0, 0)
                .RunsBy(item => item, 5, new() { MaxRunLength = 2 })
                .Take(3)
                .Select(run => run.Items.Length)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void The_comparer_decides_and_null_is_a_key(int lookAhead) =>
        Assert.Equal(
            [2, 2],
            new[] { "a", null, "A", null }
                .RunsBy(key => key, 2, new() { LookAhead = lookAhead }, StringComparer.OrdinalIgnoreCase)
                .Select(run => run.Items.Length)
        );

    [Fact]
    public void Look_ahead_comes_close_to_the_optimum()
    {
        var colors = Inputs.Uniform(800, 10, seed: 9);
        var optimum = Solver.Solve(Inputs.Of(colors, 8)).OrThrow();
        Assert.InRange(
            colors.RunsBy(letter => letter, 8, new() { LookAhead = 80 }).Count(),
            optimum.LowerBound,
            optimum.LowerBound * 1.05
        );
        Assert.True(colors.RunsBy(letter => letter, 8).Count() > optimum.Cost * 1.2);
    }

    [Fact]
    public void Arguments_are_checked_at_the_call()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => "A".ReorderBy(letter => letter, 0));
        Assert.Throws<ArgumentNullException>(() => "A".RunsBy((Func<char, char>)null, 1));
        Assert.Throws<ArgumentException>(() => "A".ReorderBy(letter => letter, 1, new() { MaxRunLength = 2 }));
        Assert.Throws<ArgumentException>(() =>
            "A".RunsBy(
                letter => letter,
                1,
                StreamOptions.Default.WithQuietFlush(TimeSpan.FromSeconds(1), TimeProvider.System)
            )
        );
        Assert.Throws<ArgumentException>(() =>
            "A".ToAsyncEnumerable().RunsBy(letter => letter, 1, new() { LookAhead = -1 })
        );
        Assert.Throws<ArgumentException>(() =>
            "A".RunsBy(letter => letter, 1, new() { LookAhead = 1, Policy = OnlinePolicy.Fifo })
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static object Watched(List<WeakReference> keys)
    {
        var key = new object();
        keys.Add(new(key));
        return key;
    }

    private static async Task Drain(IAsyncEnumerable<char> results, Action<char> take)
    {
        await foreach (var letter in results)
        {
            take(letter);
        }
    }

    private static async IAsyncEnumerable<char> Apply(
        WatchedSource<char> source,
        bool isAsync,
        bool asRuns,
        int lookAhead,
        [EnumeratorCancellation] CancellationToken token = default
    )
    {
        var options = new StreamOptions { LookAhead = lookAhead };
        var results = (isAsync, asRuns) switch
        {
            (true, true) => source
                .Async()
                .RunsBy(letter => letter, 4, options, cancellationToken: CancellationToken.None)
                .SelectMany(run => run.Items.AsEnumerable()),
            (true, false) => source
                .Async()
                .ReorderBy(letter => letter, 4, options, cancellationToken: CancellationToken.None),
            (false, true) => source
                .Plain()
                .RunsBy(letter => letter, 4, options, cancellationToken: token)
                .SelectMany(run => run.Items)
                .ToAsyncEnumerable(),
            _ => source.Plain().ReorderBy(letter => letter, 4, options, cancellationToken: token).ToAsyncEnumerable(),
        };
        await foreach (var letter in results.WithCancellation(isAsync ? token : default))
        {
            yield return letter;
        }
    }
}
