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
    /// <summary>The header's number in the sheet; 0 if there is none.</summary>
    public required int HeaderRow { get; init; }

    /// <summary>A new row for the headings would shift the cells that formulas and other sheets refer to.</summary>
    public override string? RefusalOfColumns =>
        Header.IsEmpty ? "the sheet has no header. Add one, or write a .csv file." : null;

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

    public override void WriteExtended(ImmutableArray<int> order, Additions additions, Destination destination)
    {
        using var copy = new MemoryStream();
        WriteReordered(order, copy);
        var itemAt = order.Index().ToDictionary(place => rows[place.Index].Number, place => place.Item);
        Guarded(() => SheetColumns.Fill(copy, sheetName, HeaderRow, itemAt, additions));
        copy.WriteTo(destination.Stream);
    }

    private List<string> Edit(Stream workbook, Dictionary<int, int> targets)
    {
        var values = rows.ToDictionary(row => row.Number, row => row.Cells);
        var editor = new SheetEditor(new RowMoves(targets), formulas, values);
        var frozen = new List<string>();
        Guarded(() => frozen.AddRange(editor.Apply(workbook, sheetName)));
        return frozen;
    }

    private static void Guarded(Action edit)
    {
        try
        {
            edit();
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
