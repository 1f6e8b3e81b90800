using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Reads every record of delimited text, with no thought of a header or a color column.</summary>
internal static class DelimitedTable
{
    public static List<TableRow> Read(Text text, ReadOptions options)
    {
        var dialect = Dialect.OfTable(text, options);
        var records = new RecordScanner(text.Span, dialect.Separator, dialect.Start);
        var rows = new List<TableRow>();
        var line = 1;
        var countedUpTo = 0;
        while (!records.AtEnd)
        {
            var start = records.Position;
            var cells = new List<Cell>();
            var hasMore = true;
            while (hasMore)
            {
                hasMore = records.NextField(out var field);
                records.Demand(text, field);
                options.Limits.CheckLength(text, new(start, field.End));
                cells.Add(new(RecordScanner.Value(text.Span[field.Start..field.End])));
            }

            if (cells.Exists(cell => Palette.Trim(cell.Text).Length > 0))
            {
                line += text.LineEndsBetween(countedUpTo, start);
                countedUpTo = start;
                rows.Add(new($"line {line}", [.. cells]));
                options.Limits.CheckItems(rows.Count);
            }
        }

        return rows;
    }
}
