using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>Reads columns of lanes and of servers. A file counts them from 1, and the results from 0.</summary>
internal static class RouteColumns
{
    /// <summary>A lane for each item, which is null where the cell is blank.</summary>
    public static int?[] SettledLanes(OrderList list, string asked, int lanes)
    {
        if (list.Colors.IsEmpty)
        {
            return [];
        }

        var column = OtherColumn.Find(list, "--lane-column", asked);
        int? LaneOf(int row) =>
            TextAt(list, row, column).Length == 0
                ? null
                : NumberAt(list, row, column, AddedColumn.Lane, lanes, ", or leave the cell blank");
        return [.. Enumerable.Range(0, list.Colors.Length).Select(LaneOf)];
    }

    /// <summary>Each row's lane or server, as --add-columns wrote it; null if there is no such column.</summary>
    public static int[]? Added(OrderList list, AddedColumn added, int count)
    {
        if (list.Colors.IsEmpty)
        {
            return [];
        }

        var column = list.Rows.Header.IndexOf(AddedColumns.HeadingOf(added));
        if (column < 0 || column == list.Column)
        {
            return null;
        }

        InputFile.RequireValues(list, column);
        return [.. Enumerable.Range(0, list.Colors.Length).Select(row => NumberAt(list, row, column, added, count))];
    }

    private static string TextAt(OrderList list, int row, int column) =>
        Palette.Trim(new TableRow(Place: "", list.Rows.CellsOf(row)).TextAt(column));

    private static int NumberAt(OrderList list, int row, int column, AddedColumn kind, int count, string orElse = "")
    {
        var text = TextAt(list, row, column);
        if (OtherColumn.WholeNumber(text) is int number and >= 1 && number <= count)
        {
            return number - 1;
        }

        throw new UserError(
            $"{list.Name}, {list.Rows.PlaceOf(row)}, column {column + 1}: "
                + $"{Words.Quote(text)} is no {AddedColumns.NameOf(kind)}. Write a number from 1 to {count}{orElse}."
        );
    }
}
