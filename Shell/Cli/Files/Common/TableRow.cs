namespace SortingBuffer.Cli.Files.Common;

/// <summary>A row of a table that is no order list, such as a cost file. It is never empty.</summary>
/// <param name="Place">Where the user finds it, such as "line 7".</param>
/// <param name="Cells">Its cells, from the first column on.</param>
internal sealed record TableRow(string Place, Cell[] Cells)
{
    /// <summary>The columns that have something in them.</summary>
    public IEnumerable<int> Filled => Enumerable.Range(0, Cells.Length).Where(Has);

    public Cell CellAt(int column) => column < Cells.Length ? Cells[column] : new("", CellKind.Absent);

    public bool Has(int column) => Palette.Trim(TextAt(column)).Length > 0;

    /// <summary>Empty beyond the row's end, and for JSON's null.</summary>
    public string TextAt(int column) =>
        column >= Cells.Length || Cells[column] is { Kind: CellKind.Literal, Text: "null" } ? "" : Cells[column].Text;

    public string PlaceOf(int column) => $"{Place}, column {column + 1}";
}
