using System.Text.Json;

namespace SortingBuffer.Tests.Cli;

public sealed class LaneCommandTests : IDisposable
{
    private const string TwoByTwo = "--lanes 2 --lane-depth 2";

    private readonly Tool tool = new Tool().With("day.csv", "id,color,lane\n1,A,1\n2,B,1\n3,A,1\n4,B,\n");

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("--lanes 1 --lane-depth 4", 4)]
    [InlineData(TwoByTwo, 2)]
    [InlineData($"{TwoByTwo} -k 4 --pass-same-color", 2)]
    [InlineData($"{TwoByTwo} --lane-column lane", 3)]
    [InlineData($"{TwoByTwo} --batch-size 1", 4)]
    [InlineData($"{TwoByTwo} --servers 2 --start-color B --start-color A", 0)]
    public void A_plan_passes_check_and_serves_as_a_warm_start(string buffer, int cost)
    {
        var day = $"--column color {buffer} --json @day.csv";
        var solved = tool.Run($"solve {day} --output @plan.csv --add-columns lane,server").Json;
        var judged = tool.Run($"check {day} @plan.csv").Json;
        Assert.Equal([cost, cost], new[] { solved, judged }.Select(result => Number(result, "cost")));
        Assert.Equal(4, Number(solved, "lanes") * Number(solved, "laneDepth"));
        Assert.Equal(solved.GetProperty("lane").GetRawText(), judged.GetProperty("lane").GetRawText());
        Assert.Equal(cost, Number(tool.Run($"bound {day}").Json, "lowerBound"));
        Assert.Equal(cost, Number(tool.Run($"solve {day} --warm-start @plan.csv --effort 0").Json, "cost"));
    }

    [Theory]
    [InlineData("2,B,1 1,A,1 3,A,2 4,B,2", "lanes", "is not at the front of lane 1")]
    [InlineData("4,B,2 1,A,1 2,B,1 3,A,1", "lane-depth", "has to enter lane 1")]
    [InlineData("1,A,2 2,B,1 3,A,1 4,B,1", "lane-column", "is in lane 2, but --lane-column gives lane 1")]
    public void Check_drives_the_lanes_that_it_is_given(string rows, string rule, string words)
    {
        tool.With("in.csv", "id,color,sortbuf_lane\n1,A,1\n2,B,\n3,A,\n4,B,\n");
        tool.With("plan.csv", $"id,color,sortbuf_lane\n{rows.Replace(' ', '\n')}\n");
        var line = $"check @in.csv @plan.csv --column color {TwoByTwo} --lane-column sortbuf_lane";
        var breach = Assert.Single(Printed($"{line} --json").GetProperty("brokenRules").EnumerateArray());
        Assert.Equal(rule, breach.GetProperty("rule").GetString());
        Assert.Contains(words, tool.Run(line).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("BCA", true)]
    [InlineData("CBA", false)]
    public void Check_searches_for_lanes_that_it_is_not_given(string order, bool fits) =>
        Assert.Equal(
            fits,
            Printed($"check --sequence ABC {order} {TwoByTwo} --json").GetProperty("feasible").GetBoolean()
        );

    [Fact]
    public void Check_does_not_blame_equal_rows_that_may_have_passed_each_other() =>
        tool.Run($"check --sequence ABCA CBAA {TwoByTwo} --pass-same-color").AssertRefused("equal rows");

    [Theory]
    [InlineData("0")]
    [InlineData("3")]
    [InlineData("1.5")]
    [InlineData("left")]
    public void A_cell_that_is_no_lane_is_refused(string cell) =>
        tool.Run($"solve - {TwoByTwo} --lane-column lane", $"color,lane\nA,\nB,{cell}\n")
            .AssertRefused("line 3, column 2", "from 1 to 2");

    [Theory]
    [InlineData("solve --lanes 2", "--lanes needs --lane-depth")]
    [InlineData("solve -k 2 --lane-depth 2", "--lane-depth needs --lanes")]
    [InlineData("solve -k 2 --lane-column 2", "--lane-column needs --lanes")]
    [InlineData($"solve -k 5 {TwoByTwo}", "is 4, but -k is 5")]
    [InlineData("solve -k 2 --output - --add-columns lane", "--add-columns lane needs --lanes")]
    [InlineData($"solve {TwoByTwo} --algorithm textbook", "(--lanes)")]
    [InlineData($"solve {TwoByTwo} --algorithm lp-rounding", "(--lanes)")]
    [InlineData($"bound {TwoByTwo} --method run-lp", "run-lp is for free slots")]
    [InlineData($"explain {TwoByTwo}", "cannot take --lanes")]
    [InlineData("sweep --shapes 2x", "--shapes must be")]
    [InlineData("sweep --shapes 2x2 -k 4", "Leave out -k")]
    [InlineData("sweep --shapes 2x2 --max-delay 1,2", "varies one thing")]
    [InlineData("solve -k 2 --start-color A --start-color B", "2 times for 1 server")]
    public void What_cannot_be_obeyed_is_refused(string line, string cause) =>
        tool.Run($"{line} --sequence ABAB").AssertRefused(cause);

    [Fact]
    public void Settled_lanes_that_leave_no_schedule_are_named()
    {
        var run = tool.Run($"solve - {TwoByTwo} --lane-column lane --run-limit 1", "color,lane\nA,1\nA,1\nB,1\n");
        Assert.Contains("No schedule", run.Error, StringComparison.Ordinal);
        Assert.Contains("--lane-column", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--shapes 1x4,2x2", new[] { 4, 2, 2 })]
    [InlineData("--lanes 1 --lane-depth 4", new[] { 4, 2 })]
    [InlineData($"{TwoByTwo} --max-delay 0,1", new[] { 4, 2 })]
    public void A_sweep_has_a_row_for_each_setting(string settings, int[] costs)
    {
        var rows = tool.Run($"sweep --sequence ABAB {settings} --report @page.html --json").Json.GetProperty("results");
        Assert.Equal(costs, rows.EnumerateArray().Select(row => Number(row, "cost")));
    }

    [Fact]
    public void The_plant_rule_is_the_baseline_also_in_a_report()
    {
        var run = tool.Run($"compare --sequence ABAB {TwoByTwo} --report @page.html");
        Assert.Contains("plant-rule", run.Output, StringComparison.Ordinal);
        Assert.Contains("2 lanes of 2", File.ReadAllText(tool["page.html"]), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_server_pays_for_the_change_from_its_own_start_color()
    {
        tool.With("costs.csv", "from,A,B\nA,0,50\nB,50,0\nY,1,20\nZ,20,3\n");
        var line = "solve --sequence ABAB -k 1 --servers 2 --costs @costs.csv --start-color Z --start-color Y --json";
        var result = tool.Run(line).Json;
        Assert.Equal((4, 4), (Number(result, "cost"), Number(result, "inputCost")));
        Assert.Equal("[1,0,1,0]", result.GetProperty("server").GetRawText());
    }

    [Fact]
    public void Check_charges_the_servers_that_it_is_given()
    {
        tool.With("plan.csv", "color,sortbuf_server\nA,1\nB,1\nA,2\nB,2\n");
        var result = tool.Run("check --sequence ABAB @plan.csv -k 1 --servers 2 --batch-size 2 --json").Json;
        Assert.Equal((4, 2), (Number(result, "cost"), Number(result, "inputCost")));
    }

    private static int Number(JsonElement result, string name) => result.GetProperty(name).GetInt32();

    /// <summary>The JSON of a command, whatever its exit code.</summary>
    private JsonElement Printed(string line) => JsonSerializer.Deserialize<JsonElement>(tool.Run(line).Output);
}
