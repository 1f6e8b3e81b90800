using System.Globalization;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>
/// Writes rows of another format as a new workbook. Labels stay text, and nothing becomes a formula or a date.
/// </summary>
internal static class WorkbookWriter
{
    private const int MostCellLength = 32_767;
    private const int MostDigitsShown = 11;

    public static void Write(OrderList list, ImmutableArray<int> order, Stream output)
    {
        var hasHeader = !list.Rows.Header.IsEmpty;
        if (order.Length + (hasHeader ? 1 : 0) > Area.LastRow)
        {
            throw new UserError(
                $"A sheet holds {Area.LastRow:N0} rows, too few for {order.Length:N0} items. Write a .csv file."
            );
        }

        var rows = order.Select(item => Typed(list, item));
        if (hasHeader)
        {
            rows = rows.Prepend([.. list.Rows.Header.Select(name => new Cell(name))]);
        }

        NewWorkbook.Write(rows.Select(Checked), hasHeader, output);
    }

    private static Cell[] Typed(OrderList list, int item)
    {
        Cell TypedCell(Cell cell, int column)
        {
            if (cell is { Kind: CellKind.Literal, Text: "null" })
            {
                return new("");
            }

            // Delimited text has no types. Only a whole number means the same in every locale.
            var isNumber = cell.Kind == CellKind.Number || (list.Rows.HasUntypedFields && IsWhole(cell.Text));
            var staysNumber = isNumber && column != list.Column && ShowsUnchanged(cell.Text);
            return new(cell.Text, staysNumber ? CellKind.Number : CellKind.Text);
        }

        return [.. list.Rows.CellsOf(item).Select(TypedCell)];
    }

    private static bool IsWhole(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);

    /// <summary>Whether a sheet shows the number just as it is written.</summary>
    private static bool ShowsUnchanged(string number) =>
        number.Length <= MostDigitsShown
        && double.Parse(number, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture) == number;

    private static Cell[] Checked(Cell[] cells, int index)
    {
        if (cells.Length > Area.LastColumn || Array.Exists(cells, cell => cell.Text.Length >= MostCellLength))
        {
            throw new UserError(
                $"Row {index + 1} has more cells, or a longer one, than a sheet can hold. Write a .csv file."
            );
        }

        return cells;
    }
}
