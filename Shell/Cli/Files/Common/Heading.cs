using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>
/// What stands at the top of a table, in text or in a workbook: perhaps a title, perhaps a header, and the color
/// column.
/// </summary>
/// <param name="FirstItem">The first of the sample's rows below the title and the header.</param>
/// <param name="Header">The header, or null.</param>
/// <param name="Column">The color column, from 0.</param>
internal sealed record Heading(int FirstItem, SampleRow? Header, int Column)
{
    public const int SampleSize = 200;

    public ImmutableArray<string> Names => Header?.Cells[..Header.Width] ?? [];

    public static Heading Find(List<SampleRow> sample, ReadOptions options)
    {
        // Ruled lines and a skipped footer say nothing of the columns. Only a short sample reaches the footer.
        var footer = sample.Count < SampleSize ? options.SkipLast : 0;
        var telling = Enumerable.SkipLast(sample, footer).Where(row => !row.IsRuled).ToList();
        if (telling.Count == 0)
        {
            return new(0, null, 0);
        }

        var isSingle = UsedColumns(telling).Count == 1;
        if (isSingle && options is { Blank: BlankColors.Keep, IsMainFile: true })
        {
            throw new InputFault(
                null,
                "In a list of one column an empty color is an empty row, and no item. Leave out --blank keep."
            );
        }

        var header = HeaderSearch.Find(telling, options, isSingle);
        if (header >= 0)
        {
            var firstItem = sample.FindIndex(row => ReferenceEquals(row, telling[header])) + 1;
            return new(firstItem, telling[header], ColumnUnder(telling, header, options));
        }

        var items = Enumerable.SkipLast(sample, footer).Skip(options.SkipFirst).Where(row => !row.IsRuled).ToList();
        var body = items.Count > 0 ? items : telling;
        return WithoutHeader(body, UsedColumns(body), options);
    }

    private static int ColumnUnder(List<SampleRow> sample, int index, ReadOptions options)
    {
        var header = sample[index];
        if (index > 0)
        {
            options.Note($"The header is on {header.Place}. What stands above it is a title, and not among the items.");
        }

        var used = UsedColumns(sample[index..]);
        return used.Count == 1 && options.Column is null
            ? used[0]
            : ColorColumn.Among(header.Cells[..header.Width], options, header.Place);
    }

    private static Heading WithoutHeader(List<SampleRow> sample, List<int> used, ReadOptions options)
    {
        if (used.Count == 1 && options.Column is null)
        {
            return new(0, null, used[0]);
        }

        if (options.HasHeader == false && ColorColumn.AskedNumber(options) is null)
        {
            throw new InputFault(
                sample[0].Place,
                $"There are {Words.Count(used[^1] + 1, "column")} and no header. "
                    + "Pass --column with the color's number, counting from 1."
            );
        }

        var first = sample[options.HasHeader is null ? HeaderSearch.FirstFullRow(sample) : 0];
        var width = Math.Min(first.Cells.Length, used[^1] + 1);
        var column = ColorColumn.Among(first.Cells[..width], options, first.Place);
        var startsWithItem = options.HasHeader == false || used.Count == 1 || FirstCellRecurs(sample, column);
        if (!startsWithItem)
        {
            throw new InputFault(
                first.Place,
                $"It is not clear whether {Words.Quote(first.Cells[column])} is a heading or a color. "
                    + "Pass --header or --no-header."
            );
        }

        return new(0, null, column);
    }

    /// <summary>A heading comes once, so a cell that comes again is a color.</summary>
    private static bool FirstCellRecurs(List<SampleRow> sample, int column)
    {
        if (!sample[0].Has(column))
        {
            return false;
        }

        var key = Palette.Key(sample[0].Cells[column]);
        return sample.Skip(1).Any(row => row.Has(column) && Palette.Key(row.Cells[column]) == key);
    }

    private static List<int> UsedColumns(List<SampleRow> rows)
    {
        var columns = Enumerable.Range(0, rows.Max(row => row.Width));
        return [.. columns.Where(column => rows.Exists(row => row.Has(column)))];
    }
}
