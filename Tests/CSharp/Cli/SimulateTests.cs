namespace SortingBuffer.Tests.Cli;

public sealed class SimulateTests : IDisposable
{
    private const string Line = "simulate - -k 5 --column key --time at --duration takes --change-seconds 10";
    private const string Header = "at;key;takes\n";
    private const string Log = Header + "100;A;2\n101;B;2\n102;A;2\n";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Fact]
    public void The_figures_are_those_worked_out_on_paper()
    {
        var json = tool.Run($"{Line} --json", Log).Json;
        Assert.Equal("[10,24,12]", json.GetProperty("start").ToString());
        Assert.Equal("[0,0,0]", json.GetProperty("worker").ToString());
        Assert.Equal(2, json.GetProperty("changes").GetInt32());
        Assert.Equal(43 / 3.0, json.GetProperty("meanWait").GetDouble(), 9);
        Assert.Equal(23, json.GetProperty("p95Wait").GetDouble());
        Assert.Equal(32, json.GetProperty("inOrder").GetProperty("maxWait").GetDouble());
    }

    [Fact]
    public void A_full_queue_cannot_see_who_waits_outside() =>
        Assert.Equal("[10,22,34]", Starts(Line.Replace("-k 5", "-k 1"), Log));

    [Fact]
    public void A_cost_table_gives_the_seconds_and_may_forbid_nothing()
    {
        tool.With("costs.csv", "color,cost\nA,4\n").With("banned.csv", "from,to,cost\nA,B,x\n");
        Assert.Equal("[4,18,6]", Starts($"{Line} --costs @costs.csv", Log));
        tool.Run($"{Line} --costs @banned.csv", Log).AssertRefused("from \"A\" to \"B\"");
    }

    [Theory]
    [InlineData("2024-11-15 23:59:59", "2024-11-16 00:00:29.5")]
    [InlineData("2024-11-15T10:00:00Z", "2024-11-15T12:00:30.5+02:00")]
    [InlineData("2024/11/15 10:00 UTC", "2024/11/15 10:00:30,500 UTC")]
    [InlineData("1731689870", "1731689900,5")]
    public void Times_are_read_and_an_unsorted_log_is_sorted(string first, string second)
    {
        var result = tool.Run($"{Line} --json", $"{Header}{second};A;1\n{first};A;1\n");
        Assert.Equal("[30.5,10]", result.Json.GetProperty("start").ToString());
        Assert.Contains("not sorted by time (see line 3)", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("03/04/2024 10:00;A;1", "ambiguous")]
    [InlineData("1,200;A;1", "ambiguous")]
    [InlineData("1731689870000;A;1", "too large")]
    [InlineData("2024-02-30 10:00;A;1", "no time")]
    [InlineData(";A;1", "no time")]
    [InlineData("2024-11-15 10:00;A;1", "cannot be compared")]
    [InlineData("5;A;-1", "no duration")]
    [InlineData("5;A;NaN", "no duration")]
    public void A_bad_cell_is_named_with_its_row(string row, string fault) =>
        tool.Run(Line, $"{Log}{row}\n").AssertRefused("line 5", fault);

    [Fact]
    public void A_spreadsheets_days_are_not_taken_for_seconds()
    {
        tool.Run(Line, $"{Header}46083.3750231481;A;1\n46083.5;B;1\n").AssertRefused("line 2", "count of days");
        Assert.Equal("[10,30]", Starts(Line, $"{Header}46083.123456;A;1\n46113.123456;A;1\n"));
    }

    [Fact]
    public void The_report_draws_both_timelines_and_keeps_labels_as_text()
    {
        Assert.Equal(0, tool.Run($"{Line} --report @queue.html", Log.Replace("B", "<b>")).Exit);
        var page = File.ReadAllText(tool["queue.html"]);
        Assert.Equal(2, page.Split("worker 0").Length - 1);
        Assert.Contains("<title>&lt;b&gt;</title>", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_log_has_no_starts() => Assert.Equal("[]", Starts(Line, Header));

    private string Starts(string line, string log) =>
        tool.Run($"{line} --json", log).Json.GetProperty("start").ToString();
}
