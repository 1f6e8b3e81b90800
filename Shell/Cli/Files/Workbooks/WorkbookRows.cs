using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Rows of a sheet, by their numbers in it.</summary>
internal sealed class WorkbookRows(
    byte[] bytes,
    string sheetName,
    List<(int Number, Cell[] Cells)> rows,
    Dictionary<(int Row, int Column), string> formulas,
    Action<string> note
) : Rows
{
    public override Cell[] CellsOf(int row) => rows[row].Cells;

    public override string PlaceOf(int row) => $"row {rows[row].Number}";

    public override void WriteReordered(ImmutableArray<int> order, Stream output)
    {
        using var copy = new MemoryStream();
        copy.Write(bytes);
        if (order.Where((item, position) => item != position).Any())
        {
            var targets = Enumerable
                .Range(0, order.Length)
                .ToDictionary(position => rows[order[position]].Number, position => rows[position].Number);
            var frozen = Edit(copy, targets);
            if (frozen.Count > 0)
            {
                note(
                    $"{Words.Count(frozen.Count, "formula")} would have given another result in a new row, "
                        + $"such as that in {frozen[0]}. The output has the values instead."
                );
            }
        }

        copy.WriteTo(output);
    }

    private List<string> Edit(Stream workbook, Dictionary<int, int> targets)
    {
        try
        {
            var values = rows.ToDictionary(row => row.Number, row => row.Cells);
            var editor = new SheetEditor(new RowMoves(targets), formulas, values);
            return editor.Apply(workbook, sheetName);
        }
        catch (Exception fault) when (fault is not (UserError or OutOfMemoryException))
        {
            // Editing parses parts that reading passed over, and a damaged one can fail with any exception.
            throw new UserError(
                $"The workbook cannot be rewritten ({fault.Message}). Save it again as .xlsx, or write a .csv file."
            );
        }
    }
}
