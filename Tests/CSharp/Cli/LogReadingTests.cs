using SortingBuffer.Cli.Files.Workbooks;

namespace SortingBuffer.Tests.Cli;

public sealed class LogReadingTests : IDisposable
{
    private const string Line = "simulate - -k 5 --column key --change-seconds 0 --json";

    private readonly Tool tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("at", "1700000000000", "1700000090000", "")]
    [InlineData("at", "1700000000000000", "1700000090000000", "")]
    [InlineData("at", "1700000000000000000", "1700000090000000000", "")]
    [InlineData("offsetMs", "0", "90000", "")]
    [InlineData("at_ms", "1", "2.5", " --time-unit minutes")]
    [InlineData("at", "[31/Dec/2024:23:59:00 +0000]", "01/Jan/2025:01:00:30 +0100", "")]
    [InlineData("at", "Tue, 31 Dec 2024 23:59:00 GMT", "2025-01-01T00:00:30Z", "")]
    [InlineData("at", "Tue Dec 31 23:58:30.000 2024", "2025-01-01", "")]
    [InlineData("at", "08:00:00", "08:01:30", "")]
    [InlineData("at", "31. Dezember 2024 23:59:00", "1 janv. 2025 à 00:00:30", "")]
    [InlineData("at", "31 de marzo de 2025, 23:59", "1 kwietnia 2025 00:00:30", "")]
    [InlineData("at", "March 2, 2026 at 12:59 PM", "2026年3月2日 13:00:30", "")]
    public void The_second_request_arrives_after_90_seconds(string heading, string first, string second, string more) =>
        Assert.Equal(90, SecondStart($"--time 1 --duration 3{more}", $"{heading};key;t\n{first};A;1\n{second};A;1\n"));

    [Theory]
    [InlineData("latency_ms", "90000", "--duration 3")]
    [InlineData("Durée (min)", "1,5", "--duration 3")]
    [InlineData("min_time", "90", "--duration 3")]
    [InlineData("latency_ms", "90", "--duration 3 --duration-unit s")]
    [InlineData("t", "1m30s", "--duration 3")]
    [InlineData("t", "PT1M30S", "--duration 3")]
    [InlineData("t", "90000 ms", "--duration 3")]
    [InlineData("t", "0:01:30", "--duration 3")]
    [InlineData("t", "1:30", "--duration 3 --duration-unit min")]
    [InlineData("t (mm:ss)", "1:30", "--duration 3")]
    [InlineData("until", "90", "--end-time until")]
    public void The_first_request_takes_90_seconds(string heading, string cell, string options) =>
        Assert.Equal(90, SecondStart($"--time at {options}", $"at;key;{heading}\n0;A;{cell}\n0;A;{cell}\n"));

    [Fact]
    public void A_second_run_says_what_its_delays_count_from()
    {
        const string Solve = "solve - -k 2 --max-delay 1 --add-columns delay --output -";
        const string Note = "sortbuf_delay is from an earlier run";
        var first = tool.Run(Solve, "id,color\n1,A\n2,B\n3,A\n");
        Assert.DoesNotContain(Note, first.Error, StringComparison.Ordinal);
        Assert.Contains(Note, tool.Run(Solve, first.Output).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Dotted_paths_reach_into_one_object()
    {
        const string Row = """{"key": "A", "http": {"at": 0, "took": {"ms": 2500}}}""";
        Assert.Equal(2.5, SecondStart("--time http.at --duration http.took.ms", $"{Row}\n{Row}\n"));
    }

    [Theory]
    [InlineData("0;A;700000000\n1;A;900000000", "--duration t", "--duration-unit")]
    [InlineData("1700000000;A;1700000004\n1700000002;A;1700000009", "--duration t", "not durations")]
    [InlineData("0;A;2,5\n1;A;3.400", "--duration t", "3.400")]
    [InlineData("0,5;A;200\n1;A;3.400", "--duration t", "3.400")]
    [InlineData("2025-01-01;A;1\n2025-01-02;A;1", "--duration t", "only a date")]
    [InlineData("23:59:00;A;1\n00:01:00;A;1", "--duration t", "next day")]
    [InlineData("0;A;1\n5;A;1", "--end-time t", "before the request")]
    [InlineData("0;A;1s\n5;A;1s", "--duration t --duration-unit ms", "does not apply")]
    [InlineData("0;A;1\n5;A;1", "--duration t --end-time t", "either")]
    public void What_cannot_be_meant_is_refused(string rows, string options, string cause) =>
        tool.Run($"{Line} --time at {options}", $"at;key;t\n{rows}\n").AssertRefused(cause);

    [Theory]
    [InlineData("45123")]
    [InlineData("20241115")]
    public void Dates_are_no_delays(string date) =>
        tool.Run("solve - -k 2 --max-delay-column due", $"color,due\nA,\nB,{date}\n").AssertRefused("like dates");

    [Theory]
    [InlineData("[t]:mm", 1.25, "30:00")]
    [InlineData("[ч]:мм", 2, "48:00")]
    [InlineData("uu:mm", 0, "00:00")]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", 46085 + (0.25 / 86_400), "2026-03-04 00:00:00.25")]
    public void A_workbook_keeps_its_durations_and_milliseconds(string format, double stored, string read) =>
        Assert.Equal(read, new CellFormat(format, countsFrom1904: false).Spell(stored).Text);

    private double SecondStart(string options, string log) =>
        tool.Run($"{Line} {options}", log).Json.GetProperty("start")[1].GetDouble();
}
