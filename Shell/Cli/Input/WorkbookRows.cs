using ClosedXML.Excel;

namespace SortingBuffer.Cli.Input;

/// <summary>Rows of a sheet. Reordering edits a copy of the workbook, so its other sheets and its formatting stay.</summary>
internal sealed class WorkbookRows(byte[] bytes, string sheetName, List<(int Number, Cell[] Cells)> rows) : Rows
{
    public override Cell[] CellsOf(int row) => rows[row].Cells;

    public override string PlaceOf(int row) => $"row {rows[row].Number}";

    /// <summary>Each row is copied and pasted, so a formula's relative references move with it, as in a spreadsheet's own sort.</summary>
    public override void WriteReordered(ImmutableArray<int> order, Stream output)
    {
        using var workbook = new XLWorkbook(new MemoryStream(bytes));
        using var original = new XLWorkbook(new MemoryStream(bytes));
        var (target, source) = (workbook.Worksheet(sheetName), original.Worksheet(sheetName));
        var moves = Enumerable.Range(0, order.Length).Where(position => order[position] != position).Select(position => (From: rows[order[position]].Number, To: rows[position].Number)).ToList();
        var moved = moves.Select(move => move.From).ToHashSet();
        if (source.MergedRanges.FirstOrDefault(range => Enumerable.Range(range.FirstRow().RowNumber(), range.RowCount()).Any(moved.Contains)) is { } merged)
        {
            throw new UserError($"The cells {merged.RangeAddress} are merged, so their rows cannot move. Unmerge them, or write a .csv file.");
        }

        var width = source.LastColumnUsed(XLCellsUsedOptions.All)?.ColumnNumber() ?? 1;
        foreach (var (from, to) in moves)
        {
            for (var column = 1; column <= width; column++)
            {
                Paste(source.Cell(from, column), target.Cell(to, column));
            }

            if (source.Row(from).Height != target.Row(to).Height)
            {
                target.Row(to).Height = source.Row(from).Height;
            }

            _ = source.Row(from).IsHidden ? target.Row(to).Hide() : target.Row(to).Unhide();
        }

        using var saved = new MemoryStream();

        // The values are for readers that do not calculate. A spreadsheet works them out again, with all its functions.
        workbook.FullCalculationOnLoad = true;
        workbook.SaveAs(saved, validate: false, evaluateFormulae: true);
        saved.WriteTo(output);
    }

    private static void Paste(IXLCell from, IXLCell to)
    {
        if (to.HasHyperlink)
        {
            to.SetHyperlink(null);
        }

        to.Clear(XLClearOptions.Contents | XLClearOptions.Comments);
        to.CopyFrom(from);
    }
}
