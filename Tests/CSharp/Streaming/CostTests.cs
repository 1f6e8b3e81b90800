namespace SortingBuffer.Tests.Streaming;

public class CostTests
{
    private static readonly StreamOptions Ahead = StreamOptions.Default.WithLookAhead(12);

    [Fact]
    public async Task An_input_that_fits_the_look_ahead_gets_the_optimum_if_no_detour_is_cheaper()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var drawn = RuledCase.Random(seed);
            var random = new Random(seed);
            var heights = Enumerable.Range(0, 6).Select(_ => random.Next(9) * 0.25m).ToArray();
            var byKey = seed % 3 == 0;
            decimal Cost(int from, int to) => byKey ? heights[to] : 0.5m + Math.Max(0, heights[to] - heights[from]);
            var colors = Enumerable.Range(0, 6);
            var test = new RuledCase(drawn.Colors, drawn.K)
            {
                Start = drawn.Start,
                Table = [.. colors.Select(from => colors.Select(to => (decimal?)Cost(from, to)).ToArray())],
            };
            KeyRules<int, int> Rules(KeyRules<int, int> rules)
            {
                rules = test.Start is { } start ? rules.WithStartKey(start) : rules;
                return byKey ? rules.WithKeyCost(key => heights[key]) : rules.WithChangeCost(Cost);
            }

            int KeyOf(int item) => test.Colors[item];
            var items = Enumerable.Range(0, test.Colors.Length);
            var order = items.ReorderByRules(KeyOf, test.K, Rules, Ahead).ToList();
            Assert.Equal(items, order.Order());
            Assert.Equal(test.Optimum(), test.CostOf(order));

            var runs = items.RunsByRules(KeyOf, test.K, Rules, Ahead).ToList();
            Assert.Equal(order, runs.SelectMany(run => run.Items));
            Assert.All(runs, run => Assert.Equal(KeyOf(run.Items[0]), run.Key));
            var later = items.ToAsyncEnumerable();
            Assert.Equal(order, await later.ReorderByRules(KeyOf, test.K, Rules, Ahead).ToListAsync());
            Assert.Equal(runs, await later.RunsByRules(KeyOf, test.K, Rules, Ahead).ToListAsync());
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(9)]
    public void Planning_with_costs_is_cheaper_under_them(int? maxOvertakes)
    {
        var random = new Random(1);
        var colors = Enumerable.Range(0, 400).Select(_ => random.Next(10)).ToArray();
        static decimal Cost(int from, int to) => 1 + (to < from ? 20 : to - from);
        var keys = Enumerable.Range(0, 10);
        var test = new RuledCase(colors, 6)
        {
            MaxDelay = maxOvertakes,
            Table = [.. keys.Select(from => keys.Select(to => (decimal?)Cost(from, to)).ToArray())],
        };
        var options = StreamOptions.Default.WithLookAhead(40).WithMaxOvertakes(maxOvertakes);
        var items = Enumerable.Range(0, colors.Length);
        var blind = items.ReorderBy(item => colors[item], 6, options);
        var aware = items.ReorderByRules(item => colors[item], 6, rules => rules.WithChangeCost(Cost), options);
        Assert.InRange(test.CostOf([.. aware]).Value, 0, 0.9m * test.CostOf([.. blind]).Value);
    }

    [Fact]
    public void A_start_key_needs_no_look_ahead() =>
        Assert.Equal("BBAA", string.Concat("ABAB".ReorderByRules(key => key, 3, rules => rules.WithStartKey('B'))));

    [Fact]
    public void Each_pair_is_asked_once_and_none_that_ends_in_an_absent_start_key()
    {
        var asked = new List<string>();
        decimal Cost(string from, string to)
        {
            asked.Add($"{from}>{to}");
            return 2;
        }

        string[] items = ["a", "b", "a", "b"];
        var runs = items.RunsByRules(key => key, 2, rules => rules.WithStartKey(null).WithChangeCost(Cost), Ahead);
        Assert.Equal(2, runs.Count());
        Assert.Equal([">a", ">b", "a>a", "a>b", "b>a", "b>b"], asked.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("-1", "the change to 'C' costs -1")]
    [InlineData("0.3333333333333333333333333333", "cannot be added exactly")]
    [InlineData("79228162514264337593543950335", "cannot be added exactly")]
    public void What_is_held_comes_out_before_a_bad_cost_is_reported(string cost, string cause)
    {
        var bad = decimal.Parse(cost, System.Globalization.CultureInfo.InvariantCulture);
        var stream = "ABAC".ReorderByRules(
            key => key,
            3,
            rules => rules.WithKeyCost(key => key == 'C' ? bad : 2),
            Ahead
        );
        var released = new List<char>();
        var thrown = Assert.Throws<SortingException>(() => released.AddRange(stream));
        Assert.Contains(cause, thrown.Message);
        Assert.Equal("AAB", string.Concat(released.Order()));
    }

    [Fact]
    public void A_rule_that_a_stream_cannot_keep_is_refused_at_the_call()
    {
        static void Refused(string cause, Func<KeyRules<char, char>, KeyRules<char, char>> rules, StreamOptions options)
        {
            var later = "AB".ToAsyncEnumerable();
            Func<object>[] calls =
            [
                () => "AB".ReorderByRules(key => key, 2, rules, options),
                () => "AB".RunsByRules(key => key, 2, rules, options),
                () => later.ReorderByRules(key => key, 2, rules, options),
                () => later.RunsByRules(key => key, 2, rules, options),
            ];
            Assert.All(calls, call => Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message));
        }

        Refused("LookAhead", rules => rules.WithKeyCost(_ => 1), null);
        Refused("LookAhead", rules => rules.WithChangeCost((_, _) => 1), null);
        Refused("not with both", rules => rules.WithKeyCost(_ => 1).WithChangeCost((_, _) => 1), Ahead);
        Refused("forbidden changes", rules => rules.WithForbiddenChanges((_, _) => false), Ahead);
        Refused("MaxOvertakes", rules => rules.WithMaxDelay(3), Ahead);
        Refused("item delays", rules => rules.WithItemDelay(_ => 3), Ahead);
        Refused("run limit", rules => rules.WithRunLimit(3), Ahead);
        Refused("batch size", rules => rules.WithBatchSize(3), Ahead);
        Refused("frozen", rules => rules.WithFrozen(3), Ahead);
    }
}
