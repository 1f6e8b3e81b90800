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
            column.TextAt(row).Length == 0
                ? null
                : NumberAt(column, row, AddedColumn.Lane, lanes, ", or leave the cell blank");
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
        return
        [
            .. Enumerable.Range(0, list.Colors.Length).Select(row => NumberAt(new(list, column), row, added, count)),
        ];
    }

    private static int NumberAt(OtherColumn column, int row, AddedColumn kind, int count, string orElse = "") =>
        OtherColumn.WholeNumber(column.TextAt(row)) is int number and >= 1 && number <= count
            ? number - 1
            : throw column.Fault(row, $"is no {AddedColumns.NameOf(kind)}. Write a number from 1 to {count}{orElse}.");
}
