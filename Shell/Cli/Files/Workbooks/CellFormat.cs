using System.Globalization;
using System.Text.RegularExpressions;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Spells a number by what its format says that it is, and alike in every locale.</summary>
internal sealed partial class CellFormat
{
    private const int DaysFrom1900To1904 = 1462;
    private const int DaysIn1900 = 366;

    /// <summary>Spreadsheets count a 29 February 1900, which never was.</summary>
    private const int FalseLeapDay = 60;

    private const int FirstDay = -657_000;
    private const int LastDay = 2_958_465;

    private readonly string code;
    private readonly bool countsFrom1904;

    /// <summary>The code's letters for dates and times; empty if it is that of a plain number.</summary>
    private readonly string calendar;

    public CellFormat(string code, bool countsFrom1904)
    {
        this.code = code;
        this.countsFrom1904 = countsFrom1904;
        var bare = Decoration().Replace(code, "").Split(';')[0].ToLowerInvariant();
        var english = ForeignHours().Replace(bare, hours => new string('h', hours.Length));
        calendar = CalendarFirst().IsMatch(english) ? english : "";
    }

    private bool IsElapsed => calendar.Contains('[', StringComparison.Ordinal);

    private bool IsClock => calendar.AsSpan().ContainsAny("hs") && !calendar.AsSpan().ContainsAny("yd");

    /// <summary>A code of the same kind as a format that a workbook names only by its number.</summary>
    public static string BuiltIn(int id) =>
        id switch
        {
            18 or 20 or 32 => "h:mm",
            19 or 21 or 33 or 45 or 47 => "h:mm:ss",
            46 => "[h]:mm:ss",
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 50 and <= 58) => "yyyy-mm-dd",
            _ => "",
        };

    /// <summary>A spreadsheet shows 15 digits. Those beyond are binary noise, as in 0.1 + 0.2.</summary>
    public static Cell AsShown(Cell cell)
    {
        if (cell.Kind != CellKind.Number)
        {
            return cell;
        }

        var number = double.Parse(cell.Text, CultureInfo.InvariantCulture);
        return double.IsInteger(number) ? cell : new(number.ToString("G15", CultureInfo.InvariantCulture), cell.Kind);
    }

    public Cell Spell(double number)
    {
        if (calendar.Length > 0 && number is > FirstDay and < LastDay + 1)
        {
            // A clock's format may hide a real date, but nobody means one in 1900.
            var isTime = IsElapsed || (IsClock && number < DaysIn1900) || number is > 0 and < 1;
            return new(isTime ? Time(number) : Date(DayOf(number)));
        }

        // A format such as 0000 is how a sheet shows an id with leading zeros.
        var padsWithZeros = code is ['0', '0', ..] && !code.AsSpan().ContainsAnyExcept('0');
        return padsWithZeros && double.IsInteger(number)
            ? new(number.ToString(code, CultureInfo.InvariantCulture))
            : new(number.ToString(CultureInfo.InvariantCulture), CellKind.Number);
    }

    /// <summary>The strict format stores dates, times and durations as ISO 8601 text.</summary>
    public Cell SpellIso(string text)
    {
        if (text.StartsWith('P'))
        {
            return new(Time(System.Xml.XmlConvert.ToTimeSpan(text).TotalDays));
        }

        const DateTimeStyles AsWritten = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        var date = DateTime.Parse(text.TrimStart('T'), CultureInfo.InvariantCulture, AsWritten);
        return date.Year <= 1900 && (IsElapsed || IsClock || date.Year == 1)
            ? new(Time(date.ToOADate()))
            : new(Date(date));
    }

    private static string Date(DateTime date)
    {
        var format = date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF";
        return date.ToString(format, CultureInfo.InvariantCulture);
    }

    private DateTime DayOf(double number)
    {
        if (countsFrom1904)
        {
            return DateTime.FromOADate(Math.Min(number + DaysFrom1900To1904, LastDay));
        }

        return DateTime.FromOADate(number is >= 0 and < FalseLeapDay ? number + 1 : number);
    }

    /// <summary>Hours and minutes, with the seconds if the format shows them or they are not zero.</summary>
    private string Time(double days)
    {
        var span = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(days) * TimeSpan.MillisecondsPerDay));
        var sign = days < 0 ? "-" : "";
        var hourDigits = calendar.Contains("hh", StringComparison.Ordinal) ? "00" : "0";
        var hours = Math.Floor(span.TotalHours).ToString(hourDigits, CultureInfo.InvariantCulture);
        var hasSeconds = span.Seconds > 0 || span.Milliseconds > 0 || calendar.Contains('s', StringComparison.Ordinal);
        var rest = span.ToString(hasSeconds ? @"mm\:ss\.FFF" : "mm", CultureInfo.InvariantCulture);
        return $"{sign}{hours}:{rest.TrimEnd('.')}";
    }

    [GeneratedRegex(
        """
            "[^"]*" | [\\_*]. | general | am/pm     # text, an escaped or padding letter, or a fixed word
            | \[ (?!(\p{L})\1*\]) [^\]]* \]       # a color, a condition or a locale, but no elapsed time
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase,
        cultureName: ""
    )]
    private static partial Regex Decoration();

    // Other languages have other letters for hours, as in [u]:mm and tt:mm. Their place gives them away.
    [GeneratedRegex(@"(?<=\[)[\p{L}-[hms]]+(?=\])|(?<!\p{L})[\p{L}-[hmsdy]]{1,2}(?=:m)")]
    private static partial Regex ForeignHours();

    // In "0.0 m" the letter is a unit, and in "ss.0" the digit is a part of the time.
    [GeneratedRegex("^[^0#?@]*[ymdhs]")]
    private static partial Regex CalendarFirst();
}
