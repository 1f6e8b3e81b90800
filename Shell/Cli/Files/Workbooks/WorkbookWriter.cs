using System.Globalization;
using ClosedXML.Excel;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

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
        var top = list.Rows.Header.IsEmpty ? 0 : 1;
        if (top + order.Length > XLHelper.MaxRowNumber)
        {
            throw new UserError(
                $"A sheet holds {XLHelper.MaxRowNumber:N0} rows, too few for {order.Length:N0} items. "
                    + "Write a .csv file."
            );
        }

        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Reordered");
        Fill(sheet, 1, [.. list.Rows.Header.Select(name => new Cell(name))], list.Column);
        for (var position = 0; position < order.Length; position++)
        {
            var cells = list.Rows.CellsOf(order[position]);
            Fill(sheet, top + position + 1, list.Rows.HasUntypedFields ? [.. cells.Select(Typed)] : cells, list.Column);
        }

        if (top == 1)
        {
            sheet.Row(1).Style.Font.Bold = true;
            sheet.SheetView.FreezeRows(1);
        }

        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        saved.WriteTo(output);
    }

    /// <summary>Delimited text has no types. Only a whole number means the same in every locale.</summary>
    private static Cell Typed(Cell cell)
    {
        var isWhole = long.TryParse(cell.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _);
        return isWhole ? new(cell.Text, CellKind.Number) : cell;
    }

    /// <summary>Whether a sheet shows the number just as it is written.</summary>
    private static bool ShowsUnchanged(string number) =>
        number.Length <= MostDigitsShown && Parse(number).ToString(CultureInfo.InvariantCulture) == number;

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private static void Fill(IXLWorksheet sheet, int row, Cell[] cells, int colorColumn)
    {
        if (cells.Length > XLHelper.MaxColumnNumber || Array.Exists(cells, cell => cell.Text.Length >= MostCellLength))
        {
            throw new UserError(
                $"Row {row} has more cells, or a longer one, than a sheet can hold. Write a .csv file."
            );
        }

        for (var column = 0; column < cells.Length; column++)
        {
            sheet.Cell(row, column + 1).Value = cells[column] switch
            {
                { Text: "" } or { Kind: CellKind.Literal, Text: "null" } => Blank.Value,
                { Kind: CellKind.Number, Text: var text } when column != colorColumn && ShowsUnchanged(text) => Parse(
                    text
                ),

                // The library takes one leading apostrophe for Excel's mark of text, and drops it.
                { Text: ['\'', ..] text } => "'" + text,
                { Text: var text } => text,
            };
        }
    }
}
