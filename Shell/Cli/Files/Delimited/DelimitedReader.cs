using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Reads a table of delimited text. One color a line is a table of one column.</summary>
internal static class DelimitedReader
{
    public static OrderList Read(Text text, ReadOptions options)
    {
        var dialect = Dialect.Find(text, options);
        if (dialect.HasComments)
        {
            options.Note($"The # lines down to {text.PlaceOf(dialect.Start)} are a title, and not among the items.");
        }

        if (OneLineReader.Applies(text, dialect, options))
        {
            return OneLineReader.Read(text, dialect, options);
        }

        // The scan below starts after the header, and would not see one that is too long.
        dialect.Slots.ForEach(row => options.Limits.CheckLength(text, row));
        var heading = Heading.Find(dialect.Sample, options);
        var model = heading.Header ?? dialect.Sample.Skip(options.SkipFirst).FirstOrDefault(row => !row.IsRuled);
        var shape = new Shape(
            heading.Column,
            Math.Max(model?.Width ?? 1, heading.Column + 1),
            model?.Cells.Length ?? 1,
            heading.Header is null ? "the first row" : "the header"
        );
        var separator = dialect.Separator;
        var start = heading.FirstItem == 0 ? dialect.Start : dialect.Slots[heading.FirstItem - 1].End;
        var capacity = (int)Math.Min(LinesFrom(text, start), options.Limits.Items + 1L);
        var choice = new RowChoice(options, heading.Column, () => CountRows(text, separator, start), capacity);
        var body = new BodyScanner(text, separator, shape, options, choice);
        var slots = body.Scan(start, capacity);
        var rows = new DelimitedRows(text, slots, body.CellsOf)
        {
            Header = heading.Names,
            Separator = separator,
            HeaderSlot = HeaderSlot(dialect, heading),
            FullSkippedRows = body.FullSkippedRows,
        };
        return choice.Finish(rows);
    }

    private static Slot? HeaderSlot(Dialect dialect, Heading heading)
    {
        if (heading.Header is not null)
        {
            return dialect.Slots[heading.FirstItem - 1];
        }

        return dialect.Slots is [var first, ..] ? new Slot(first.Start, first.Start) : null;
    }

    /// <summary>The records that are not empty.</summary>
    private static int CountRows(Text text, byte separator, int start)
    {
        var bytes = text.Span;
        var records = new RecordScanner(bytes, separator, start);
        var count = 0;
        while (!records.AtEnd)
        {
            var isFilled = false;
            for (var more = true; more; )
            {
                more = records.NextField(out var field);
                records.Demand(text, field);
                isFilled = isFilled || !RecordScanner.IsBlank(bytes[field.Start..field.End]);
            }

            count += isFilled ? 1 : 0;
        }

        return count;
    }

    /// <summary>The lines to come. A start other than 0 is at the end of a line that has been read.</summary>
    private static int LinesFrom(Text text, int start)
    {
        var lineEnds = text.LineEndsBetween(start, text.Span.Length);
        var lines = start == 0 ? lineEnds + 1 : lineEnds;
        var lastIsEmpty = text.Span[start..] is [.., (byte)'\n' or (byte)'\r'];
        return lastIsEmpty ? lines - 1 : lines;
    }
}
