using static SortingBuffer.Tests.Streaming.SetupOperators;

namespace SortingBuffer.Tests.Streaming;

public class OwnPolicyTests
{
    public static TheoryData<bool, bool> Operators { get; } =
        new()
        {
            { false, false },
            { false, true },
            { true, false },
            { true, true },
        };

    [Theory]
    [MemberData(nameof(Operators))]
    public async Task Policies_written_by_hand_give_the_built_in_orders(bool isAsync, bool asRuns)
    {
        var items = Enumerable.Range(0, 300);
        var policies = new Dictionary<OnlinePolicy, Func<StreamChoice<int>, int>>
        {
            [OnlinePolicy.MostFrequent] = choice => choice.Waiting.MaxBy(key => key.Count).Key,
            [OnlinePolicy.Fifo] = choice => choice.Waiting[0].Key,
            [OnlinePolicy.Lru] = choice => choice.Waiting.MinBy(key => key.Newest).Key,
        };
        foreach (var (builtIn, byHand) in policies)
        {
            foreach (var limit in new int?[] { null, 0, 2, 5 })
            {
                var options = StreamOptions.Default.WithMaxOvertakes(limit);
                var seen = new List<int>();
                await Drain(
                    Apply(new(items), isAsync, asRuns, KeyOf, setup => setup.WithPolicy(byHand), options),
                    seen
                );
                Assert.Equal(items.ReorderBy(KeyOf, 4, options.WithPolicy(builtIn)), seen);
            }
        }
    }

    [Fact]
    public void It_sees_what_waits_and_what_is_loaded()
    {
        var choices = new List<StreamChoice<char>>();
        char Last(StreamChoice<char> choice)
        {
            choices.Add(choice);
            return choice.Waiting[^1].Key;
        }

        Assert.Equal("BCAA", string.Concat("ABAC".ReorderWith(letter => letter, 3, setup => setup.WithPolicy(Last))));
        var a = new WaitingKey<char>('A', Count: 2, Oldest: 0, Newest: 2);
        Assert.Equal(
            [
                new StreamChoice<char>([a, new('B', 1, 1, 1)], arrived: 3),
                new StreamChoice<char>([a, new('C', 1, 3, 3)], arrived: 4).WithLoadedKey('B'),
                new StreamChoice<char>([a], arrived: 4).WithLoadedKey('C'),
            ],
            choices
        );

        var started = "A".ReorderWith(
            letter => letter,
            3,
            setup => setup.WithPolicy(Last).WithRules(rules => rules.WithStartKey('Z'))
        );
        Assert.Single(started);
        Assert.Equal('Z', choices[^1].LoadedKey);
    }

    [Fact]
    public void A_policy_that_starves_the_oldest_is_overruled()
    {
        var order = Enumerable
            .Range(0, 200)
            .ReorderWith(
                KeyOf,
                4,
                setup => setup.WithPolicy(choice => choice.Waiting[^1].Key),
                new() { MaxOvertakes = 3 }
            )
            .ToList();
        Assert.Equal(3, order.Select((item, place) => order.Take(place).Count(other => other > item)).Max());
    }

    [Theory]
    [MemberData(nameof(Operators))]
    public async Task A_policy_that_fails_at_any_choice_loses_nothing(bool isAsync, bool asRuns)
    {
        Func<StreamChoice<int>, int>[] faults = [_ => throw new IOException(), _ => 99, choice => choice.LoadedKey];
        foreach (var fault in faults)
        {
            // Every item has a key of its own, so there are ten choices, the last three in the final flush.
            for (var failing = 2; failing <= 10; failing++)
            {
                var asked = 0;
                int Choose(StreamChoice<int> choice)
                {
                    asked++;
                    return asked == failing ? fault(choice) : choice.Waiting[^1].Key;
                }

                var source = new WatchedSource<int>(Enumerable.Range(0, 10));
                var seen = new List<int>();
                var error = await Record.ExceptionAsync(() =>
                    Drain(Apply(source, isAsync, asRuns, item => item, setup => setup.WithPolicy(Choose)), seen)
                );
                Assert.IsType(fault == faults[0] ? typeof(IOException) : typeof(SortingException), error);
                Assert.Equal(failing, asked);
                Assert.Equal(Math.Min(10, failing + 3), source.Reads);
                Assert.Equal(Enumerable.Range(0, source.Reads), seen.Order());
            }
        }
    }

    [Fact]
    public void Another_way_to_choose_is_refused_at_the_call() =>
        Assert.All(
            new StreamOptions[]
            {
                new() { LookAhead = 1 },
                new() { Seed = 1 },
                new() { Policy = OnlinePolicy.Lru },
            },
            options =>
                Assert.Throws<ArgumentException>(() =>
                    "A".RunsWith(letter => letter, 2, setup => setup.WithPolicy(_ => 'A'), options)
                )
        );
}
