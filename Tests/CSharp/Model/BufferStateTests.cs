namespace SortingBuffer.Tests.Model;

public class BufferStateTests
{
    [Fact]
    public void Any_walk_through_the_choices_replays_at_the_cost_that_it_counted()
    {
        for (var seed = 0; seed < 1280; seed++)
        {
            var given = RuledCase.Random(seed, mostItems: 20);
            var state = BufferState.Start(given.ToInstance());
            while (state.Choices is [_, ..] choices)
            {
                Assert.All(Enumerable.Range(-1, 7), color =>
                    Assert.Equal(choices.Contains(color), state.Serve(color).IsRight)
                );
                state = state.Serve(choices[SplitMix.Below(choices.Length, seed, state.Position)]).OrThrow();
            }

            var counted = state.IsFinished ? (state.Cost, state.WeightedCost) : default;
            Assert.Equal(
                counted,
                state.ToSchedule().Switch(schedule => (schedule.Cost, given.CostOf(schedule.Order).Value), _ => default)
            );
        }
    }

    [Fact]
    public void States_are_equal_whatever_the_way_there_but_not_at_another_cost()
    {
        static BufferState After(params int[] colors) =>
            colors.Aggregate(BufferState.Start(Inputs.Of("ABCAB", 5)), (state, color) => state.Serve(color).OrThrow());

        Assert.Single(new HashSet<BufferState> { After(0, 1, 2), After(1, 0, 2) });
        Assert.NotEqual(After(0, 0, 1, 2), After(0, 1, 0, 2));
        Assert.NotEqual(After(0, 1), After(1, 0));
    }

    [Fact]
    public void A_step_that_would_make_a_rush_item_late_names_it()
    {
        var instance = Inputs.Of("AAB", 3).WithRules(new() { ItemDelays = [null, 0, null] }).OrThrow();
        var late = Assert.IsType<SortingError.BrokenRule>(BufferState.Start(instance).Serve(1).Error());
        Assert.Equal((RuleKind.MaxDelay, 1), (late.Rule, late.Item));
    }

    [Fact]
    public void A_policy_that_chooses_wrongly_or_meets_a_dead_end_gets_an_error()
    {
        var start = BufferState.Start(Inputs.Of("BAAA", 4).WithRules(new() { RunLimit = 2 }).OrThrow());
        Assert.Equal(new SortingError.NotWaiting(0, 5), start.Follow(_ => 5).Error());
        Assert.Equal(new SortingError.Unfinished(3, 4), start.Follow(state => state.Choices[0]).Error());
    }

    [Fact]
    public void A_policys_trace_ends_in_its_schedule()
    {
        for (var seed = 0; seed < 256; seed++)
        {
            var instance = RuledCase.Random(seed, mostItems: 30).ToInstance();
            Assert.All(Algorithms.Policies.Add(Algorithm.CostAware), policy =>
            {
                var last = PolicyTrace.Of(instance, policy, seed).OrThrow().LastOrDefault()?.After
                    ?? BufferState.Start(instance);
                var solved = Solver.Solve(instance, new() { Algorithm = policy, Seed = seed });
                Assert.Equal(
                    solved.Switch(solution => solution.Schedule, _ => null),
                    last.ToSchedule().Switch(schedule => schedule, _ => null)
                );
            });
        }

        Assert.IsType<SortingError.InvalidArgument>(PolicyTrace.Of(Inputs.Of("AB", 2), Algorithm.Auto).Error());
    }
}
