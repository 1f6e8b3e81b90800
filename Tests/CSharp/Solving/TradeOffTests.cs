namespace SortingBuffer.Tests.Solving;

public class TradeOffTests
{
    private const string Uneven = "ABBCDACEEBAADCCEDDDAEBDABDAAAA";

    [Fact]
    public void Each_delay_and_each_size_has_its_optimum_or_is_impossible()
    {
        for (var seed = 0; seed < 256; seed++)
        {
            var given = RuledCase.Random(seed);
            var byDelay = TradeOffs.ByMaxDelay(given.ToInstance(), [3, 0, 1, 1]).OrThrow();
            Assert.Equal([0, 1, 3], byDelay.Select(point => point.Instance.Rules.MaxDelay.Value));
            Assert.All(byDelay.Concat(TradeOffs.ByBufferSize(given.ToInstance(), [1, 2, 4]).OrThrow()), point =>
            {
                var optimum = (
                    given with
                    {
                        K = point.Instance.BufferSize,
                        MaxDelay = point.Instance.Rules.MaxDelay,
                    }
                ).Optimum();
                Assert.Equal((optimum, optimum), (point.Solution?.Weighted.Cost, point.Solution?.Weighted.LowerBound));
                Assert.Equal(optimum is null, point.Error is SortingError.Impossible);
            });
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_policys_sweep_has_the_policys_own_schedules_even_when_cancelled(bool cancelled)
    {
        var options = new SolveOptions { Algorithm = Algorithm.MostFrequent };
        var points = Solver.Sweep(Inputs.Of(Uneven, 1), Enumerable.Range(1, 8), options, new(cancelled)).OrThrow();
        Assert.All(points, point =>
            Assert.Equal(Solver.Solve(Inputs.Of(Uneven, point.BufferSize), options).OrThrow(), point.Solution)
        );
        Assert.Equal(13, points[4].Solution.Cost);
    }

    [Fact]
    public void On_a_long_input_a_policy_that_was_never_run_says_so_or_is_run_after_all()
    {
        var instance = Inputs.Of(Inputs.Uniform(100_001, 5, seed: 1), 3);
        var options = new SolveOptions { Algorithm = Algorithm.Fifo };
        Assert.IsType<SortingError.Cancelled>(
            TradeOffs.ByBufferSize(instance, [3], options, new(true)).OrThrow()[0].Error
        );
        Assert.Equal(
            Solver.Solve(instance, options).OrThrow(),
            Solver.Sweep(instance, [2, 3], options, new(true)).OrThrow()[1].Solution
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_warm_start_is_used_at_the_sizes_that_it_fits(bool cancelled)
    {
        var instance = Inputs.Of(Inputs.Uniform(200, 6, seed: 2), 6);
        var best = Solver.Solve(instance).OrThrow();
        var options = new SolveOptions { Effort = 0, WarmStart = best.Schedule.Order };
        Assert.Equal(best.Cost, Solver.Sweep(instance, [3, 6], options, new(cancelled)).OrThrow()[1].Solution.Cost);
        Assert.IsType<SortingError.BufferOverflow>(Solver.Sweep(instance, [2, 3], options).Error());
    }
}
