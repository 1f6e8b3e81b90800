namespace SortingBuffer.Cli.Files.Common;

/// <summary>Finds the header among the first rows of a table. Each search gives a row's index, or -1.</summary>
internal static class HeaderSearch
{
    private const int MostTitleRows = 20;

    /// <summary>
    /// The row that names the color column, or else the first full row if the options imply a header.
    /// </summary>
    public static int Find(List<SampleRow> sample, ReadOptions options, bool isSingle)
    {
        if (options.HasHeader == false)
        {
            return Added(sample) == 0 ? DespiteNoHeader(sample[0], options) : -1;
        }

        var named = Named(sample, options, isSingle);
        var mustExist = options.HasHeader == true || ColorColumn.AskedName(options) is not null;
        return named < 0 && mustExist ? FirstFullRow(sample) : named;
    }

    /// <summary>The row that names the color column.</summary>
    public static int Named(List<SampleRow> sample, ReadOptions options, bool isSingle)
    {
        var added = Added(sample);
        if (added >= 0)
        {
            return added;
        }

        var rows = sample.Take(MostTitleRows + 1).ToList();
        bool IsExact(string cell) => ColorColumn.IsExact(cell, options);
        bool IsLoose(string cell) => !isSingle && options.Column is null && ColorColumn.SpeaksOfColor(cell);

        // "Color 7" or "multi color" may well be a label, so such a cell heads a column only in a table's first full
        // row.
        var full = FirstFullRow(rows);
        if (full >= 0 && rows[full].Filled > 1 && rows[full].Cells.Any(cell => IsExact(cell) || IsLoose(cell)))
        {
            return full;
        }

        // An exact name may stand elsewhere.
        for (var index = 0; index < rows.Count; index++)
        {
            if (rows[index].Cells.Any(IsExact) && CanBeHeader(rows, index))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>The row with the heading of an added column.</summary>
    public static int Added(List<SampleRow> sample) =>
        sample
            .Take(MostTitleRows + 1)
            .ToList()
            .FindIndex(row => row.Filled > 1 && row.Cells.Any(AddedColumns.IsHeading));

    /// <summary>Added columns bring a header, so the reordering of a file without one may have one.</summary>
    private static int DespiteNoHeader(SampleRow header, ReadOptions options) =>
        options.IsMainFile
            ? throw new InputFault(header.Place, "This is a header that --add-columns wrote. Leave out --no-header.")
            : 0;

    /// <summary>A title has fewer cells than most rows.</summary>
    public static int FirstFullRow(List<SampleRow> rows)
    {
        var usual = rows.Select(row => row.Filled).Order().ElementAtOrDefault(rows.Count / 2);
        return rows.FindIndex(row => row.Filled >= usual);
    }

    /// <summary>
    /// One cell heads only a list, and no header stands below rows that look like items of a wide table.
    /// </summary>
    private static bool CanBeHeader(List<SampleRow> rows, int index)
    {
        var filled = rows[index].Filled;
        var suitsRowsBelow = filled > 1 || rows.Skip(index + 1).All(row => row.Filled == 1);
        var wideRowsAbove = rows.Take(index).Count(row => row.Filled >= Math.Max(3, filled));
        return suitsRowsBelow && wideRowsAbove < 2;
    }
}
