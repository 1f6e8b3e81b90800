using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Rows of a sheet, by their numbers in it.</summary>
internal sealed class WorkbookRows(byte[] bytes, string sheetName, List<SheetRow> rows, Action<string> note) : Rows
{
    /// <summary>The header's number in the sheet; 0 if there is none.</summary>
    public required int HeaderRow { get; init; }

    public required Uncalculated Uncalculated { get; init; }

    /// <summary>The rows below the header that are no items.</summary>
    public required List<SheetRow> Skipped { get; init; }

    /// <summary>Null on a sheet without tables.</summary>
    public required Surroundings? Surroundings { get; init; }

    /// <summary>A new row for the headings would shift the cells that formulas and other sheets refer to.</summary>
    public override string? RefusalOfColumns(int width) =>
        Header.IsEmpty
            ? "the sheet has no header. Add one, or write a .csv file."
            : Surroundings?.RefusalToReach(width);

    public override Cell[] CellsOf(int row) => rows[row].Cells();

    public override string PlaceOf(int row) => rows[row].Place;

    public override void RequireValues(int? column)
    {
        Uncalculated.Require(rows, note, column);
        foreach (var (row, cell) in Uncalculated.Among(column is null ? Skipped : []).Take(1))
        {
            note(Uncalculated.Message(row, cell));
        }
    }

    public override void WriteReordered(ImmutableArray<int> order, Stream output) =>
        WriteReorderedTo(order, new(output, "", IsFile: true));

    public override void WriteReorderedTo(ImmutableArray<int> order, Destination destination) =>
        Write(order, null, destination);

    public override void WriteExtended(ImmutableArray<int> order, Additions additions, Destination destination) =>
        Write(order, additions, destination);

    private void Write(ImmutableArray<int> order, Additions? additions, Destination destination)
    {
        var editor = new WorkbookEditor(bytes, sheetName, rows.Select(row => row.Number), HeaderRow, note)
        {
            PlaceholderColumns = [.. Uncalculated.PlaceholderColumns.Select(column => column + 1)],
            Edges = Surroundings is { HasNeighbor: true } ? Surroundings.List : Area.WholeSheet,
        };
        editor.Write(order, additions, destination);
        var changesWhatIsHidden = order.Index().Any(each => rows[each.Index].IsHidden != rows[each.Item].IsHidden);
        if (editor.Edges != Area.WholeSheet && changesWhatIsHidden)
        {
            note("The hidden rows stay hidden, and hold other items now. Show them, or apply the filter again.");
        }
    }
}
