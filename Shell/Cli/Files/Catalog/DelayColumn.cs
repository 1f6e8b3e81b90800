using SortingBuffer.Cli.Basics;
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
        return [.. Enumerable.Range(0, list.Colors.Length).Select(row => DelayOf(list, row, column))];
    }

    private static int? DelayOf(OrderList list, int row, int column)
    {
        // Finding a row's place takes a pass over the file, so that waits for a fault.
        var cells = new TableRow(Place: "", list.Rows.CellsOf(row));
        var text = Palette.Trim(cells.TextAt(column));
        if (text.Length == 0)
        {
            return null;
        }

        if (OtherColumn.WholeNumber(text) is { } delay)
        {
            return delay;
        }

        throw new UserError(
            $"{list.Name}, {list.Rows.PlaceOf(row)}, column {column + 1}: {Words.Quote(text)} is no maximum delay. "
                + "Write a whole number of positions from 0 up, in digits alone, or leave the cell blank."
        );
    }
}
