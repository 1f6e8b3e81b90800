using System.Xml.Linq;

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
    public void A_worker_with_two_keys_loads_each_once()
    {
        var json = tool.Run($"{Line} --policy in-order --keys-per-worker 2 --json", Log).Json;
        Assert.Equal(2, json.GetProperty("keysPerWorker").GetInt32());
        Assert.Equal("[10,22,24]", json.GetProperty("start").ToString());
        Assert.Equal("[null,null,null]", json.GetProperty("unloads").ToString());
    }

    [Theory]
    [InlineData(1, """["B",null,"A"]""")]
    [InlineData(2, """["A",null,null]""")]
    public void Unloads_are_labels_by_input_position_in_an_unsorted_log(int keys, string unloads)
    {
        var log = $"{Header}200;C;1\n0;A;1\n100;B;1\n";
        var json = tool.Run($"{Line} --policy in-order --keys-per-worker {keys} --json", log).Json;
        Assert.Equal(unloads, json.GetProperty("unloads").ToString());
    }

    [Fact]
    public void A_key_at_its_limit_is_passed_by_others()
    {
        var line = $"{Line.Replace("-k 5", "-k 2")} --policy in-order";
        var log = $"{Header}0;A;1\n1;A;1\n2;A;1\n3;B;1\n";
        Assert.Equal("[10,11,12,23]", Starts(line, log));
        Assert.Equal("[10,11,33,22]", Starts($"{line} --max-items-per-key 1", log));
    }

    [Theory]
    [InlineData("--keys-per-worker", "0")]
    [InlineData("--keys-per-worker", "1.5")]
    [InlineData("--max-items-per-key", "0")]
    [InlineData("--max-items-per-key", "many")]
    public void A_bad_limit_is_refused_by_name(string option, string value) =>
        tool.Run($"{Line} {option} {value}", Log).AssertRefused(option);

    [Fact]
    public void The_summary_names_the_limits_on_keys() =>
        Assert.StartsWith(
            "3 requests, 2 keys, 1 worker, 2 keys per worker, queue size 5, at most 3 items per key",
            tool.Run($"{Line} --keys-per-worker 2 --max-items-per-key 3", Log).Output,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_report_says_as_text_what_a_load_unloads()
    {
        var page = Report("--policy in-order --keys-per-worker 2", $"{Header}0;<b>;1\n50;B;1\n99;<i>;1\n");
        Assert.Contains("<title>loads B</title>", page, StringComparison.Ordinal);
        Assert.Contains("<title>loads &lt;i&gt;, unloads &lt;b&gt;</title>", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_states_all_its_settings()
    {
        tool.With("a&b.csv", "color,cost\nA,4\n");
        var limits = "--workers 3 --keys-per-worker 2 --max-items-per-key 4 --max-wait 90.5";
        var page = Report($"{limits} --policy sticky --costs @a&b.csv", Log);
        var firstTable = page.Split(["<tbody>", "</tbody>"], StringSplitOptions.None)[1];
        var rows = XElement.Parse($"<rows>{firstTable}</rows>").Elements();
        Assert.Equal(
            [
                "workers: 3",
                "keys per worker: 2",
                "queue size: 5",
                "items per key: at most 4",
                "policy: sticky",
                "change time: as in a&b.csv, or else 10 s",
                "maximum wait: 90.5 s",
            ],
            rows.Select(row => string.Join(": ", row.Elements().Select(cell => cell.Value)))
        );
    }

    [Theory]
    [InlineData("0", "0 ms")]
    [InlineData("0.25", "250 ms")]
    [InlineData("47", "40 s")]
    [InlineData("1900", "30 min")]
    [InlineData("40000", "10 h")]
    [InlineData("2000000", "20 days")]
    public void The_time_axis_has_round_ticks_in_a_fitting_unit(string seconds, string lastTick)
    {
        var line = $"{Line.Replace("seconds 10", "seconds 0")} --report @queue.html";
        Assert.Equal(0, tool.Run(line, $"{Header}0;A;{seconds}\n").Exit);
        var ticks = File.ReadAllText(tool["queue.html"]).Split("class=\"axis middle\"");
        Assert.Contains($">{lastTick}</text>", ticks[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_log_has_no_starts() => Assert.Equal("[]", Starts(Line, Header));

    private string Report(string options, string log)
    {
        Assert.Equal(0, tool.Run($"{Line} {options} --report @queue.html", log).Exit);
        return File.ReadAllText(tool["queue.html"]);
    }

    private string Starts(string line, string log) =>
        tool.Run($"{line} --json", log).Json.GetProperty("start").ToString();
}
