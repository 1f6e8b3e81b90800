using SortingBuffer.Constructions;
using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Solving;

public class KeyRulesTests
{
    [Fact]
    public void Every_mix_of_rules_in_keys_gives_the_optimum_of_brute_force()
    {
        var impossible = 0;
        foreach (var test in Enumerable.Range(0, 384).Select(seed => RuledCase.Random(seed)))
        {
            // The keys are not the colors' numbers, so a mix-up of the two shows.
            var items = Enumerable.Range(0, test.Colors.Length);
            var outcome = Reorder.ByRules(items, item => 9 - test.Colors[item], test.K, rules => InKeys(test, rules));
            if (outcome.TryGet(out var result, out var error))
            {
                Assert.Equal(test.Optimum(), result.Weighted.Cost);
                Assert.Equal(test.Optimum(), test.CostOf(result.Items));
            }
            else
            {
                Assert.IsType<SortingError.Impossible>(error);
                Assert.Null(test.Optimum());
                impossible++;
            }
        }

        Assert.InRange(impossible, 1, 200);
    }

    [Fact]
    public void Each_function_is_asked_once_and_never_about_a_change_to_an_absent_start_key()
    {
        var asked = new List<string>();
        TAnswer Ask<TAnswer>(string question, TAnswer answer)
        {
            asked.Add(question);
            return answer;
        }

        KeyedInstance<string, string> keyed = KeyedInstance
            .Create(
                ["a1", "b2", "A3"],
                item => Ask($"key {item}", item[..1]),
                2,
                rules =>
                    rules
                        .WithStartKey(null)
                        .WithItemDelay(item => Ask($"delay {item}", 1))
                        .WithForbiddenChanges((from, to) => Ask($"may {from}>{to}", from == "b"))
                        .WithChangeCost((from, to) => Ask($"cost {from}>{to}", 2m)),
                StringComparer.OrdinalIgnoreCase
            )
            .OrThrow();
        Assert.Equal(["a1", "b2", "A3"], keyed.Items.AsEnumerable());
        Assert.Equal(["a", "b", null], keyed.Keys.AsEnumerable());
        Assert.Equal(4, keyed.Solve().OrThrow().Weighted.Cost);
        Assert.Equal(
            "cost >a,cost >b,cost a>a,cost a>b,cost b>b,delay A3,delay a1,delay b2,"
                + "key A3,key a1,key b2,may >a,may >b,may a>b,may b>a",
            string.Join(',', asked.Order(StringComparer.Ordinal))
        );
    }

    [Fact]
    public void The_comparer_finds_the_start_key()
    {
        string[] items = ["b", "a"];
        var comparer = StringComparer.OrdinalIgnoreCase;
        var result = Reorder.ByRules(items, key => key, 2, rules => rules.WithStartKey("A"), null, comparer).OrThrow();
        Assert.Equal(("ab", 1m), (string.Concat(result.Items), result.Weighted.Cost));
    }

    [Fact]
    public void A_call_that_is_wrong_from_the_start_reads_nothing()
    {
        var source = Enumerable.Range(0, 1).Select<int, int>(_ => throw new InvalidOperationException("It was read."));
        string Refusal(Func<KeyRules<int, int>, KeyRules<int, int>> rules, SolveOptions options = null, int k = 2) =>
            Message(Reorder.ByRules(source, key => key, k, rules, options));

        Assert.Contains("run limit must be at least 1", Refusal(rules => rules.WithRunLimit(0)));
        Assert.Contains("not with both", Refusal(rules => rules.WithKeyCost(_ => 1).WithChangeCost((_, _) => 1)));
        Assert.Contains("at least 1", Refusal(rules => rules, k: 0));
        Assert.Contains("2 start keys", Refusal(rules => rules.WithStartKeys([1, 2])));
        Assert.Contains("the buffer size is 2", Refusal(rules => rules.WithLanes(2, 2)));
        Assert.Contains("need WithLanes", Refusal(rules => rules.WithItemLane(_ => 0)));
        var textbook = new SolveOptions { Algorithm = Algorithm.Textbook };
        Assert.Contains("cannot keep rules", Refusal(rules => rules.WithItemDelay(_ => 2), textbook));
        Assert.Contains("cannot keep rules", Refusal(rules => rules.WithStartKey(2), textbook));
        Assert.Contains("cannot keep rules", Refusal(rules => rules.WithForbiddenChanges((_, _) => true), textbook));
    }

    [Fact]
    public void A_negative_cost_is_named_by_its_keys()
    {
        var byPair = Reorder.ByRules("ab", key => key, 2, rules => rules.WithChangeCost((from, to) => to - from));
        var byKey = Reorder.ByRules("ab", key => key, 2, rules => rules.WithKeyCost(key => 'a' - key));
        Assert.Equal("A cost must be at least 0, but the change from 'b' to 'a' costs -1.", Message(byPair));
        Assert.Equal("A cost must be at least 0, but the change to 'b' costs -1.", Message(byKey));
    }

    [Fact]
    public void No_items_cost_nothing()
    {
        var result = Reorder.ByRules("", key => key, 2, rules => rules.WithStartKey('a').WithChangeCost((_, _) => 3));
        Assert.Equal(0, result.OrThrow().Weighted.Cost);
    }

    [Theory]
    [InlineData("ABAB")]
    [InlineData("")]
    public void What_knows_only_the_papers_problem_refuses_rules(string letters)
    {
        var ruled = Inputs.Of(letters, 3).WithRules(Rules.None.WithMaxDelay(1)).OrThrow();
        string[] messages =
        [
            .. Enum.GetValues<IntervalForm>().Select(form => Message(IntervalLp.Bound(ruled, form))),
            Message(IntervalLp.Round(ruled)),
            Message(ExtraServer.Pad(ruled)),
            Message(RunBound.Compute(ruled)),
            Message(RunBound.Verify(ruled, new long[letters.Length], 1, [0])),
            Message(Solver.Solve(ruled, new() { Algorithm = Algorithm.Fifo, Servers = 2 })),
            Message(Solver.Solve(ruled, new() { Algorithm = Algorithm.Textbook })),
        ];
        Assert.All(messages, message => Assert.Matches(@"\A.+ cannot keep rules \(maximum delay\)\. .+\z", message));
    }

    private static string Message<T>(LanguageExt.Either<SortingError, T> outcome) =>
        outcome.Switch(_ => "no error", error => error.Message);

    private static KeyRules<int, int> InKeys(RuledCase test, KeyRules<int, int> rules)
    {
        rules = rules
            .WithMaxDelay(test.MaxDelay)
            .WithRunLimit(test.RunLimit)
            .WithBatchSize(test.BatchSize)
            .WithFrozen(test.Frozen);
        rules = test.ItemDelays is null ? rules : rules.WithItemDelay(item => test.ItemDelays[item]);
        rules = test.Start is { } start ? rules.WithStartKey(9 - start) : rules;
        if (test.Table is null)
        {
            return rules;
        }

        return test.ByColor
            ? rules.WithKeyCost(key => test.Table[0][9 - key].Value)
            : rules
                .WithForbiddenChanges((from, to) => test.Table[9 - from][9 - to] is null)
                .WithChangeCost((from, to) => test.Table[9 - from][9 - to].Value);
    }
}
