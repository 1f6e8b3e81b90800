using CsCheck;

namespace SortingBuffer.Tests.Streaming;

public class OnlineBufferTests
{
    public static TheoryData<OnlinePolicy> Policies { get; } = [.. Enum.GetValues<OnlinePolicy>()];

    [Theory]
    [MemberData(nameof(Policies))]
    public void Buffer_operator_and_batch_make_the_same_choices(OnlinePolicy policy) =>
        Gen.Select(Inputs.Cases(300, 50, 70), Gen.Int)
            .ForAll(100, input =>
            {
                var ((colors, k), seed) = input;
                var options = new StreamOptions { Policy = policy, Seed = seed };
                var batch = Solver
                    .Solve(
                        Inputs.Of(colors, k),
                        new() { Algorithm = Enum.Parse<Algorithm>(policy.ToString()), Seed = seed }
                    )
                    .OrThrow()
                    .Schedule.Order.AsEnumerable();
                Assert.Equal(batch, Pushed(colors, k, options));
                Assert.Equal(batch, Enumerable.Range(0, colors.Length).ReorderBy(item => colors[item], k, options));
            });

    [Theory]
    [MemberData(nameof(Policies))]
    public void No_item_is_overtaken_more_than_the_limit(OnlinePolicy policy) =>
        Gen.Select(Inputs.Cases(120, 8, 12), Gen.Int[0, 15], Gen.OneOfConst(0, 0, 20))
            .ForAll(150, input =>
            {
                var ((colors, k), limit, lookAhead) = input;
                var options = new StreamOptions
                {
                    Policy = lookAhead > 0 ? default : policy,
                    MaxOvertakes = limit,
                    LookAhead = lookAhead,
                };
                var order = Enumerable.Range(0, colors.Length).ReorderBy(item => colors[item], k, options).ToList();
                Assert.True(Schedule.Replay(Inputs.Of(colors, k), order).IsRight);
                Assert.All(order.Index(), entry =>
                    Assert.InRange(order.Take(entry.Index).Count(other => other > entry.Item), 0, limit)
                );
                Assert.All(order.GroupBy(item => colors[item]), items => Assert.Equal(items.Order(), items));
                Assert.True(lookAhead > 0 || order.SequenceEqual(Pushed(colors, k, options)));
            });

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_limit_that_is_never_reached_changes_nothing(OnlinePolicy policy) =>
        Inputs
            .Cases(100, 8, 12)
            .ForAll(100, input =>
                Assert.Equal(
                    Pushed(input.Colors, input.K, new() { Policy = policy }),
                    Pushed(input.Colors, input.K, new() { Policy = policy, MaxOvertakes = int.MaxValue })
                )
            );

    [Fact]
    public void The_limit_frees_an_item_that_would_starve()
    {
        Assert.Equal("AAAAAAAB", string.Concat("ABAAAAAA".ReorderBy(letter => letter, 2)));
        Assert.Equal("AAAABAAA", string.Concat("ABAAAAAA".ReorderBy(letter => letter, 2, new() { MaxOvertakes = 3 })));
    }

    [Fact]
    public void Old_states_stay_usable_and_are_equal_by_value()
    {
        var empty = OnlineBuffer.Create((string word) => word[0], 3).OrThrow();
        var two = empty.Push("a1").Buffer.Push("b1").Buffer;
        Assert.Equal(["a1", "a2"], two.Push("a2").Released.AsEnumerable());
        Assert.Equal(["b1", "b2"], two.Push("b2").Released.AsEnumerable());
        Assert.Equal(["a1", "b1"], two.Flush().Released.AsEnumerable());
        Assert.Equal((0, 2), (empty.Count, two.Count));
        Assert.Single(new HashSet<OnlineBuffer<string, char>> { two, empty.Push("a1").Buffer.Push("b1").Buffer });
        Assert.NotEqual(two, empty.Push("a1").Buffer.Push("b9").Buffer);
    }

    [Fact]
    public void A_key_that_changes_while_it_waits_strands_nothing()
    {
        List<int>[] keys =
        [
            [1],
            [2],
            [1],
        ];
        var byContent = EqualityComparer<List<int>>.Create((x, y) => x.SequenceEqual(y), key => key.Sum());
        var buffer = keys.Aggregate(
            OnlineBuffer.Create((List<int> key) => key, 9, comparer: byContent).OrThrow(),
            (state, key) => state.Push(key).Buffer
        );
        keys[0].Add(7);
        Assert.Equal([keys[0], keys[2], keys[1]], buffer.Flush().Released.AsEnumerable());
    }

    [Fact]
    public void Options_that_it_cannot_honor_are_errors() =>
        Assert.All<StreamOptions>(
            [
                new() { LookAhead = 1 },
                new() { MaxRunLength = 1 },
                new() { MaxOvertakes = -1 },
                StreamOptions.Default.WithQuietFlush(TimeSpan.FromSeconds(1), TimeProvider.System),
            ],
            options =>
                Assert.IsType<SortingError.InvalidArgument>(OnlineBuffer.Create((int item) => item, 2, options).Error())
        );

    private static List<int> Pushed(string colors, int k, StreamOptions options)
    {
        var (buffer, order) = (OnlineBuffer.Create((int item) => colors[item], k, options).OrThrow(), new List<int>());
        for (var item = 0; item < colors.Length; item++)
        {
            var step = buffer.Push(item);
            order.AddRange(step.Released);
            buffer = step.Buffer;
            Assert.InRange(buffer.Count, 0, k - 1);
        }

        return [.. order, .. buffer.Flush().Released];
    }
}
