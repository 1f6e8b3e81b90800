using System.Text.Json;

namespace SortingBuffer.Tests.Cli;

public sealed class RuleCommandTests : IDisposable
{
    private readonly Tool tool = new Tool().With("costs.csv", "from,A,B,C\nA,0,0,0\nB,x,0,0\nC,0,0,0\n");

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("--max-delay 0", 6, 6)]
    [InlineData("--run-limit 2", 4, 4)]
    [InlineData("--batch-size 2", 4, 2)]
    [InlineData("--start-color b", 1, 2)]
    [InlineData("--start-color Z", 2, 2)]
    [InlineData("--frozen 3", 4, 4)]
    public void Each_option_is_obeyed(string rule, int cost, int runs)
    {
        var result = tool.Run($"solve --sequence ABABAB -k 6 {rule} --json").Json;
        Assert.Equal(cost, result.GetProperty("cost").GetInt32());
        Assert.Equal(cost, result.GetProperty("lowerBound").GetInt32());
        Assert.InRange(result.GetProperty("runs").GetInt32(), runs, Math.Max(runs, cost));
    }

    [Fact]
    public void A_delay_column_overrides_the_common_delay_where_it_is_filled()
    {
        tool.With("day.csv", "color,due\nA,\nB,2\nA,\nA,\nB,\n");
        var result = tool.Run("solve @day.csv -k 3 --max-delay 0 --max-delay-column Due --json").Json;
        Assert.Equal("[0,2,3,1,4]", result.GetProperty("order").GetRawText());
        Assert.Equal(2, result.GetProperty("longestDelay").GetInt32());
        Assert.Equal(3, result.GetProperty("longestRun").GetInt32());
    }

    [Theory]
    [InlineData("due", "-1", "line 3, column 2")]
    [InlineData("due", "1.5", "line 3, column 2")]
    [InlineData("due", "1.000", "line 3, column 2")]
    [InlineData("rush", "1", "no column \"rush\"")]
    [InlineData("3", "1", "no column 3")]
    [InlineData("color", "1", "the color column")]
    public void A_faulty_delay_column_is_refused(string column, string cell, string cause) =>
        tool.Run($"solve - -k 2 --max-delay-column {column}", $"color,due\nA,\nB,{cell}\n").AssertRefused(cause);

    [Theory]
    [InlineData("solve -k 2 --default-cost 1", "--costs too")]
    [InlineData("solve -k 2 --start-color \t", "--start-color is empty")]
    [InlineData("solve -k 2 --frozen 1 --algorithm two-slot", "two-slot cannot keep rules (--frozen)")]
    [InlineData("solve -k 2 --start-color A --algorithm textbook", "textbook cannot keep rules (--start-color)")]
    [InlineData("solve -k 8 --max-delay 1 --algorithm lp-rounding", "lp-rounding cannot keep rules (--max-delay)")]
    [InlineData("check ABAB -k 2 --run-limit 2 --servers 2", "needs the column sortbuf_server")]
    [InlineData("bound -k 2 --batch-size 2 --method interval-lp", "interval-lp cannot keep rules (--batch-size)")]
    [InlineData("solve -k 3 --max-delay 0 --warm-start AABB", "--warm-start: Maximum delay: item 3 of AABB")]
    public void What_cannot_be_obeyed_is_refused(string line, string cause) =>
        tool.Run($"{line} --sequence ABAB").AssertRefused(cause);

    [Theory]
    [InlineData("solve --output @out.csv --report @out.html")]
    [InlineData("bound")]
    public void Impossible_rules_give_the_cause_and_touch_no_file(string command)
    {
        tool.With("day.csv", "Color\nBlue\nRed\nRed\nRed\nRed\nRed\nRed\n").With("out.csv", "old");
        var run = tool.Run($"{command} @day.csv -k 2 --run-limit 2");
        Assert.Equal((1, ""), (run.Exit, run.Output));
        Assert.Matches("\"Red\" comes 6 times in a row, from line 3 to line 8 of day.csv.*--batch-size 2", run.Error);
        Assert.Equal("old", File.ReadAllText(tool["out.csv"]));
        Assert.False(File.Exists(tool["out.html"]));
    }

    [Fact]
    public void A_policy_at_a_dead_end_does_not_claim_that_there_is_no_schedule()
    {
        // Only C, A, B is allowed, and the oldest item is an A.
        tool.With("chain.csv", "from,A,B,C\nA,0,1,x\nB,x,0,x\nC,1,x,0\n");
        const string Line = "solve --sequence ABC -k 3 --costs @chain.csv";
        tool.Run($"{Line} --algorithm fifo").AssertRefused("fifo found no way");
        Assert.Equal("[2,0,1]", tool.Run($"{Line} --json").Json.GetProperty("order").GetRawText());
    }

    [Fact]
    public void An_input_with_a_forbidden_change_has_no_cost()
    {
        var result = tool.Run("solve --sequence BA -k 2 --costs @costs.csv --json").Json;
        Assert.Equal(JsonValueKind.Null, result.GetProperty("inputCost").ValueKind);
        Assert.Equal("[1,0]", result.GetProperty("order").GetRawText());
    }

    [Fact]
    public void There_is_no_gap_to_a_bound_of_zero()
    {
        tool.With("free.csv", "from,A,B\nA,0,0\nB,0,0\nC,5,0\n");
        var run = tool.Run("solve --sequence AB -k 2 --costs @free.csv --start-color C --algorithm fifo --json");
        Assert.Equal(JsonValueKind.Null, run.Json.GetProperty("gap").ValueKind);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(" --max-delay 50", false)]
    public void The_summary_names_the_longest_delay_and_the_option_that_limits_it(string rule, bool hasHint)
    {
        var output = tool.Run($"solve --sequence AB{new string('A', 20)}B -k 2{rule}").Output;
        Assert.Contains("longest delay 20 positions (item 2), longest run 21 items", output, StringComparison.Ordinal);
        Assert.Equal(hasHint, output.Contains("--max-delay", StringComparison.Ordinal));
    }

    [Fact]
    public void Check_lists_every_broken_rule()
    {
        const string Line = "check --sequence ABBB BBBA -k 2 --frozen 1 --max-delay 2 --run-limit 2 --costs @costs.csv";
        var run = tool.Run(Line);
        Assert.Equal(1, run.Exit);
        Assert.Equal(
            """
            Frozen: item 1 of BBBA, which is item 2 of --sequence, takes the place of a frozen item.
            Run limit: item 3 of BBBA makes a run of "B" longer than 2.
            Maximum delay: item 4 of BBBA, which is item 1 of --sequence, is 3 positions late, and may be 2.
            Forbidden change: item 4 of BBBA changes from "B" to "A".

            """.ReplaceLineEndings("\n"),
            run.Output
        );

        var result = JsonDocument.Parse(tool.Run($"{Line} --json").Output).RootElement;
        var broken = result.GetProperty("brokenRules").EnumerateArray();
        Assert.Equal(
            ["frozen 0 1", "run-limit 2 3", "max-delay 3 0", "forbidden-change 3 0"],
            broken.Select(rule =>
                $"{rule.GetProperty("rule")} {rule.GetProperty("position")} {rule.GetProperty("item")}"
            )
        );
        Assert.StartsWith("Frozen:", result.GetProperty("reason").GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(1, 1)]
    public void Colors_alone_are_matched_so_that_a_rush_order_goes_first(int firstDelay, int exit)
    {
        // The second A may not be late, so it is the one that leaves second, and the first A leaves third.
        tool.With("day.csv", $"color,due\nA,{firstDelay}\nA,0\nB,\n").With("new.txt", "B\nA\nA\n");
        Assert.Equal(exit, tool.Run("check @day.csv @new.txt -k 3 --max-delay-column due").Exit);
    }

    [Fact]
    public void A_warm_start_that_needs_an_item_to_pass_its_own_color_is_refused()
    {
        tool.With("day.csv", "color,due\nA,2\nA,0\nB,\n").With("new.txt", "B\nA\nA\n");
        tool.Run("solve @day.csv -k 3 --max-delay-column due --warm-start @new.txt")
            .AssertRefused("pass another of its color", "Maximum delay: line 3");
    }
}
