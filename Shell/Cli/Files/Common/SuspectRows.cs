using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>Tells of rows at either end that are read as items, but look like something else.</summary>
internal static class SuspectRows
{
    private const int RowsLookedAt = 5;

    public static void Note(OrderList list)
    {
        if (list.Colors.IsEmpty)
        {
            return;
        }

        if (StartsWithUnits(list))
        {
            var count = list.Skipped.Count(row => row.ItemsAbove == 0) + 1;
            list.Options.Note(
                $"The item on {list.Rows.PlaceOf(0)} looks like a row of units. "
                    + $"If it is no item, pass --skip-first {count}."
            );
        }

        NoteFooter(list);
    }

    /// <summary>Units stand in brackets, or are words above numbers. They are no other row's color.</summary>
    private static bool StartsWithUnits(OrderList list)
    {
        if (list.Rows.Header.IsEmpty || list.Colors.Length < 3)
        {
            return false;
        }

        var first = RowOf(list, 0);
        var below = Enumerable
            .Range(1, Math.Min(RowsLookedAt, list.Colors.Length - 1))
            .Select(row => RowOf(list, row))
            .ToList();
        bool IsBracketed(TableRow row) => row.Filled.Any() && row.Filled.Select(row.TextAt).All(RowLooks.IsBracketed);
        bool HasNumbersBelow(int column) => below.TrueForAll(row => RowLooks.IsNumeric(row.TextAt(column)));
        var own = first.Filled.Where(column => !AddedColumns.IsAdded(list, column)).ToList();
        var hasNumber = own.Select(first.TextAt).Any(RowLooks.IsNumeric);
        var differs = (IsBracketed(first) && !below.Exists(IsBracketed)) || (!hasNumber && own.Exists(HasNumbersBelow));
        return differs && list.Colors.IndexOf(0, 1) < 0;
    }

    private static void NoteFooter(OrderList list)
    {
        // Where the first row speaks of totals too, that is how the items are named.
        if (FooterWord(list, 0) is not null)
        {
            return;
        }

        var count = list.Colors.Length;
        for (var row = Math.Max(1, count - RowsLookedAt); row < count; row++)
        {
            if (FooterWord(list, row) is { } word)
            {
                var toEnd = count - row + list.Skipped.Count(skipped => skipped.ItemsAbove > row);
                list.Options.Note(
                    $"{Words.Quote(word)} on {list.Rows.PlaceOf(row)} is read as an item. "
                        + $"If a footer starts there, pass --skip-last {toEnd}."
                );
                return;
            }
        }
    }

    /// <summary>It stands in the row's first filled cell, or is a color that no earlier row has.</summary>
    private static string? FooterWord(OrderList list, int row)
    {
        var cells = RowOf(list, row);
        var isNewColor = list.Colors.IndexOf(list.Colors[row]) == row;
        var columns = cells.Filled.Take(1).Append(list.Column).Where(column => column != list.Column || isNewColor);
        return columns.Select(cells.TextAt).FirstOrDefault(text => RowLooks.IsFooter(text) || RowLooks.IsComment(text));
    }

    private static TableRow RowOf(OrderList list, int row) => new("", list.Rows.CellsOf(row));
}
