using System.Text.Json;
using SortingBuffer.OrTools;

namespace SortingBuffer.Tests.Solving;

/// <summary>What surrounds the search, under lanes and under rules on several servers.</summary>
public class LaneLibraryTests
{
    private static readonly SolveOptions ByPlantRule = new() { Algorithm = Algorithm.PlantRule };
    private static readonly Instance Day = Inputs.Of("ABCABCBACABCACB", 1).WithLanes(2, 2).OrThrow();

    [Fact]
    public void The_plant_rule_stores_behind_a_color_and_takes_the_longest_block()
    {
        var schedule = Solver.Solve(Inputs.Of("ABBC", 1).WithLanes(2, 2).OrThrow(), ByPlantRule).OrThrow().Schedule;
        Assert.Equal([1, 2, 0, 3], schedule.Order.ToArray());
        Assert.Equal([1, 1, 0, 1], schedule.Lanes.ToArray());
    }

    [Fact]
    public void The_plant_rule_keeps_every_rule_and_a_state_can_follow_it()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var instance = RandomLanes(seed, mostItems: 30);
            if (!Solver.Solve(instance, ByPlantRule).TryGet(out var solution, out var error))
            {
                Assert.True(error is SortingError.NoScheduleFound or SortingError.Impossible);
                Assert.True(instance.Rules is not { RunLimit: null, Costs: null });
                continue;
            }

            var schedule = solution.Schedule;
            var laneOf = schedule.Order.Zip(schedule.Lanes).ToDictionary();
            var state = LaneState.Start(instance).OrThrow();
            foreach (var item in schedule.Order)
            {
                while (state.NextItem <= item)
                {
                    state = state.Store(laneOf[state.NextItem.Value]).OrThrow();
                }

                state = state.Take(laneOf[item]).OrThrow();
            }

