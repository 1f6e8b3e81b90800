using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads a log's column of durations, and doubts those that cannot be what they are taken for.</summary>
internal static class DurationColumn
{
    private const string EndAdvice = "If the requests end then, pass it as --end-time in place of --duration.";

    /// <summary>Each row's seconds.</summary>
    public static List<decimal> Read(OtherColumn column, TimeUnit? asked, OtherColumn timeColumn, List<LogTime> times)
    {
        var texts = column.Texts();
        var named = column.Name.Contains("m:ss", StringComparison.OrdinalIgnoreCase)
            ? UnitOfClock(column.Name)
            : Durations.UnitInHeading(column.Name);
        var unit = asked ?? named;
        var seconds = texts.Select((text, row) => SecondsOf(text, unit) ?? throw Unreadable(column, row)).ToList();
        DecimalMarks.RefuseMixed(column, texts, neighbors: timeColumn.Texts());
        var hasNumbers = Array.Exists(texts, text => LogTime.ParseNumber(text) is not null);
        var shortClock = Array.Find(texts, Durations.IsShortClock);
        if (asked is not null && !hasNumbers && shortClock is null)
        {
            throw column.Fault(0, "tells its own unit, as all do, so --duration-unit does not apply. Leave it out.");
        }

        if (asked is null)
        {
            DoubtTimes(column, seconds, times);
            if (hasNumbers)
            {
                DoubtUnit(column, named, seconds, times);
            }

            if (shortClock is not null)
            {
                var form = unit <= TimeUnit.Minutes ? "minutes and seconds" : "hours and minutes";
                column.List.Options.Note(
                    $"{Words.Quote(shortClock)} in {column.Title} is read as {form}. "
                        + "--duration-unit h or min says which comes first."
                );
            }
        }

        var large = seconds.FindIndex(duration => duration > LogTime.MostSeconds);
        return large < 0
            ? seconds
            : throw column.Fault(large, $"is no duration, as it lasts centuries. Check the unit of {column.Title}.");
    }

    /// <summary>A heading such as "Wait (mm:ss)" shows how its cells are written.</summary>
    private static TimeUnit? UnitOfClock(string heading) =>
        heading.Contains("h:m", StringComparison.OrdinalIgnoreCase) ? null : TimeUnit.Minutes;

    private static decimal? SecondsOf(string text, TimeUnit? unit)
    {
        if (LogTime.ParseNumber(text) is { } number)
        {
            return number >= 0 ? number * Durations.SecondsIn(unit ?? TimeUnit.Seconds) : null;
        }

        var isMinutesFirst = Durations.IsShortClock(text) && unit <= TimeUnit.Minutes;
        return isMinutesFirst ? Durations.OnClock(text) / 60 : Durations.Seconds(text);
    }

    private static UserError Unreadable(OtherColumn column, int row) =>
        column.Fault(
            row,
            LogTime.ParseDate(column.TextAt(row)) is null
                ? "is no duration. Write it from 0 up, like 12.5, 250ms or 0:01:30, with no thousands mark."
                : $"is no duration: {column.Title} holds times. {EndAdvice}"
        );

    /// <summary>End times follow their arrivals closely, which durations have no reason to do.</summary>
    private static void DoubtTimes(OtherColumn column, List<decimal> seconds, List<LogTime> times)
    {
        var excess = Enumerable.Zip(seconds, times, (duration, time) => duration - time.Seconds).ToList();
        var latest = times.Max(time => time.Seconds);
        if (excess.Min() < 0 || Median(excess) >= latest)
        {
            return;
        }

        var doubt = $"The values in {column.Title} look like times and not durations. {EndAdvice}";
        var isCertain = times[0].Form == TimeForm.Clock ? latest > 10 * excess.Max() : latest > 1e8m;
        if (isCertain)
        {
            throw new UserError($"{column.List.Name}: {doubt}");
        }

        const int FewestForPattern = 4;
        if (seconds.Count >= FewestForPattern)
        {
            column.List.Options.Note(doubt);
        }
    }

    private static void DoubtUnit(OtherColumn column, TimeUnit? named, List<decimal> seconds, List<LogTime> times)
    {
        const decimal Months = 100 * TimeSpan.SecondsPerDay;
        var usual = Median(seconds);
        var reading = $"The numbers in {column.Title} are read as {Durations.NameOf(named ?? TimeUnit.Seconds)}";
        if (usual > Months)
        {
            throw new UserError(
                $"{column.List.Name}: {reading}, and so most requests would take months or years. "
                    + "Pass their unit, as in --duration-unit ns, or pass --end-time if they are times."
            );
        }

        var span = times.Max(time => time.Seconds) - times.Min(time => time.Seconds);
        var dwarfsGaps = span > 0 && usual > 100 * span / times.Count;
        if (named is not (null or TimeUnit.Seconds))
        {
            column.List.Options.Note($"{reading}, by its heading. --duration-unit overrules that.");
        }
        else if (named is null && (dwarfsGaps || usual > TimeSpan.SecondsPerDay))
        {
            column.List.Options.Note($"{reading}, which makes them very long. Pass --duration-unit to say their unit.");
        }
    }

    private static decimal Median(List<decimal> values) => values.Order().ElementAt(values.Count / 2);
}
