using System.Globalization;
using System.Text.RegularExpressions;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>How a time is written. Times of different forms cannot be compared.</summary>
internal enum TimeForm
{
    Number,
    Clock,
    Local,
    Zoned,
}

/// <summary>A moment in a log, in seconds from a zero that depends on its form.</summary>
internal readonly partial record struct LogTime(decimal Seconds, TimeForm Form)
{
    /// <summary>Over 300 years. Seconds since 1970 stay below it, and milliseconds do not.</summary>
    public const decimal MostSeconds = 10_000_000_000;

    private const string Year = "(?<year>[0-9]{4})";
    private const string Month = @"(?<name>\p{L}{3,})\.?";
    private const string Weekday = @"([\p{L}-]{2,}\.?,? )?";
    private const string Day = "(?<day>[0-9][0-9]?)";
    private const string BeforeTime = @"(:|,? (\p{L}{1,4}\.? ){0,2})";
    private const string Time = "(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?)(\\s?(?<half>[AaPp][Mm]))?";
    private const string Zone = "( ?(?<zone>Z|UTC|GMT)| ?(?<zone>[+-][0-9]{2}(:?[0-9]{2})?)( [A-Z]{3,5})?)?";

    /// <summary>Whether it was a date alone, which stands for its midnight.</summary>
    public bool IsBareDate { get; init; }

    /// <summary>A number, not yet scaled by its unit; a time of day or with a unit; a date; or else null.</summary>
    public static LogTime? Parse(string text)
    {
        if (ParseNumber(text) is { } number)
        {
            return new(number, TimeForm.Number);
        }

        return Durations.Seconds(text) is { } seconds ? new(seconds, TimeForm.Clock) : ParseDate(text);
    }

    /// <summary>Null unless the year comes first or the month has its name. It may stand in brackets.</summary>
    public static LogTime? ParseDate(string text)
    {
        var bare = text is ['[', .. var inner, ']'] ? inner : text;
        Regex[] patterns = [YearFirst(), DayFirst(), MonthFirst(), TimeLast()];
        if (patterns.Select(pattern => pattern.Match(bare)).FirstOrDefault(match => match.Success) is not { } found)
        {
            return null;
        }

        var parts = found.Groups;
        var zone = parts["zone"];
        var offset = zone.Value is "" or "UTC" or "GMT" ? "Z" : zone.Value;
        var time = parts["time"].Success ? parts["time"].Value.Replace(',', '.') : "0:00";
        var month = parts["name"].Success ? $"{MonthNames.NumberOf(parts["name"].Value)}" : parts["month"].Value;
        var standard = $"{parts["year"]}-{month}-{parts["day"]} {time}{parts["half"]} {offset}";
        if (month.Length == 0 || !DateTimeOffset.TryParse(standard, CultureInfo.InvariantCulture, out var moment))
        {
            return null;
        }

        var form = zone.Success ? TimeForm.Zoned : TimeForm.Local;
        return new((decimal)moment.UtcTicks / TimeSpan.TicksPerSecond, form) { IsBareDate = !parts["time"].Success };
    }

    /// <summary>With a decimal point, or with a comma that cannot be one between thousands.</summary>
    public static decimal? ParseNumber(string text)
    {
        // Any unit can scale a number of this size without an overflow.
        const decimal Most = 1e22m;
        var isNumber = decimal.TryParse(
            text.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        );
        return isNumber && !Thousands().IsMatch(text) && Math.Abs(number) <= Most ? number : null;
    }

    /// <summary>The unit in which the number, counted from 1970, is a moment from 2001 to 2096; or null.</summary>
    public static TimeUnit? EpochUnitOf(decimal number) =>
        number switch
        {
            >= 1e9m and < 4e9m => TimeUnit.Seconds,
            >= 1e12m and < 4e12m => TimeUnit.Milliseconds,
            >= 1e15m and < 4e15m => TimeUnit.Microseconds,
            >= 1e18m and < 4e18m => TimeUnit.Nanoseconds,
            _ => null,
        };

    /// <summary>
    /// Whether these are a spreadsheet's dates that have lost their format: days since 1900, whose long fractions all
    /// come to whole seconds.
    /// </summary>
    public static bool AreSerialDays(List<LogTime> times)
    {
        static bool IsDay(LogTime time)
        {
            var seconds = time.Seconds * TimeSpan.SecondsPerDay;
            return time.Seconds is > 30_000 and < 60_000 && Math.Abs(seconds - Math.Round(seconds)) < 0.05m;
        }

        return times.TrueForAll(IsDay) && times.Exists(time => Math.Round(time.Seconds, 5) != time.Seconds);
    }

    /// <summary>Why a text is no time.</summary>
    public static string FaultOf(string text)
    {
        if (YearLast().IsMatch(text))
        {
            return "is ambiguous, as day and month may stand in either order";
        }

        if (Thousands().IsMatch(text))
        {
            return "is ambiguous, as the comma may be a decimal mark or stand between thousands";
        }

        return "is no time";
    }

    [GeneratedRegex($"^{Year}[-/.年](?<month>[0-9][0-9]?)[-/.月]{Day}日?(([T_ ]+| - |(?<=日)){Time}{Zone})?$")]
    private static partial Regex YearFirst();

    // As in 02/Mar/2026:09:00:00 +0100, Mon, 02 Mar 2026 09:00:00 GMT and 2 de marzo de 2026 a las 9:00.
    [GeneratedRegex($"^{Weekday}{Day}([.]|er)?[-/ ](de )?{Month}[-/ ](de )?{Year}{BeforeTime}{Time}{Zone}$")]
    private static partial Regex DayFirst();

    // As in Mon Mar 02 09:00:00.25 2026.
    [GeneratedRegex($"^{Weekday}{Month} +{Day} {Time}{Zone} {Year}$")]
    private static partial Regex MonthFirst();

    // As in March 2, 2026 at 9:00 AM.
    [GeneratedRegex($"^{Weekday}{Month} {Day},? {Year}{BeforeTime}{Time}{Zone}$")]
    private static partial Regex TimeLast();

    [GeneratedRegex("^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}")]
    private static partial Regex YearLast();

    [GeneratedRegex("^-?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();
}
