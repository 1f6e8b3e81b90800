using System.Globalization;
using ClosedXML.Excel;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Writes rows of another format as a new workbook. Labels stay text, and nothing becomes a formula or a date.</summary>
internal static class WorkbookWriter
{
    private const int MostCellLength = 32_767;

    public static void Write(OrderList list, ImmutableArray<int> order, Stream output)
    {
        var top = list.Rows.Header.IsEmpty ? 0 : 1;
        if (top + order.Length > XLHelper.MaxRowNumber)
        {
            throw new UserError(
                $"A sheet holds {XLHelper.MaxRowNumber:N0} rows, too few for {order.Length:N0} items. Write a .csv file."
            );
        }

        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Reordered");
        Fill(sheet, 1, [.. list.Rows.Header.Select(name => new Cell(name))], list.Column);
        for (var position = 0; position < order.Length; position++)
        {
            Fill(
                sheet,
                top + position + 1,
                [.. list.Rows.CellsOf(order[position]).Select(cell => Typed(cell, list.Rows.Format))],
                list.Column
            );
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
    private static Cell Typed(Cell cell, Format format) =>
        format == Format.Delimited
        && long.TryParse(cell.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out _)
            ? cell with
            {
                Kind = CellKind.Number,
            }
            : cell;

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
                { Kind: CellKind.Number, Text: var text }
                    when column != colorColumn
                        && double.Parse(text, CultureInfo.InvariantCulture) is var number
                        && text.Length <= 11
                        && number.ToString(CultureInfo.InvariantCulture) == text => number,

                // The library takes one leading apostrophe for Excel's mark of text, and drops it.
                { Text: ['\'', ..] text } => "'" + text,
                { Text: var text } => text,
            };
        }
    }
}
