using System.Text.Json;
using CsCheck;

namespace SortingBuffer.Tests.Solving;

public class ExactnessTests
{
    private const decimal Huge = 1e16m;

    public static TheoryData<string> Shapes => ["never", "near", "arbitrary", "tiers", "lossy", "thirds", "zero"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Costs_of_any_size_get_the_optimum_with_a_proof(string shape)
    {
        for (var seed = 0; seed < 192; seed++)
        {
            var test = Case(shape, seed);
            var instance = test.ToInstance();
            var optimum = test.Optimum();
            Assert.Equal(optimum is not null, Solver.Improve(instance).TryGet(out var solutions, out _));
            var all = solutions?.ToList() ?? [];
            Assert.All(all, solution =>
                Assert.InRange(optimum.Value, solution.Weighted.LowerBound, solution.Weighted.Cost)
            );
            if (all is [.., var best])
            {
                Assert.True(best.Weighted.IsOptimal, $"{seed}: {test}: {best}");
                Assert.Equal(optimum, test.CostOf(best.Schedule.Order));

                // Reading verifies the certificates.
                Assert.Equal(best, JsonSerializer.Deserialize<Solution>(JsonSerializer.Serialize(best)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Whatever_is_certified_verifies_and_is_true(string shape)
    {
        for (var seed = 0; seed < 192; seed++)
        {
            var test = Case(shape, seed);
            var instance = test.ToInstance();
            if (!RuleBound.Compute(instance, new() { Effort = 1 }).TryGet(out var certificate, out var error))
            {
                Assert.IsType<SortingError.Impossible>(error);
                Assert.Null(test.Optimum());
                continue;
            }

            var proved = RuleBound.Verify(instance, certificate).OrThrow();
            Assert.InRange(proved, certificate.LowerBound, test.Optimum() ?? decimal.MaxValue);
        }
    }

    [Fact]
    public void A_bound_one_above_a_huge_optimum_does_not_verify()
    {
        var test = new RuledCase([0, 1], 1)
        {
            Table =
            [
                [Huge + 3, Huge + 4],
                [Huge + 4, Huge + 4],
            ],
        };
        var certificate = new RuleCertificate([0, 0], unit: 0.0001m, scale: 1, lowerBound: (2 * Huge) + 8);
        Assert.Equal((2 * Huge) + 7, RuleBound.Verify(test.ToInstance(), certificate).OrThrow());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(123_456_789_012_345)]
    public void A_huge_cost_on_a_long_input_does_as_well_as_a_forbidden_change(long spread)
    {
        var random = new PCG(1, 5);
        int[] colors = [.. Enumerable.Range(0, 150).Select(item => item < 6 ? item : (int)random.Next(6))];
        WeightedResult Solved(decimal? never)
        {
            decimal? Cost(int from, int to) => from == to + 3 ? never + (to * spread) : 1 + (((from * 7) + to) % 5);
            var rules = Rules.None.WithCosts(ChangeCosts.ByPair(6, Cost).OrThrow());
            return Solver.Solve(Instance.FromColors(colors, 5).OrThrow().WithRules(rules).OrThrow()).OrThrow().Weighted;
        }

        var forbidden = Solved(never: null);
        var dear = Solved(Huge);
        Assert.True(forbidden.IsOptimal);
        Assert.Equal((forbidden.Cost, forbidden.Cost), (dear.Cost, dear.LowerBound));
    }

    [Fact]
    public void A_conflict_is_impossible_and_none_of_it_can_be_left_out()
    {
        var named = new HashSet<RuleKind>();
        for (var seed = 0; seed < 6000; seed++)
        {
            var test = seed % 2 == 0 ? RuledCase.Random(seed / 2) : Case("zero", seed / 2);
            if (test.Optimum() is not null)
            {
                continue;
            }

            var instance = test.ToInstance();
            var error = Assert.IsType<SortingError.Impossible>(Solver.Solve(instance).Error());
            Assert.True(error.IsConflictMinimal);
            Assert.Contains(error.Rule, error.Conflict);
            Assert.Equal(instance.AssumesColorOrder, error.Message.Contains("PassSameColor", StringComparison.Ordinal));
            Assert.Null(Only(test, error.Conflict).Optimum());
            Assert.All(error.Conflict, rule => Assert.NotNull(Only(test, error.Conflict.Remove(rule)).Optimum()));
            named.UnionWith(error.Conflict);
        }

        RuleKind[] ofLanes = [RuleKind.Lanes, RuleKind.LaneDepth, RuleKind.SettledLanes];
        Assert.Equal(Enum.GetValues<RuleKind>().Except(ofLanes), named.Order());
    }

    [Fact]
    public void A_conflict_that_is_not_settled_names_all_that_may_be_involved()
    {
        // The frozen first item cannot follow the start color. But there is no schedule without those two either, since
        // nothing may follow color 6 or 7, and that takes a search to see.
        var costs = ChangeCosts.ByPair(9, (from, to) => from is 6 or 7 || (from, to) is (8, 0) ? null : 1).OrThrow();
        var rules = new Rules
        {
            StartColor = 8,
            Frozen = 1,
            Costs = costs,
        };
        var colors = Enumerable.Range(0, 24).Select(item => item % 8);
        var instance = Instance.FromColors(colors, 24).OrThrow().WithRules(rules).OrThrow();

        var hasty = Assert.IsType<SortingError.Impossible>(Solver.Solve(instance, new() { Effort = 0 }).Error());
        Assert.Equal<RuleKind>([RuleKind.Frozen, RuleKind.StartColor, RuleKind.ForbiddenChange], hasty.Conflict);
        Assert.Contains("may be involved", hasty.Message, StringComparison.Ordinal);

        var settled = Assert.IsType<SortingError.Impossible>(Solver.Solve(instance).Error());
        Assert.Equal((RuleKind.ForbiddenChange, true), (Assert.Single(settled.Conflict), settled.IsConflictMinimal));
    }

    [Fact]
    public void Every_feature_can_be_blamed_or_is_known_to_be_blameless()
    {
        var known = Limits.All.Aggregate(Limits.Blameless, (all, limit) => all | limit.Feature);
        Assert.All(Enum.GetValues<Features>(), feature => Assert.True(known.HasFlag(feature), $"{feature}"));
    }

    [Fact]
    public void With_passing_the_bound_and_the_exact_pass_hold_for_every_order()
    {
        var gains = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new PCG(3, (ulong)seed);
            var drawn = RuledCase.Random(seed, mostItems: 7);
            var test = drawn with { ItemDelays = [.. drawn.Colors.Select(_ => random.Next(3) == 0 ? 0 : (int?)null)] };
            var inOrder = test.ToInstance();
            var instance = inOrder.WithRules(inOrder.Rules.WithPassSameColor(true)).OrThrow();
            var feasible = Orders(test.Colors.Length).Where(order => test.CostOf(order) is not null).ToList();
            var optimum = feasible.Min(test.CostOf);
            gains += optimum == test.Optimum() ? 0 : 1;
            if (!RuleBound.Compute(instance, new() { Effort = 1 }).TryGet(out var certificate, out _))
            {
                Assert.Null(optimum);
                continue;
            }

            var proved = RuleBound.Verify(instance, certificate).OrThrow();
            Assert.InRange(proved, certificate.LowerBound, optimum ?? decimal.MaxValue);
            if (feasible is [var any, ..])
            {
                var settings = SolveOptions.Default.SettingsFor(instance, default);
                var known = Schedule.Replay(instance, any).OrThrow();
                Assert.Equal(
                    optimum,
                    new SortingBuffer.Variants.ExactPass(instance).Optimum(known, settings).WeightedCost
                );
            }
        }

        Assert.NotEqual(0, gains);
    }

    [Fact]
    public void Passing_is_set_by_key_and_comes_back_from_json()
    {
        KeyedInstance<int, int> Day(bool mayPass) =>
            KeyedInstance
                .Create(
                    [0, 2, 1],
                    item => item % 2,
                    2,
                    rules => rules.WithItemDelay(item => item == 2 ? 0 : null).WithPassSameColor(mayPass)
                )
                .OrThrow();

        var instance = Day(mayPass: true).Instance;
        Assert.Equal((true, false), (instance.Rules.PassSameColor, instance.AssumesColorOrder));
        Assert.Equal(instance, JsonSerializer.Deserialize<Instance>(JsonSerializer.Serialize(instance)));
        Assert.Contains("PassSameColor", $"{Day(mayPass: false).Solve().OrThrow()}", StringComparison.Ordinal);
    }

    private static IEnumerable<int[]> Orders(int count) =>
        count == 0
            ?
            [
                [],
            ]
            : from order in Orders(count - 1)
            from place in Enumerable.Range(0, count)
            select (int[])[.. order[..place], count - 1, .. order[place..]];

    private static RuledCase Only(RuledCase test, IReadOnlyList<RuleKind> rules) =>
        new(test.Colors, test.K)
        {
            MaxDelay = rules.Contains(RuleKind.MaxDelay) ? test.MaxDelay : null,
            ItemDelays = rules.Contains(RuleKind.ItemDelays) ? test.ItemDelays : null,
            RunLimit = rules.Contains(RuleKind.RunLimit) ? test.RunLimit : null,
            Start = rules.Contains(RuleKind.StartColor) ? test.Start : null,
            Frozen = rules.Contains(RuleKind.Frozen) ? test.Frozen : 0,
            Table = rules.Contains(RuleKind.ForbiddenChange) ? test.Table : null,
        };

    private static RuledCase Case(string shape, int seed)
    {
        var random = new PCG(4, (ulong)seed);
        decimal Small() => random.Next(10);
        decimal Long() => random.Next64(1_000_000_000_000_000_000);
        decimal? Cost(int from, int to) =>
            (shape, random.Next(3)) switch
            {
                ("never", 0) => 100 * Huge,
                ("near", _) => Huge + Small(),
                ("arbitrary", _) or ("lossy", 0) => Long(),
                ("tiers", 0) => 100 * Huge,
                ("tiers", 1) => 1e9m + Small(),
                ("thirds", _) => decimal.Round(Small() / (3 + (4 * random.Next(2))), 16),
                ("zero", 0) when from != to => null,
                ("zero", _) => 0,
                _ => Small(),
            };

        var test = RuledCase.Random(seed);
        var colors = Enumerable.Range(0, test.Colors.Max() + 2);
        return test with
        {
            Table = [.. colors.Select(from => colors.Select(to => Cost(from, to)).ToArray())],
            ByColor = false,
        };
    }
}
