namespace SortingBuffer.Tests.Solving;

/// <summary>Comparing results, and putting them together.</summary>
public class ComparisonTests
{
    private const string Letters = "ABBCDACEEBAADCCEDDDAEBDABDAAAA";
    private static readonly Instance Five = Inputs.Of(Letters, 5);

    [Fact]
    public void Each_entry_has_its_own_cost_and_the_best_bound()
    {
        var comparison = ScheduleComparison.Of(Five, AlgorithmCatalog.PoliciesFor(Five).Add(Algorithm.Auto));
        var optimum = Solved(Five, Algorithm.Textbook).Cost;
        var costs = comparison.Entries.Select(entry => entry.Result.Cost).ToList();

        Assert.Equal(costs.Order(), costs);
        Assert.All(comparison.Entries, entry => Assert.Equal(optimum, entry.Result.LowerBound));
        Assert.Equal(13, comparison.Entries.Single(entry => entry.Name == "most-frequent").Result.Cost);
    }

    [Fact]
    public void What_has_no_schedule_comes_last_with_its_error()
    {
        var comparison = ScheduleComparison
            .Of(Five, [Algorithm.TwoSlot, Algorithm.Fifo])
            .WithOrder("backwards", Enumerable.Range(0, Letters.Length).Reverse());

        Assert.Equal(["fifo", "two-slot", "backwards"], comparison.Entries.Select(entry => entry.Name));
        Assert.IsType<SortingError.InvalidArgument>(comparison.Entries[1].Error);
        Assert.IsType<SortingError.BufferOverflow>(comparison.Entries[2].Error);
    }

    [Fact]
    public void A_name_stands_once_and_equal_comparisons_are_equal()
    {
        var fifo = ScheduleComparison.Of(Five, [Algorithm.Fifo]);
        var replaced = fifo.WithOrder("fifo", Enumerable.Range(0, Letters.Length));

        Assert.Equal(Five.InputCost, Assert.Single(replaced.Entries).Schedule.Cost);
        Assert.Equal(fifo, replaced.WithSolution("fifo", Solved(Five, Algorithm.Fifo)));
    }

    [Fact]
    public void An_order_is_compared_on_as_many_servers_as_the_algorithms()
    {
        var comparison = ScheduleComparison
            .Of(Inputs.Of("ABCAB", 1), [], new() { Servers = 2 })
            .WithOrder("as it came", [0, 1, 2, 3, 4]);

        // C must take the place of B, which is needed later than A.
        Assert.Equal(4, Assert.Single(comparison.Entries).Result.Cost);
    }

    [Fact]
    public void The_best_of_two_has_the_lower_cost_and_the_higher_bound()
    {
        var exact = Solved(Five, Algorithm.Textbook);
        var best = SolutionMerge.BestOf(Five, Solved(Five, Algorithm.MostFrequent), exact).OrThrow();
        Assert.Equal((Algorithm.MostFrequent, exact.Weighted), (best.Algorithm, best.Weighted));
    }

    [Theory]
    [InlineData(Letters, 1, 1)] // Its bound is above a cost.
    [InlineData(Letters, 30, 1)] // Its order does not fit.
    [InlineData(Letters, 5, 2)] // It has another server.
    [InlineData("AAAAAAAAAAAAAAAAAAAAAAAAAAAAAA", 5, 1)] // Its order costs more here.
    public void A_solution_of_another_problem_is_refused(string letters, int bufferSize, int servers)
    {
        var foreign = Solver.Solve(Inputs.Of(letters, bufferSize), new() { Servers = servers }).OrThrow();
        var comparison = ScheduleComparison.Of(Five, [Algorithm.Fifo]).WithSolution("foreign", foreign);

        Assert.True(SolutionMerge.BestOf(Five, Solved(Five, Algorithm.Fifo), foreign).IsLeft);
        Assert.NotNull(comparison.Entries[1].Error);
        Assert.Equal(Five.ColorCount, comparison.LowerBound);
    }

    [Fact]
    public void Schedules_go_up_and_bounds_come_down_only_along_looser_settings()
    {
        var four = Inputs.Of(Letters, 4);
        var tight = new TradeOff(four, Solved(four, Algorithm.Fifo), null);
        var middle = new TradeOff(Five, Solved(Five, Algorithm.Textbook), null);
        var loose = new TradeOff(Inputs.Of(Letters, 6), null, null);
        var merged = SolutionMerge.Along([tight, middle, loose]).OrThrow();

        Assert.Equal(middle.Solution.Cost, merged[0].Solution.LowerBound);
        Assert.Equal(middle.Solution.Cost, merged[2].Solution.Cost);
        Assert.True(SolutionMerge.Along([middle, tight]).IsLeft);
        Assert.True(SolutionMerge.Along([tight, loose with { Instance = Inputs.Of("AB", 6) }]).IsLeft);
    }

    private static Solution Solved(Instance instance, Algorithm algorithm) =>
        Solver.Solve(instance, new() { Algorithm = algorithm }).OrThrow();
}
