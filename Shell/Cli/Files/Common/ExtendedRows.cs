namespace SortingBuffer.Cli.Files.Common;

/// <summary>Rows seen with their added columns, so that a writer of another format needs to know of none.</summary>
internal sealed class ExtendedRows(Rows rows, Additions additions) : Rows
{
    public override Rows Original => rows;

    public override bool HasUntypedFields => rows.HasUntypedFields;

    public override Cell[] CellsOf(int row)
    {
        var own = rows.CellsOf(row);
        var padding = Enumerable.Repeat(new Cell("", CellKind.Absent), Header.Length - own.Length);
        Cell[] cells = [.. own, .. padding];
        foreach (var column in additions.Columns)
        {
            cells[column.Index] = new(column.TextOf(row), CellKind.Number);
        }

        return cells;
    }

    public override string PlaceOf(int row) => rows.PlaceOf(row);

    public override void WriteReordered(ImmutableArray<int> order, Stream output) => throw NoFile();

    public override void WriteExtended(ImmutableArray<int> order, Additions more, Destination destination) =>
        throw NoFile();

    private static InvalidOperationException NoFile() => new("Only the original rows stand in a file.");
}
