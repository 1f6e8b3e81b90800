using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Costs;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads each item's own maximum delay from a column of the order list.</summary>
internal static class DelayColumn
{
    private const int MostListed = 12;

    /// <summary>A delay for each item, which is null where the cell is blank.</summary>
    public static int?[] Read(OrderList list, string asked)
    {
        if (list.Colors.IsEmpty)
        {
            return [];
        }

        var column = Find(list, asked);
        if (column == list.Column)
        {
            throw new UserError($"--max-delay-column {asked} is the color column. Name the column of the delays.");
        }

        InputFile.RequireValues(list, column);
        return [.. Enumerable.Range(0, list.Colors.Length).Select(row => DelayOf(list, row, column))];
    }

    private static int Find(OrderList list, string asked)
    {
        var names = list.Rows.Header;
        var width = names.IsEmpty ? list.Rows.CellsOf(0).Length : names.Length;
        if (ColorColumn.AskedNumber(new(Column: asked)) is { } number)
        {
            return number >= 1 && number <= width
                ? number - 1
                : throw new UserError($"--max-delay-column: {list.Name} has no column {number}, but only {width}.");
        }

        var columns = Enumerable.Range(0, names.Length).ToList();
        var matches = columns.FindAll(column => Palette.Key(names[column]) == Palette.Key(asked));
        if (matches is [var only])
        {
            return only;
        }

        var amount = matches.Count == 0 ? "no" : "more than one";
        var listed = columns.Take(MostListed).Select(column => $"{column + 1} {Words.Quote(names[column])}");
        var advice = names.IsEmpty
            ? "It has no header, so give the column's number."
            : $"Give its name or number, as in {string.Join(", ", listed)}.";
        throw new UserError($"--max-delay-column: {list.Name} has {amount} column {Words.Quote(asked)}. {advice}");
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

        // An export may write 5 as 5.0, but 5.000 may as well be five thousand.
        var mayGroupThousands = text is [.., '.' or ',', _, _, _];
        if (!mayGroupThousands && CostCell.Parse(text) is { } delay && decimal.IsInteger(delay))
        {
            return (int)Math.Min(delay, int.MaxValue);
        }

        throw new UserError(
            $"{list.Name}, {list.Rows.PlaceOf(row)}, column {column + 1}: {Words.Quote(text)} is no maximum delay. "
                + "Write a whole number of positions from 0 up, in digits alone, or leave the cell blank."
        );
    }
}
