using System.Globalization;
using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>How a time is written. Times of different forms cannot be compared.</summary>
internal enum TimeForm
{
    Seconds,
    Local,
    Zoned,
}

/// <summary>A moment in a log, in seconds from a zero that depends on its form.</summary>
internal readonly partial record struct LogTime(decimal Seconds, TimeForm Form)
{
    /// <summary>Over 300 years. Seconds since 1970 stay below it, and milliseconds do not.</summary>
    public const decimal MostSeconds = 10_000_000_000;

    /// <summary>Null unless it is seconds, or a date with the year first and a time of day.</summary>
    public static LogTime? Parse(string text)
    {
        if (ParseSeconds(text) is { } seconds)
        {
            return new(seconds, TimeForm.Seconds);
        }

        var match = YearFirst().Match(text);
        var zone = match.Groups["zone"];
        var offset = zone.Value is "" or "UTC" or "GMT" ? "Z" : zone.Value;
        var standard = $"{match.Groups["date"]} {match.Groups["time"].Value.Replace(',', '.')}{offset}";
        if (!match.Success || !DateTimeOffset.TryParse(standard, CultureInfo.InvariantCulture, out var moment))
        {
            return null;
        }

        return new((decimal)moment.UtcTicks / TimeSpan.TicksPerSecond, zone.Success ? TimeForm.Zoned : TimeForm.Local);
    }

    /// <summary>With a decimal point, or with a comma that cannot be one between thousands.</summary>
    public static decimal? ParseSeconds(string text)
    {
        var isNumber = decimal.TryParse(
            text.Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var seconds
        );
        return isNumber && !Thousands().IsMatch(text) && Math.Abs(seconds) <= MostSeconds ? seconds : null;
    }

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

        return text.Length > 10 && text.All(char.IsAsciiDigit) ? "is too large for seconds" : "is no time";
    }

    [GeneratedRegex(
        @"^(?<date>[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2})[T ]+(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?)"
            + @" ?(?<zone>Z|UTC|GMT|[+-][0-9]{2}(:?[0-9]{2})?)?$"
    )]
    private static partial Regex YearFirst();

    [GeneratedRegex("^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2,4}")]
    private static partial Regex YearLast();

    [GeneratedRegex("^-?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();
}
