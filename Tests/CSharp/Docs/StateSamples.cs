namespace SortingBuffer.Tests.Docs;

public class StateSamples
{
    [Fact]
    public void Steps()
    {
        var instance = Instance.Create("ABACABA", bufferSize: 3).OrThrow();
        var start = BufferState.Start(instance); // Waiting: 0, 1, 2; Choices: 0, 1
        var one = start.Serve(0).OrThrow(); // position 1, cost 1, waiting [1, 2, 3]
        var run = start.ServeRun(0).OrThrow(); // position 3, cost 1, waiting [1, 3, 5]
        var refused = start.Serve(2); // SortingError.NotWaiting

        Assert.Equal([0, 1, 2], start.Waiting.ToArray());
        Assert.Equal([0, 1], start.Choices.ToArray());
        Assert.Equal("position 1, cost 1, waiting [1, 2, 3]", one.ToString());
        Assert.Equal("position 3, cost 1, waiting [1, 3, 5]", run.ToString());
        Assert.Equal(new SortingError.NotWaiting(0, 2), refused.Error());
        Assert.Equal(new SortingError.Unfinished(3, 7), run.ToSchedule().Error());
    }

    [Fact]
    public void A_policy_of_ones_own()
    {
        var instance = Instance.Create("ABCADBAECBDAABECCDBAEDCABBEACD", bufferSize: 5).OrThrow();
        var mine = BufferState.Start(instance).Follow(state => state.Choices.MaxBy(state.CountOf)).OrThrow();
        var comparison = ScheduleComparison
            .Of(instance, [Algorithm.Auto, Algorithm.Fifo])
            .WithOrder("mine", mine.Order);

        Assert.Equal(Solver.Solve(instance, new() { Algorithm = Algorithm.MostFrequent }).OrThrow().Schedule, mine);
        Assert.Equal(3, comparison.Entries.Length);
        Assert.InRange(comparison.LowerBound, 6, mine.Cost);
    }

    [Fact]
    public void The_memoized_search_finds_the_optimum_under_every_mix_of_rules()
    {
        for (var seed = 0; seed < 1280; seed++)
        {
            var given = RuledCase.Random(seed);
            Assert.Equal(given.Optimum(), Optimum(given.ToInstance()));
        }
    }

    private static decimal? Optimum(Instance instance)
    {
        var memo = new Dictionary<BufferState, decimal?>();
        return Best(BufferState.Start(instance));

        decimal? Best(BufferState state)
        {
            if (!memo.TryGetValue(state, out var best))
            {
                var onward = state.Choices.Select(color => Best(state.Serve(color).OrThrow()));
                best = state.IsFinished ? state.WeightedCost : onward.Min();
                memo[state] = best;
            }

            return best;
        }
    }
}
