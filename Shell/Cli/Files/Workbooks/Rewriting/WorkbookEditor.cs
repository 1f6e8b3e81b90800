using System.Xml.Linq;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks.Rewriting;

/// <summary>Writes a workbook again with the rows of one sheet moved. Parts that need no change are copied.</summary>
/// <param name="Bytes">The workbook's file.</param>
/// <param name="SheetName">The sheet with the items.</param>
/// <param name="ItemRows">The items' row numbers, ascending. Rows in the gaps stay.</param>
/// <param name="HeaderRow">The header's row number; 0 if there is none.</param>
/// <param name="Note">Takes what the user must be told.</param>
internal sealed record WorkbookEditor(
    byte[] Bytes,
    string SheetName,
    IEnumerable<int> ItemRows,
    int HeaderRow,
    Action<string> Note
)
{
    /// <summary>The columns of the items' sheet, from 1, in which a formula's 0 is no result.</summary>
    public List<int> PlaceholderColumns { get; init; } = [];

    /// <summary>Only the cells in its columns move, and those in the added columns.</summary>
    public Area Edges { get; init; } = Area.WholeSheet;

    public void Write(ImmutableArray<int> order, Additions? additions, Destination destination)
    {
        try
        {
            using var package = new Package(Bytes);
            var findings = new Findings();
            var moves = new RowMoves(ItemRows, order)
            {
                Left = Edges.Left,
                Right = Math.Max(Edges.Right, additions?.Header.Length ?? 0),
            };
            if (moves.MovesAny || additions is not null)
            {
                Edit(package, moves, additions, findings);
            }

            var macroNote = Macros.Fit(package, destination.Extension);
            package.WriteTo(destination.Stream);
            findings.Notes().Append(macroNote).OfType<string>().ToList().ForEach(Note);
        }
        catch (Exception fault) when (fault is not (UserError or OutOfMemoryException or IOException))
        {
            // Editing parses parts that reading passed over, and a damaged one can fail with any exception.
            throw new UserError(
                $"The workbook cannot be rewritten ({fault.Message}). Save it again as .xlsx, or write a .csv file."
            );
        }
    }

    /// <summary>Names of Excel's own, such as the print area, mean places and not items.</summary>
    private static void MoveNames(XElement workbook, FormulaJudge judge, Findings findings)
    {
        var names = workbook.Child("definedNames")?.Elements() ?? [];
        foreach (var name in names.Where(name => !name.Text("name")!.StartsWith("_xlnm.", StringComparison.Ordinal)))
        {
            var formula = new Formula(name.Value);
            name.Update(judge.Followed(formula, judge.Items, fixedRowsOnly: true));
            if (judge.ReadsSomeItems(formula, judge.Items, new(Row: 1, Column: 1)))
            {
                findings.Names.Add(name.Text("name")!);
            }
        }
    }

    private void Edit(Package package, RowMoves moves, Additions? additions, Findings findings)
    {
        var book = new Book(package);
        var workbook = package.Root(package.Workbook);
        var items = book.Sheets.First(sheet => sheet.Name == SheetName);
        if (moves.MovesAny)
        {
            TableEdges.RefuseNeighbors(book.Tables.Where(table => table.Sheet == items), moves);
        }

        if (additions is not null)
        {
            TableEdges.Widen(package, items, HeaderRow, additions, findings);
        }

        var judge = new FormulaJudge(book, items, moves);
        var surveys = book.Sheets.ConvertAll(sheet => new SheetSurvey(package, sheet, judge));
        var stale = new StaleCells(surveys, judge, moves);
        var columns = additions is null ? null : new SheetColumns(additions, HeaderRow, moves);
        columns?.WidenFilterName(workbook, items);
        List<int> added = [.. additions?.Columns.Select(column => column.Index + 1) ?? []];
        foreach (var survey in surveys)
        {
            var attachments = new SheetAttachments(survey.Sheet, judge, moves, findings);
            var haveAttachmentsChanged = moves.MovesAny && attachments.Move(survey.Attachments);
            var formulas = new CellFormulas(survey, judge, moves, stale, findings)
            {
                AddedColumns = added,
                PlaceholderColumns = survey.Sheet == items ? PlaceholderColumns : [],
            };
            var isItems = survey.Sheet == items;
            if (isItems || haveAttachmentsChanged || formulas.AreAffected)
            {
                var copier = new SheetCopier(survey, formulas, isItems ? moves : null, isItems ? columns : null);
                package.Replace(survey.Sheet.Part, output => copier.Copy(package, output));
            }

            if (stale.HasAny(survey.Sheet) || formulas.ReadAddedColumns)
            {
                Recalculation.Ask(workbook);
            }
        }

        if (moves.MovesAny)
        {
            SheetComments.Move(package, items, moves);
            MoveNames(workbook, judge, findings);
        }

        // The chain lists where formulas were. A spreadsheet rebuilds it, but rejects one that is wrong.
        package.Drop(package.Workbook, "calcChain");
    }
}
