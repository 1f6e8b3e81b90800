using ClosedXML.Excel;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>
/// Moves rows in the XML of a sheet. A row takes along its formats, stored values, links and comments, and the rest of
/// the workbook is not touched.
/// </summary>
/// <param name="moves">Where the rows go.</param>
/// <param name="formulas">The sheet's formulas, with the shared ones written out.</param>
/// <param name="values">What was read in the items' rows.</param>
internal sealed class SheetEditor(
    RowMoves moves,
    Dictionary<(int Row, int Column), string> formulas,
    Dictionary<int, Common.Cell[]> values
)
{
    /// <summary>
    /// Edits the workbook in the stream, and returns the cells whose formulas gave way to their values.
    /// </summary>
    public List<string> Apply(Stream workbook, string sheetName)
    {
        using var document = SpreadsheetDocument.Open(workbook, isEditable: true);
        var book = document.WorkbookPart!;
        var entry = book.Workbook!.Descendants<Sheet>().First(sheet => sheet.Name == sheetName);
        var part = (WorksheetPart)book.GetPartById(entry.Id!);
        var sheet = part.Worksheet!;

        RefuseMergedRows(sheet);
        var frozen = MoveRows(sheet.GetFirstChild<SheetData>()!);
        RowAttachments.Move(part, moves);

        // The chain lists where formulas were. A spreadsheet rebuilds it, but rejects one that is wrong.
        if (book.CalculationChainPart is { } chain)
        {
            book.DeletePart(chain);
        }

        return frozen;
    }

    private void RefuseMergedRows(Worksheet sheet)
    {
        foreach (var merge in sheet.Descendants<MergeCell>())
        {
            var range = merge.Reference!.Value!;
            var rows = RowMoves.RowsOf(range);
            if (rows.Count() > 1 && rows.Any(moves.IsItem))
            {
                throw new UserError(
                    $"The cells {range} are merged across rows, so those cannot move. "
                        + "Unmerge them, or write a .csv file."
                );
            }
        }
    }

    private List<string> MoveRows(SheetData data)
    {
        var rows = data.Elements<Row>().ToList();
        var frozen = new List<string>();
        var number = 0;
        foreach (var row in rows)
        {
            // A row without a number follows the one before it.
            number = (int?)row.RowIndex?.Value ?? number + 1;
            MoveCells(row, number, frozen);
            row.RowIndex = (uint)moves.Target(number);
        }

        data.RemoveAllChildren();
        data.Append(rows.OrderBy(row => row.RowIndex!.Value));
        return frozen;
    }

    private void MoveCells(Row row, int number, List<string> frozen)
    {
        var column = 0;
        foreach (var cell in row.Elements<Cell>())
        {
            // A cell without a reference follows the one before it.
            var reference = cell.CellReference?.Value;
            column = reference is null ? column + 1 : XLHelper.GetColumnNumberFromAddress(reference);
            var letters = XLHelper.GetColumnLetterFromNumber(column);
            if (cell.CellFormula is { } formula && !TryRewrite(formula, (number, column)))
            {
                var read = values.GetValueOrDefault(number)?.ElementAtOrDefault(column - 1) ?? default;
                Freeze(cell, read);
                frozen.Add($"{letters}{number}");
            }

            cell.CellReference = $"{letters}{moves.Target(number)}";
        }
    }

    /// <summary>Makes a formula fit its new row. False if it might give another result there.</summary>
    private bool TryRewrite(CellFormula formula, (int Row, int Column) cell)
    {
        var isShared = formula.FormulaType?.Value == CellFormulaValues.Shared;
        var filledRange = isShared ? null : formula.Reference?.Value;
        var filledRows = filledRange is null ? [cell.Row] : RowMoves.RowsOf(filledRange).ToList();
        var text = isShared ? formulas.GetValueOrDefault(cell) : formula.Text;
        if (text is not null && filledRows.Exists(moves.IsItem))
        {
            // An array formula over several rows cannot follow them all.
            text = filledRows.Count == 1 ? RowFormula.Moved(text, cell, moves.Target(cell.Row), moves.IsItem) : null;
        }

        if (text is null)
        {
            return false;
        }

        formula.Text = text;
        formula.Reference = filledRange is null ? null : moves.Moved(filledRange);
        if (isShared)
        {
            // A shared formula counts from its first cell, which may move, so each cell gets its own.
            formula.FormulaType = null;
            formula.SharedIndex = null;
        }

        return true;
    }

    /// <summary>Replaces a formula by the value that the sheet stored, or else by the one that was read.</summary>
    private static void Freeze(Cell cell, Common.Cell read)
    {
        cell.CellFormula = null;
        cell.CellMetaIndex = null;

        var stored = cell.CellValue?.Text;
        var isStored = !string.IsNullOrEmpty(stored);
        var isText = cell.DataType?.Value == CellValues.String || (!isStored && read.Kind != Common.CellKind.Number);
        if (isText)
        {
            var value = isStored ? stored : read.Text;
            cell.InlineString = new(new Text(value ?? "") { Space = SpaceProcessingModeValues.Preserve });
            cell.DataType = CellValues.InlineString;
            cell.CellValue = null;
        }
        else if (!isStored)
        {
            cell.CellValue = new(read.Text);
        }
    }
}
