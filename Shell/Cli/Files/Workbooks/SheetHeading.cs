using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Finds a sheet's header. A table says which row that is; without one it is sought as in text.</summary>
internal static class SheetHeading
{
    /// <summary>The heading of rows that each have a value.</summary>
    public static Heading Find(List<SheetRow> rows, Table? table, ReadOptions options)
    {
        if (table is null)
        {
            return Heading.Find([.. rows.Take(Heading.SampleSize).Select(row => row.AsSample())], options);
        }

        var index = rows.FindIndex(row => row.Number == table.Whole.Top);
        var header = rows[index].AsSample();
        if (index > 0)
        {
            options.Note($"The header is on {header.Place}. What stands above it is a title, and not among the items.");
        }

        var isOnlyColumn = header.Filled == 1 && options.Column is null;
        var names = header.Cells[..header.Width];
        return new(
            index + 1,
            header,
            isOnlyColumn ? header.Width - 1 : ColorColumn.Among(names, options, header.Place)
        );
    }
}