            Assert.Equal(schedule, state.ToSchedule().OrThrow());
            Assert.Equal((schedule.Cost, schedule.WeightedCost), (state.Cost, state.WeightedCost));
            var byColor = schedule.Order.GroupBy(item => instance.Colors[item]);
            Assert.True(instance.Rules.PassSameColor || byColor.All(items => items.SequenceEqual(items.Order())));
        }
    }

    [Fact]
    public void A_memoized_search_over_states_agrees_with_the_solver()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = RandomLanes(seed, mostItems: 6);
            instance = instance.WithRules(instance.Rules.WithPassSameColor(true)).OrThrow();
            var solved = Solver.Solve(instance).Switch<Solution, decimal?>(found => found.Weighted.Cost, _ => null);
            Assert.Equal(Best(LaneState.Start(instance).OrThrow(), []), solved);
        }
    }

    [Fact]
    public void States_are_equal_whatever_the_way_and_refuse_bad_steps()
    {
        var one = LaneState.Start(Day).OrThrow().Store(0).OrThrow();
        var other = LaneState.Start(Day).OrThrow().Store(1).OrThrow();
        Assert.NotEqual(one, other);
        Assert.Single(new HashSet<LaneState> { one.Take(0).OrThrow(), other.Take(1).OrThrow() });
        Assert.Equal("There is no lane 2: the lanes are 0 to 1.", one.Store(2).Error().Message);
        var overfull = one.Store(0).OrThrow().Store(0).Error();
        Assert.Equal(new SortingError.BrokenRule(RuleKind.LaneDepth, 0, 2, 2), overfull);
        Assert.Equal(new SortingError.Unfinished(0, 15), one.ToSchedule().Error());
    }

    [Fact]
    public void Shapes_share_results_only_where_one_fits_in_another()
    {
        (int Lanes, int Depth)[] shapes = [(3, 2), (1, 6), (2, 2), (2, 3)];
        var points = TradeOffs.ByLanes(Day, shapes).OrThrow();
        var alone = shapes
            .Select(shape => Day.WithLanes(shape.Lanes, shape.Depth).OrThrow())
            .Append(Inputs.Of("ABCABCBACABCACB", 6));
        Assert.Equal(alone, points.Select(point => point.Instance));
        Assert.All(points, point => Assert.Equal(Solver.Solve(point.Instance).OrThrow().Cost, point.Solution.Cost));

        var hurried = TradeOffs.ByLanes(Day, shapes, null, new(canceled: true)).OrThrow();
        Assert.All(points.Concat(hurried), point => ComesBack(point.Solution));
    }

    [Fact]
    public void Delays_warm_starts_merges_and_huge_costs_keep_the_routing()
    {
        var costs = ChangeCosts.ByColor([1, 2, 1_000_000_000_000]).OrThrow();
        var inLanes = Day.WithRules(Day.Rules.WithCosts(costs)).OrThrow();
        var twoStarts = Day.WithRules(
                new()
                {
                    StartColors = [1, 2],
                    Costs = costs,
                    RunLimit = 3,
                }
            )
            .OrThrow();
        foreach (var (instance, servers) in new[] { (inLanes, 1), (inLanes, 2), (twoStarts, 2) })
        {
            var options = new SolveOptions { Servers = servers };
            var solution = Solver.Solve(instance, options).OrThrow();
            ComesBack(solution);
            Assert.Equal(solution, SolutionMerge.BestOf(instance, solution, solution).OrThrow());

            var warm = options.WithWarmStart(solution.Schedule.Order);
            var points = TradeOffs.ByMaxDelay(instance, [0, 2, 99], warm).OrThrow();
            Assert.All(points, point => ComesBack(point.Solution));
            Assert.Equal(solution.Weighted.Cost, points[^1].Solution.Weighted.Cost);

            var comparison = ScheduleComparison.Of(instance, [], options).WithOrder("own", solution.Schedule.Order);
            Assert.Equal(solution.Weighted.Cost, comparison.Entries[0].Result.Cost);
        }
    }

    [Fact]
    public void Each_server_may_have_its_own_start_key()
    {
        var day = KeyedInstance.Create("abab", key => key, 1, rules => rules.WithStartKeys("bxa")).OrThrow();
        Assert.Equal("abx", string.Concat(day.Keys));
        Assert.Equal([1, 2, 0], day.Instance.Rules.StartColors);
        Assert.Equal(0, day.Solve(new() { Servers = 3 }).OrThrow().Weighted.Cost);
        Assert.Contains("3 start colors", day.Solve().Error().Message);
        Assert.True(RuleBound.Compute(day.Instance).IsLeft);
    }

    [Theory]
    [InlineData(Algorithm.Auto, 1)]
    [InlineData(Algorithm.Auto, 2)]
    [InlineData(Algorithm.PlantRule, 1)]
    public void No_items_cost_nothing(Algorithm algorithm, int servers)
    {
        var empty = Inputs.Of("", 1).WithLanes(2, 2).OrThrow();
        var solution = Solver.Solve(empty, new() { Algorithm = algorithm, Servers = servers }).OrThrow();
        Assert.Equal((0, true, servers), (solution.Cost, solution.IsOptimal, solution.Schedule.ServerCount));
        ComesBack(solution);
    }

    [Fact]
    public void Refusals_name_the_lanes()
    {
        string[] messages =
        [
            Solver.Solve(Inputs.Of("", 2), ByPlantRule).Error().Message,
            Solver.Solve(Day, new() { Algorithm = Algorithm.Fifo }).Error().Message,
            Solver.Solve(Day, new() { Algorithm = Algorithm.Textbook }).Error().Message,
            TradeOffs.ByBufferSize(Day, [4]).Error().Message,
            TradeOffs.ByLanes(Day, []).Error().Message,
            PolicyTrace.Of(Day, Algorithm.Fifo).Error().Message,
            RuleBound.Compute(Day).Error().Message,
            RunBound.Compute(Day).Error().Message,
            RentBound.Compute(Day).Error().Message,
            IntervalLp.Round(Day).Error().Message,
            LaneState.Start(Inputs.Of("A", 2)).Error().Message,
            Reorder.ByRules("ab", key => key, 3, rules => rules.WithLanes(2, 2)).Error().Message,
            Assert.Throws<SortingException>(() => BufferState.Start(Day)).Message,
            Assert
                .ThrowsAny<ArgumentException>(() => "ab".ReorderByRules(key => key, 4, r => r.WithLanes(2, 2)))
                .Message,
        ];
        Assert.All(messages, message => Assert.Contains("lanes", message, StringComparison.OrdinalIgnoreCase));
        Assert.Contains("one server", Solver.Solve(Day, ByPlantRule.WithServers(2)).Error().Message);
        Assert.Empty(Schedule.Faults(Day, Enumerable.Range(0, Day.ItemCount)));
    }

    private static Instance RandomLanes(int seed, int mostItems)
    {
        var random = new Random(seed);
        var lanes = random.Next(1, 4);
        var instance = RuledCase.Random(seed, mostItems).ToInstance().WithLanes(lanes, random.Next(1, 4)).OrThrow();
        var settled = instance.Colors.Select(_ => random.Next(4) == 0 ? random.Next(lanes) : (int?)null);
        return instance.WithRules(instance.Rules.WithItemLanes(settled).WithPassSameColor(seed % 3 == 0)).OrThrow();
    }

    private static decimal? Best(LaneState state, Dictionary<LaneState, decimal?> memo)
    {
        if (!memo.TryGetValue(state, out var best))
        {
            var steps = state.StoreChoices.Select(state.Store).Concat(state.TakeChoices.Select(state.Take));
            best = state.IsFinished ? state.WeightedCost : steps.Min(step => Best(step.OrThrow(), memo));
            memo[state] = best;
        }

        return best;
    }

    private static void ComesBack(Solution solution)
    {
        var copy = JsonSerializer.Deserialize<Solution>(JsonSerializer.Serialize(solution));
        Assert.Equal((solution, solution.Schedule.Instance), (copy, copy.Schedule.Instance));
    }
}
