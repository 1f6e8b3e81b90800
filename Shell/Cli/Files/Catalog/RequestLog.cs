using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads an order list as a log of requests, each with its time and its duration.</summary>
internal static class RequestLog
{
    /// <summary>The requests in the file's order. The earliest arrives at 0.</summary>
    public static ImmutableArray<LoggedRequest<int>> Read(OrderList list, string timeName, string durationName)
    {
        if (list.Colors.IsEmpty)
        {
            return [];
        }

        var timeColumn = OtherColumn.Find(list, "--time", timeName);
        var durationColumn = OtherColumn.Find(list, "--duration", durationName);
        if (timeColumn == durationColumn)
        {
            throw new UserError("--time and --duration name the same column.");
        }

        var rows = Enumerable.Range(0, list.Colors.Length);
        var times = rows.Select(row => TimeOf(new(list, row, timeColumn))).ToList();
        var first = times.Min(time => time.Seconds);
        var odd = times.FindIndex(time => time.Form != times[0].Form);
        if (odd >= 0)
        {
            throw new LogCell(list, odd, timeColumn).Fault(
                "cannot be compared with the first time. Write all as seconds, all with a time zone, or all without."
            );
        }

        if (LogTime.AreSerialDays(times))
        {
            throw new LogCell(list, 0, timeColumn).Fault(
                "is ambiguous: it looks like a spreadsheet's count of days. "
                    + "Format the column as dates like 2024-11-15 16:57:50, or count seconds from the first request."
            );
        }

        var remote = times.FindIndex(time => time.Seconds - first > LogTime.MostSeconds);
        if (remote >= 0)
        {
            throw new LogCell(list, remote, timeColumn).Fault("is centuries after the earliest time. Check both.");
        }

        var early = rows.FirstOrDefault(row => row > 0 && times[row].Seconds < times[row - 1].Seconds);
        if (early > 0)
        {
            list.Options.Note(
                $"The log is not sorted by time (see {list.Rows.PlaceOf(early)}), so it is sorted first."
            );
        }

        LoggedRequest<int> RequestOf(int row) =>
            new(list.Colors[row], (double)(times[row].Seconds - first), DurationOf(new(list, row, durationColumn)));
        return [.. rows.Select(RequestOf)];
    }

    private static LogTime TimeOf(LogCell cell) =>
        LogTime.Parse(cell.Text)
        ?? throw cell.Fault(
            $"{LogTime.FaultOf(cell.Text)}. Write it like 2024-11-15 16:57:50, or as seconds like 12.5."
        );

    private static double DurationOf(LogCell cell) =>
        LogTime.ParseSeconds(cell.Text) is { } seconds and >= 0
            ? (double)seconds
            : throw cell.Fault("is no duration. Write seconds from 0 up, like 12.5, with no unit or thousands mark.");

    private sealed class LogCell(OrderList list, int row, int column)
    {
        public string Text { get; } = Palette.Trim(new TableRow(Place: "", list.Rows.CellsOf(row)).TextAt(column));

        public UserError Fault(string what) =>
            new($"{list.Name}, {list.Rows.PlaceOf(row)}, column {column + 1}: {Words.Quote(Text)} {what}");
    }
}
