using System.Globalization;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads each item's own maximum delay from a column of the order list.</summary>
internal static class DelayColumn
{
    /// <summary>A delay for each item, which is null where the cell is blank.</summary>
    public static int?[] Read(OrderList list, string asked)
    {
        if (list.Colors.IsEmpty)
        {
            return [];
        }

        var column = OtherColumn.Find(list, "--max-delay-column", asked);
        int?[] delays = [.. Enumerable.Range(0, list.Colors.Length).Select(row => DelayOf(column, row))];
        DoubtDates(column, delays);
        return delays;
    }

    private static int? DelayOf(OtherColumn column, int row)
    {
        var text = column.TextAt(row);
        if (text.Length == 0)
        {
            return null;
        }

        return OtherColumn.WholeNumber(text)
            ?? throw column.Fault(
                row,
                "is no maximum delay. "
                    + "Write a whole number of positions from 0 up, in digits alone, or leave the cell blank."
            );
    }

    /// <summary>A delay beyond the list's length limits nothing, so one that is like a date was meant as one.</summary>
    private static void DoubtDates(OtherColumn column, int?[] delays)
    {
        bool IsDate(int? delay) => delay >= delays.Length && LooksLikeDate(delay.Value);
        var first = Array.FindIndex(delays, IsDate);
        if (first < 0)
        {
            return;
        }

        var doubt = column.Fault(
            first,
            $"limits nothing, and {column.Title} looks like dates. "
                + "--max-delay-column takes the number of positions that an item may be late, or a blank."
        );
        if (Array.TrueForAll(delays, delay => delay is null || IsDate(delay)))
        {
            throw doubt;
        }

        column.List.Options.Note(doubt.Message);
    }

    /// <summary>Days since 1900, seconds since 1970 or 20260302. A round number rather stands for "no limit".</summary>
    private static bool LooksLikeDate(int number)
    {
        var digits = number.ToString(CultureInfo.InvariantCulture);
        var isDay = DateOnly.TryParseExact(digits, "yyyyMMdd", CultureInfo.InvariantCulture, default, out var day);
        var isCount = number is (> 36_000 and < 60_000) or (> 1_000_000_000 and < 2_100_000_000);
        return (isDay && day.Year is > 1990 and < 2100) || (isCount && number % 5000 != 0);
    }
}
