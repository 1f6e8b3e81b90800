using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>
/// Moves rows in the XML of a sheet. A row takes along its formats, stored values, links and comments, and the rest of
/// the workbook is not touched.
/// </summary>
/// <param name="targets">For each row that is an item, where it goes.</param>
/// <param name="formulas">The sheet's formulas, with the shared ones written out.</param>
/// <param name="values">What was read in the items' rows.</param>
internal sealed partial class SheetEditor(
    Dictionary<int, int> targets,
    Dictionary<(int Row, int Column), string> formulas,
    Dictionary<int, Common.Cell[]> values
)
{
    /// <summary>Edits the workbook in the stream, and returns the cells whose formulas gave way to their values.</summary>
    public List<string> Apply(Stream workbook, string sheetName)
    {
        using var document = SpreadsheetDocument.Open(workbook, isEditable: true);
        var book = document.WorkbookPart!;
        var part = (WorksheetPart)
            book.GetPartById(book.Workbook!.Descendants<Sheet>().First(sheet => sheet.Name == sheetName).Id!);
        var sheet = part.Worksheet!;
        if (
            sheet
                .Descendants<MergeCell>()
                .Select(merge => merge.Reference!.Value!)
                .FirstOrDefault(range => RowsOf(range).Count() > 1 && RowsOf(range).Any(targets.ContainsKey)) is
            { } merged
        )
        {
            throw new UserError(
                $"The cells {merged} are merged across rows, so those cannot move. Unmerge them, or write a .csv file."
            );
        }

        var frozen = MoveRows(sheet.GetFirstChild<SheetData>()!);
        MoveAttachments(part);

        // The chain lists where formulas were. A spreadsheet rebuilds it, but rejects one that is wrong.
        if (book.CalculationChainPart is { } chain)
        {
            book.DeletePart(chain);
        }

        return frozen;
    }

    private static IEnumerable<int> RowsOf(string range) =>
        Number().Matches(range).Select(row => int.Parse(row.ValueSpan, provider: null)).ToList() is [var first, ..] rows
            ? Enumerable.Range(first, Math.Max(0, rows[^1] - first) + 1)
            : [];

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<=<(\w+:)?Row>\s*)\d+")]
    private static partial Regex NoteRow();

    private int Target(int row) => targets.GetValueOrDefault(row, row);

    private List<string> MoveRows(SheetData data)
    {
        // A row or cell without a reference follows the one before it.
        var (rows, frozen, number) = (data.Elements<Row>().ToList(), new List<string>(), 0);
        foreach (var row in rows)
        {
            number = (int?)row.RowIndex?.Value ?? number + 1;
            var column = 0;
            foreach (var cell in row.Elements<Cell>())
            {
                column = cell.CellReference?.Value is { } reference
                    ? XLHelper.GetColumnNumberFromAddress(reference)
                    : column + 1;
                var letters = XLHelper.GetColumnLetterFromNumber(column);
                if (cell.CellFormula is { } formula && !TryRewrite(formula, (number, column)))
                {
                    frozen.Add($"{letters}{number}");
                    Freeze(cell, values.GetValueOrDefault(number)?.ElementAtOrDefault(column - 1) ?? default);
                }

                cell.CellReference = $"{letters}{Target(number)}";
            }

            row.RowIndex = (uint)Target(number);
        }

        data.RemoveAllChildren();
        data.Append(rows.OrderBy(row => row.RowIndex!.Value));
        return frozen;
    }

    private bool TryRewrite(CellFormula formula, (int Row, int Column) cell)
    {
        var isShared = formula.FormulaType?.Value == CellFormulaValues.Shared;
        var covered = !isShared && formula.Reference?.Value is { } range ? RowsOf(range).ToList() : [cell.Row];
        var text = isShared ? formulas.GetValueOrDefault(cell) : formula.Text;
        if (text is not null && covered.Exists(targets.ContainsKey))
        {
            text = covered.Count == 1 ? RowFormula.Moved(text, cell, Target(cell.Row), targets.ContainsKey) : null;
        }

        if (text is null)
        {
            return false;
        }

        // A shared formula counts from its first cell, which may move, so each cell gets its own.
        formula.Text = text;
        formula.Reference = isShared || formula.Reference?.Value is null ? null : Moved(formula.Reference.Value);
        (formula.FormulaType, formula.SharedIndex) = isShared
            ? (null, null)
            : (formula.FormulaType, formula.SharedIndex);
        return true;
    }

    private static void Freeze(Cell cell, Common.Cell read)
    {
        (cell.CellFormula, cell.CellMetaIndex) = (null, null);
        var isStored = cell.CellValue?.Text is { Length: > 0 };
        if (cell.DataType?.Value == CellValues.String || (!isStored && read.Kind != Common.CellKind.Number))
        {
            (cell.InlineString, cell.DataType) = (
                new(
                    new Text(isStored ? cell.CellValue!.Text : read.Text ?? "")
                    {
                        Space = DocumentFormat.OpenXml.SpaceProcessingModeValues.Preserve,
                    }
                ),
                CellValues.InlineString
            );
            cell.CellValue = null;
        }
        else if (!isStored)
        {
            cell.CellValue = new(read.Text);
        }
    }

    /// <summary>A reference within one row moves with that row.</summary>
    private string Moved(string range) =>
        RowsOf(range).Take(2).ToList() is [var row] ? Number().Replace(range, $"{Target(row)}") : range;

    private void MoveAttachments(WorksheetPart part)
    {
        OpenXmlPart?[] parts = [part, part.WorksheetCommentsPart, .. part.WorksheetThreadedCommentsParts];
        var anchored = parts
            .SelectMany(each => each?.RootElement?.Descendants() ?? [])
            .Where(element =>
                element
                    is Hyperlink
                        or MergeCell
                        or Comment
                        or DocumentFormat.OpenXml.Office2019.Excel.ThreadedComments.ThreadedComment
            );
        foreach (var element in anchored)
        {
            element.SetAttribute(new("ref", "", Moved(element.GetAttribute("ref", "").Value!)));
        }

        // A comment's box names its row again, from 0, in a format that is not always well-formed XML.
        foreach (var drawing in part.VmlDrawingParts)
        {
            string markup;
            using (
                var reader = new StreamReader(
                    drawing.GetStream(FileMode.Open, FileAccess.Read),
                    System.Text.Encoding.Latin1,
                    detectEncodingFromByteOrderMarks: false
                )
            )
            {
                markup = reader.ReadToEnd();
            }

            using var moved = new MemoryStream(
                System.Text.Encoding.Latin1.GetBytes(
                    NoteRow().Replace(markup, row => $"{Target(int.Parse(row.ValueSpan, provider: null) + 1) - 1}")
                )
            );
            drawing.FeedData(moved);
        }
    }
}
