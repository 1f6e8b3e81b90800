using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>What the user has said of a log. It has either a duration or an end time.</summary>
internal sealed record LogColumns(string Time, string? Duration, string? EndTime)
{
    public TimeUnit? TimeUnit { get; init; }

    public TimeUnit? DurationUnit { get; init; }
}

/// <summary>Reads an order list as a log of requests, each with its time and its duration.</summary>
internal static class RequestLog
{
    /// <summary>The requests in the file's order. The earliest arrives at 0.</summary>
    public static ImmutableArray<LoggedRequest<int>> Read(OrderList list, LogColumns asked)
    {
        if (list.Colors.IsEmpty)
        {
            return [];
        }

        var option = asked.Duration is null ? "--end-time" : "--duration";
        var timeColumn = OtherColumn.Find(list, "--time", asked.Time);
        var other = OtherColumn.Find(list, option, asked.Duration ?? asked.EndTime!);
        if (timeColumn.Index == other.Index && timeColumn.Path == other.Path)
        {
            throw new UserError($"--time and {option} name the same column.");
        }

        var times = TimeColumn.Read(timeColumn, asked.TimeUnit, Durations.UnitInHeading(timeColumn.Name));
        var first = times.Min(time => time.Seconds);
        var remote = times.FindIndex(time => time.Seconds - first > LogTime.MostSeconds);
        if (remote >= 0)
        {
            throw timeColumn.Fault(remote, "is centuries after the earliest time. Check both.");
        }

        var durations = asked.Duration is null
            ? UntilEnds(other, timeColumn, times, asked.TimeUnit)
            : DurationColumn.Read(other, asked.DurationUnit, timeColumn, times);
        var rows = Enumerable.Range(0, list.Colors.Length);
        var early = rows.FirstOrDefault(row => row > 0 && times[row].Seconds < times[row - 1].Seconds);
        if (early > 0)
        {
            list.Options.Note(
                $"The log is not sorted by time (see {list.Rows.PlaceOf(early)}), so it is sorted first."
            );
        }

        LoggedRequest<int> RequestOf(int row) =>
            new(list.Colors[row], (double)(times[row].Seconds - first), (double)durations[row]);
        return [.. rows.Select(RequestOf)];
    }

    private static List<decimal> UntilEnds(OtherColumn column, OtherColumn starts, List<LogTime> times, TimeUnit? asked)
    {
        var named = Durations.UnitInHeading(column.Name) ?? Durations.UnitInHeading(starts.Name);
        var ends = TimeColumn.Read(column, asked, named);

        decimal DurationOf(int row) =>
            (ends[row].Seconds - times[row].Seconds) switch
            {
                _ when ends[row].Form != times[row].Form => throw column.Fault(
                    row,
                    $"cannot be compared with {Words.Quote(starts.TextAt(row))}. Write both times in one way."
                ),
                < 0 => throw column.Fault(row, "is before the request arrives. If it is a duration, pass --duration."),
                > LogTime.MostSeconds => throw column.Fault(row, "is centuries after the request arrives. Check both."),
                var seconds => seconds,
            };
        return [.. Enumerable.Range(0, ends.Count).Select(DurationOf)];
    }
}
