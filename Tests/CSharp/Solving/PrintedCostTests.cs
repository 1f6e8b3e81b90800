namespace SortingBuffer.Tests.Solving;

/// <summary>Whatever prints a cost prints the one that was minimized.</summary>
public class PrintedCostTests
{
    private const string Best = "weighted cost 12.5, optimal";

    // Five runs, where the two colors prove only two.
    private static readonly Reordered<char> Result = Reorder
        .ByRules("ABABABABABAB", key => key, bufferSize: 2, rules => rules.WithKeyCost(_ => 2.5m))
        .OrThrow();

    private static Instance Instance => Result.Instance;

    [Fact]
    public void An_optimal_result_prints_no_gap_though_its_runs_have_one()
    {
        Assert.Equal((5, 2, false), (Result.Cost, Result.LowerBound, Result.IsOptimal));
        Assert.Equal(Best, $"{Result}");
        Assert.Equal(Best, $"{Result.Solution}");
        Assert.Equal("cost 12.5, optimal", $"{Result.Weighted}");
    }

    [Fact]
    public void A_schedule_prints_what_the_rules_charge() =>
        Assert.Equal(
            "weighted cost 30: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]",
            $"{Schedule.Replay(Instance, Enumerable.Range(0, 12)).OrThrow()}"
        );

    [Fact]
    public void A_point_prints_its_solution()
    {
        var point = TradeOffs.ByBufferSize(Instance, [2]).OrThrow()[0];
        Assert.Equal($"TradeOff {{ Instance = {Instance}, Solution = {Best}, Error =  }}", $"{point}");
        Assert.Equal(
            $"SweepPoint {{ BufferSize = 2, Solution = {Best} }}",
            $"{Solver.Sweep(Instance, [2]).OrThrow()[0]}"
        );
    }

    [Fact]
    public void An_entry_prints_the_shared_bound_and_not_its_own()
    {
        var byPolicy = Solver.Solve(Instance, new() { Algorithm = Algorithm.Fifo }).OrThrow();
        var comparison = ScheduleComparison
            .Of(Instance, [Algorithm.Auto])
            .WithSolution("policy", byPolicy)
            .WithFailure("late", new SortingError.Cancelled());

        string[] lines =
        [
            "auto: cost 12.5, optimal",
            "policy: cost 12.5, optimal",
            $"late: {new SortingError.Cancelled()}",
        ];
        Assert.False(byPolicy.Weighted.IsOptimal);
        Assert.Equal(lines, comparison.Entries.Select(entry => $"{entry}"));
        Assert.Equal(string.Join('\n', lines), $"{comparison}");
    }

    [Fact]
    public void An_entry_says_when_its_claim_assumes_color_order()
    {
        var comparison = ScheduleComparison.Of(Instance.WithLanes(2, 1).OrThrow(), [Algorithm.Auto]);
        Assert.Equal(
            $"auto: cost 12.5, optimal, {SortingError.Impossible.ColorOrderCaveat}",
            $"{comparison.Entries[0]}"
        );
    }

    [Fact]
    public void A_state_prints_what_has_been_charged()
    {
        var inLanes = LaneState.Start(Instance.WithLanes(2, 1).OrThrow()).OrThrow();
        var choice = PolicyTrace.Of(Instance, Algorithm.Fifo).OrThrow().First();
        Assert.Equal("position 1, cost 2.5, waiting [1, 2]", $"{BufferState.Start(Instance).Serve(0).OrThrow()}");
        Assert.Equal("position 1, cost 2.5, lanes [[], []]", $"{inLanes.Store(0).OrThrow().Take(0).OrThrow()}");
        Assert.Contains("After = position 2, cost 2.5,", $"{choice}", StringComparison.Ordinal);
    }

    [Fact]
    public void Under_every_mix_of_rules_an_optimum_prints_as_one()
    {
        var cases = Enumerable.Range(0, 300).Select(seed => RuledCase.Random(seed));
        Assert.All(cases.Where(given => given.Optimum() is not null), given =>
        {
            var solution = Solver.Solve(given.ToInstance()).OrThrow();
            var cost = FormattableString.Invariant($"cost {given.Optimum():0.############}");
            Assert.Contains($"{cost}, optimal", $"{solution}", StringComparison.Ordinal);
            Assert.Contains($"{cost}: [", $"{solution.Schedule}", StringComparison.Ordinal);
        });
    }
}
