namespace SortingBuffer.Tests.Cli;

/// <summary>sweep, compare and explain under rules.</summary>
public sealed class SideBySideTests : IDisposable
{
    private readonly Tool tool = new Tool().With("costs.csv", "color,cost\nA,1.5\nB,4\nC,0.25\n");

    public void Dispose() => tool.Dispose();

    [Fact]
    public void Sweep_varies_the_delay()
    {
        var results = tool.Run("sweep --sequence RBGYRBGYRB -k 4 --max-delay 0,3 --json --report @page.html")
            .Json.GetProperty("results");
        Assert.Equal(
            [(0, 10), (3, 6)],
            results
                .EnumerateArray()
                .Select(row => (row.GetProperty("maxDelay").GetInt32(), row.GetProperty("cost").GetInt32()))
        );
        Assert.Contains(
            "A maximum delay of 3 needs 6 runs, against 10",
            File.ReadAllText(tool["page.html"]),
            StringComparison.Ordinal
        );
        tool.Run("sweep --sequence AB -k 1,2 --max-delay 0,3").AssertRefused("not to both");

        // With no delay the order stays, and two servers need four loads for it.
        var onServers = tool.Run("sweep --sequence ABCABC -k 6 --max-delay 0,5 --servers 2 --json").Json;
        var costs = onServers.GetProperty("results").EnumerateArray().Select(row => row.GetProperty("cost").GetInt32());
        Assert.Equal([4, 3], costs);
    }

    [Fact]
    public void Sweep_goes_on_past_a_size_without_a_schedule_and_fails_only_if_all_lack_one()
    {
        var results = tool.Run("sweep --sequence AAAB -k 1..2 --run-limit 2 --json --report @page.html")
            .Json.GetProperty("results");
        Assert.True(results[0].GetProperty("impossible").GetBoolean());
        Assert.Equal(3, results[1].GetProperty("cost").GetInt32());
        Assert.Contains(
            "No schedule keeps the rules with a buffer of 1",
            File.ReadAllText(tool["page.html"]),
            StringComparison.Ordinal
        );
        Assert.Equal(1, tool.Run("sweep --sequence AAAA -k 1..2 --run-limit 2").Exit);
    }

    [Fact]
    public void Compare_ranks_by_weighted_cost_and_lists_a_policy_that_found_no_way()
    {
        var json = tool.Run("compare --sequence ABCABC -k 6 --costs @costs.csv --json").Json;
        Assert.Equal(
            (11.5m, 5.75m),
            (json.GetProperty("inputCost").GetDecimal(), json.GetProperty("lowerBound").GetDecimal())
        );
        Assert.Contains(json.GetProperty("results").EnumerateArray(), row =>
            row.GetProperty("algorithm").GetString() == "cost-aware"
        );
        Assert.Contains(
            "fifo: The policy found no way",
            tool.Run("compare --sequence BAAA -k 4 --run-limit 2").Error,
            StringComparison.Ordinal
        );
        tool.Run("compare --sequence AB -k 2 --frozen 1 --epsilon 0.1").AssertRefused("lp-rounding", "--frozen");
    }

    [Fact]
    public void Explain_gives_each_runs_cost_and_why_it_begins_and_ends()
    {
        var run = tool.Run(
            "explain --sequence CBAAAAAC -k 4 --algorithm most-frequent --frozen 1 --max-delay 2 --costs @costs.csv"
        );
        Assert.Matches(@"C +1 +0.25 +item 1 is frozen +none waits", run.Output);
        Assert.Matches(@"A +2 +1.5 +has the most items, 3 +early", run.Output);
        Assert.Matches(@"B +1 +4 +item 2 is due", run.Output);
        Assert.Equal(1, tool.Run("explain --sequence AAAA -k 2 --run-limit 2").Exit);
    }
}
