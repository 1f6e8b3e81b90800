using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads a log's column of moments.</summary>
internal static class TimeColumn
{
    private const string Advice = "Write it like 2024-11-15 16:57:50, or as seconds like 12.5.";

    /// <summary>All are of one form. A number's unit is the one asked for, or named by a heading, or guessed.</summary>
    public static List<LogTime> Read(OtherColumn column, TimeUnit? asked, TimeUnit? named)
    {
        var texts = column.Texts();
        LogTime TimeOf(string text, int row) =>
            LogTime.Parse(text) ?? throw column.Fault(row, $"{LogTime.FaultOf(text)}. {Advice}");
        var times = texts.Select(TimeOf).ToList();
        DecimalMarks.RefuseMixed(column, texts, neighbors: []);
        var odd = times.FindIndex(time => time.Form != times[0].Form);
        if (odd >= 0)
        {
            throw column.Fault(
                odd,
                "cannot be compared with the first time. Write all as seconds, all with a time zone, or all without."
            );
        }

        if (times[0].Form == TimeForm.Number)
        {
            return InSeconds(column, times, asked ?? GuessUnit(column, times, named));
        }

        if (asked is not null)
        {
            throw column.Fault(0, "is no plain number, so --time-unit does not apply. Leave it out.");
        }

        if (times.TrueForAll(time => time.IsBareDate))
        {
            throw column.Fault(0, $"is no time, but only a date, as is all of {column.Title}. {Advice}");
        }

        RefuseMidnightOnClock(column, times);
        return times;
    }

    private static TimeUnit GuessUnit(OtherColumn column, List<LogTime> numbers, TimeUnit? named)
    {
        if (named != TimeUnit.Days && LogTime.AreSerialDays(numbers))
        {
            throw column.Fault(
                0,
                "is ambiguous: it looks like a spreadsheet's count of days. "
                    + "Format the column as dates like 2024-11-15 16:57:50, or pass --time-unit d or --time-unit s."
            );
        }

        var bySize = numbers.Select(number => LogTime.EpochUnitOf(number.Seconds)).Distinct().ToList();
        var unit = named ?? (bySize is [{ } only] ? only : TimeUnit.Seconds);
        if (unit != TimeUnit.Seconds)
        {
            var reason = named is null ? "since 1970, by their size" : "by a heading";
            column.List.Options.Note(
                $"The times in {column.Title} are read as {Durations.NameOf(unit)} {reason}. "
                    + "--time-unit overrules that."
            );
        }

        return unit;
    }

    private static List<LogTime> InSeconds(OtherColumn column, List<LogTime> numbers, TimeUnit unit)
    {
        var times = numbers.ConvertAll(number => number with { Seconds = number.Seconds * Durations.SecondsIn(unit) });
        var large = times.FindIndex(time => Math.Abs(time.Seconds) > LogTime.MostSeconds);
        return large < 0
            ? times
            : throw column.Fault(
                large,
                $"is too large for {Durations.NameOf(unit)}. Write all times in one unit, and pass it as --time-unit."
            );
    }

    /// <summary>A time of day that falls back by over half a day is more likely tomorrow's than out of order.</summary>
    private static void RefuseMidnightOnClock(OtherColumn column, List<LogTime> times)
    {
        bool FallsBack(int row) => times[row - 1].Seconds - times[row].Seconds > TimeSpan.SecondsPerDay / 2;
        var row = Enumerable.Range(1, times.Count - 1).FirstOrDefault(FallsBack);
        if (row > 0 && times[0].Form == TimeForm.Clock)
        {
            throw column.Fault(row, $"is ambiguous, as it may be on the next day. {Advice}");
        }
    }
}
