namespace SortingBuffer.Cli.Files.Common;

/// <summary>What the tool refuses to read. docs/files.md states these.</summary>
internal sealed record InputLimits(
    int Items = 50_000_000,
    int FileBytes = 1 << 30,
    int RowBytes = 1 << 20,
    int WorkbookBytes = 200 << 20,
    int WorkbookCells = 20_000_000
)
{
    public void CheckLength(Text text, Slot row)
    {
        if (row.End - row.Start > RowBytes)
        {
            throw new InputFault(
                text.PlaceOf(row.Start),
                $"The row is longer than {RowBytes:N0} bytes. Look for missing line ends or a stray quote."
            );
        }
    }

    public void CheckItems(long count)
    {
        if (count > Items)
        {
            throw new InputFault(null, $"There are more than {Items:N0} items. Split the file.");
        }
    }
}
