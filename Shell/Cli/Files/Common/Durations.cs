using System.Globalization;
using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Common;

internal enum TimeUnit
{
    Nanoseconds,
    Microseconds,
    Milliseconds,
    Seconds,
    Minutes,
    Hours,
    Days,
}

/// <summary>Reads lengths of time, in logs and in tables of costs. A bare number is left to the caller.</summary>
internal static partial class Durations
{
    private const string Number = "[0-9]{1,18}(?:[.,][0-9]+)?";

    /// <summary>A plain word is a unit wherever it stands. A brief one may mean something else.</summary>
    private static readonly (TimeUnit Unit, decimal Seconds, string Plain, string Brief)[] Units =
    [
        (TimeUnit.Nanoseconds, 1e-9m, "nanoseconds nanos nanosekunden nanosecondes nsec", "ns nano nanosecond"),
        (
            TimeUnit.Microseconds,
            1e-6m,
            "microseconds micros mikrosekunden microsecondes microsegundos usec usecs µs μs",
            "us microsecond"
        ),
        (
            TimeUnit.Milliseconds,
            1e-3m,
            "milliseconds millis millisekunden millisecondes milliseconden milisegundos milissegundos millisecondi "
                + "millisekunder milisekundy msec msecs millisec мс 毫秒 ミリ秒",
            "ms millisecond"
        ),
        (
            TimeUnit.Seconds,
            1,
            "seconds secs sekunden secondes seconden segundos secondi sekunder sekundy sekund секунды сек 秒",
            "s sec sek seg second sekunde seconde с"
        ),
        (
            TimeUnit.Minutes,
            60,
            "minutes mins minuten minutos minuti minuter minutter minuty minut dakika минуты 分钟 分鐘",
            "min mn minute minuto мин 分 분"
        ),
        (
            TimeUnit.Hours,
            3600,
            "hours hrs stunden heures horas uren timmar godziny часы 小时",
            "h hr std hour stunde uur godz ore heure hora ч"
        ),
        (TimeUnit.Days, 86_400, "days tage jours días dias giorni dagen", "d"),
    ];

    public static decimal SecondsIn(TimeUnit unit) => Units.First(known => known.Unit == unit).Seconds;

    /// <summary>In the plural, such as "minutes".</summary>
    public static string NameOf(TimeUnit unit) => unit.ToString().ToLowerInvariant();

    public static TimeUnit? UnitNamed(string word) => UnitOf(word, mayBeBrief: true);

    /// <summary>The one unit that a heading names, as duration_ms, tookMs and "Dauer (min)" do; or null.</summary>
    public static TimeUnit? UnitInHeading(string heading)
    {
        var words = Word().Matches(heading);

        TimeUnit? UnitAt(Match word)
        {
            var isLast = word == words[^1];
            var isBracketed = heading.AsSpan(word.Index + word.Length) is [')' or ']', ..];
            var isPossessive = heading.AsSpan(0, word.Index) is [.., '\'' or '’'];
            var isSure = word.Value is "ms" or "ns";
            if (EndsWithCount().IsMatch(heading.AsSpan(0, word.Index)))
            {
                return null;
            }

            return UnitOf(word.Value, mayBeBrief: (isLast || isBracketed || isSure) && !isPossessive);
        }

        var named = words.Select(UnitAt).OfType<TimeUnit>().Distinct().ToList();
        return named is [var only] ? only : null;
    }

    /// <summary>The seconds of a text that tells its own unit, in either of the two ways below; or null.</summary>
    public static decimal? Seconds(string text) => WithUnits(text) ?? OnClock(text);

    /// <summary>The seconds of 1.5s, 250 ms, 1h30m or PT5M; or null. "1,500 ms" is ambiguous, and so null.</summary>
    public static decimal? WithUnits(string text)
    {
        var iso = Iso().Match(text);
        var match = Amounts().Match(iso.Success ? iso.Groups["days"].Value + iso.Groups["time"].Value : text);
        if (!match.Success)
        {
            return null;
        }

        var total = 0m;
        TimeUnit? previous = null;
        foreach (var (amount, word) in Enumerable.Zip(match.Groups["amount"].Captures, match.Groups["unit"].Captures))
        {
            var unit = word.Value is "m" or "M" ? TimeUnit.Minutes : UnitOf(word.Value, mayBeBrief: true);
            if (unit is null || unit >= previous || CommaOfThousands().IsMatch(amount.Value))
            {
                return null;
            }

            total += NumberOf(amount.Value) * SecondsIn(unit.Value);
            previous = unit;
        }

        return total;
    }

    /// <summary>The seconds of h:mm, of h:mm:ss with any fraction, or of m:ss with a fraction; or null.</summary>
    public static decimal? OnClock(string text)
    {
        if (!Clock().IsMatch(text))
        {
            return null;
        }

        var inLastUnit = text.Split(':').Select(NumberOf).Aggregate((sum, part) => (sum * 60) + part);
        return IsShortClock(text) ? inLastUnit * 60 : inLastUnit;
    }

    /// <summary>Whether it is like 1:30, which is read as h:mm but might be m:ss.</summary>
    public static bool IsShortClock(string text) => text is [.., ':', _, _] && text.Count(':') == 1;

    private static decimal NumberOf(string text) => decimal.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static TimeUnit? UnitOf(string word, bool mayBeBrief)
    {
        var spaced = $" {word.ToLowerInvariant()} ";
        bool IsIn(string words) => $" {words} ".Contains(spaced, StringComparison.Ordinal);
        var index = Array.FindIndex(Units, known => IsIn(known.Plain) || (mayBeBrief && IsIn(known.Brief)));
        return index < 0 ? null : Units[index].Unit;
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|[\p{Lo}\p{Lm}]+")]
    private static partial Regex Word();

    // "Over 30 days" names a period, and no unit.
    [GeneratedRegex(@"\b[0-9]{1,3} $")]
    private static partial Regex EndsWithCount();

    [GeneratedRegex($@"^(?:(?<amount>{Number})\s*(?<unit>\p{{L}}+)\.?\s*)+$")]
    private static partial Regex Amounts();

    [GeneratedRegex($"^P(?<days>{Number}D)?(?:T(?<time>(?:{Number}[HMS])+))?$")]
    private static partial Regex Iso();

    [GeneratedRegex("^[0-9]{1,9}(:[0-5][0-9]){1,2}([.,][0-9]+)?$")]
    private static partial Regex Clock();

    [GeneratedRegex("^[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex CommaOfThousands();
}
