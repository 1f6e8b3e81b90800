using System.Buffers;
using System.Text.RegularExpressions;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>What a row looks like that is no item.</summary>
internal static partial class RowLooks
{
    // With the junctions of drawn tables, and the apostrophe that keeps "---" from being a formula.
    private static readonly SearchValues<char> StrokeLetters = SearchValues.Create("-=_–—─━═+|:┼╪├┤┬┴┌┐└┘' \t");

    /// <summary>Whether a cell could be part of a ruled line.</summary>
    public static bool IsStroke(string cell) => !cell.AsSpan().ContainsAnyExcept(StrokeLetters);

    /// <summary>A dash or two may well be a label, so a ruled line needs three, or two in several cells.</summary>
    public static bool IsRuled(IEnumerable<string> cells) =>
        cells.All(IsStroke) && (cells.Any(LongStroke().IsMatch) || cells.Count(ShortStroke().IsMatch) > 1);

    /// <summary>Such as "Total" or "(6 rows)".</summary>
    public static bool IsFooter(string cell) => Footer().IsMatch(Palette.Trim(cell));

    /// <summary>Such as "[kg]" or "(mm)".</summary>
    public static bool IsBracketed(string cell) => Palette.Trim(cell) is ['[', .., ']'] or ['(', .., ')'];

    /// <summary>A number, a date or a time, however it is punctuated.</summary>
    public static bool IsNumeric(string cell) => Numeric().IsMatch(cell);

    /// <summary>Words after a hash sign. "#FF0000", "#12" and "# 12" are labels.</summary>
    public static bool IsComment(string firstCell) => Comment().IsMatch(firstCell);

    [GeneratedRegex("[-=_–—─━═]{3}")]
    private static partial Regex LongStroke();

    [GeneratedRegex("[-=_–—─━═]{2}")]
    private static partial Regex ShortStroke();

    [GeneratedRegex(
        @"^[-*=(\[ ]*((grand |sub-?)?totals?\b|(sum|summe|gesamt|count|average)\s*(:|$)|(rows|records)\s*:"
            + @"|[\d,.]+ (rows?|records?|items?|lines?)\b|end of \w|(generated|exported|printed) (on|at|by)\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Footer();

    [GeneratedRegex(@"^\s*[-+]?[.,]?\d[-\d.,:/ ]*$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^\s*#([#!]|\s+[^\d\s]|\s*\d\S*\s+\S|[^\d\s]\S*\s+\S|\w+[:=])")]
    private static partial Regex Comment();
}
