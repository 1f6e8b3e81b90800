using SortingBuffer.Cli.Files.Common;
using SortingBuffer.Cli.Files.Workbooks.Rewriting;

namespace SortingBuffer.Cli.Files.Workbooks;

/// <summary>Finds a sheet's header. A table says which row that is; without one it is sought as in text.</summary>
internal static class SheetHeading
{
    private const int MostTitleRows = 20;

    /// <summary>The heading of rows that each have a value.</summary>
    public static Heading Find(List<SheetRow> rows, List<Table> tables, ReadOptions options)
    {
        var table = options.HasHeader == false ? null : tables.Find(each => HeadsTheList(each, rows));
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

    /// <summary>The list has most of the cells below the title. A smaller table stands beside it.</summary>
    private static bool HeadsTheList(Table table, List<SheetRow> rows)
    {
        var index = rows.FindIndex(row => row.Number == table.Whole.Top);
        if (index < 0 || table.Data.Top == table.Whole.Top)
        {
            return false;
        }

        var lead = 0;
        foreach (var (position, row) in rows.Index().Skip(Math.Min(index, MostTitleRows)).Take(Heading.SampleSize))
        {
            // Rows may have been added below the table without extending it.
            lead += row.Stored().Sum(cell => position >= index && table.Whole.HasColumn(cell.Column + 1) ? 1 : -1);
        }

        return lead > 0;
    }
}
