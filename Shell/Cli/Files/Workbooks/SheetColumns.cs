using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using Additions = SortingBuffer.Cli.Files.Common.Additions;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Fills the added columns in the XML of a sheet whose rows have been moved.</summary>
internal static class SheetColumns
{
    /// <summary>Edits the workbook in the stream, given the item in each row by the row's number.</summary>
    public static void Fill(
        Stream workbook,
        string sheetName,
        int headerRow,
        Dictionary<int, int> itemAt,
        Additions additions
    )
    {
        using var document = SpreadsheetDocument.Open(workbook, isEditable: true);
        var book = document.WorkbookPart!;
        var entry = book.Workbook!.Descendants<Sheet>().First(sheet => sheet.Name == sheetName);
        var sheet = ((WorksheetPart)book.GetPartById(entry.Id!)).Worksheet!;

        // These hints are optional, and would be wrong now.
        sheet.SheetDimension = null;
        if (book.CalculationChainPart is { } chain)
        {
            book.DeletePart(chain);
        }

        var number = 0;
        foreach (var row in sheet.GetFirstChild<SheetData>()!.Elements<Row>())
        {
            number = (int?)row.RowIndex?.Value ?? number + 1;
            row.Spans = null;
            foreach (var column in additions.Columns)
            {
                if (number == headerRow)
                {
                    var cell = EmptiedCell(row, number, column.Index + 1);
                    cell.DataType = CellValues.InlineString;
                    cell.InlineString = new(new Text(additions.Header[column.Index]));
                }
                else if (itemAt.TryGetValue(number, out var item))
                {
                    EmptiedCell(row, number, column.Index + 1).CellValue = new(column.TextOf(item));
                }
            }
        }
    }

    /// <summary>A cell that is there keeps its format. A new one keeps the row's cells in order.</summary>
    private static Cell EmptiedCell(Row row, int number, int wanted)
    {
        var fresh = new Cell { CellReference = $"{XLHelper.GetColumnLetterFromNumber(wanted)}{number}" };
        Cell? before = null;
        var column = 0;
        foreach (var cell in row.Elements<Cell>())
        {
            var reference = cell.CellReference?.Value;
            column = reference is null ? column + 1 : XLHelper.GetColumnNumberFromAddress(reference);
            if (column == wanted)
            {
                fresh.StyleIndex = cell.StyleIndex?.Value;
                row.ReplaceChild(fresh, cell);
                return fresh;
            }

            before = column < wanted ? cell : before;
        }

        return row.InsertAfter(fresh, before);
    }
}
