namespace SortingBuffer.Cli.Files.Common;

/// <summary>One of the first rows of a table that are not empty.</summary>
internal sealed record SampleRow(string Place, ImmutableArray<string> Cells)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex([.. Cells], cell => Palette.Trim(cell).Length > 0) + 1;

    public int Filled { get; } = Cells.Count(cell => Palette.Trim(cell).Length > 0);

    public bool IsRuled => RowLooks.IsRuled(Cells);

    public bool Has(int column) => column < Width && Palette.Trim(Cells[column]).Length > 0;
}
