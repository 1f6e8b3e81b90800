using System.Runtime.CompilerServices;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Reads a table of delimited text. One color a line is a table of one column.</summary>
internal static class DelimitedReader
{
    public static OrderList Read(Text text, ReadOptions options)
    {
        var dialect = Dialect.Find(text, options);
        if (OneLineReader.Applies(text, dialect, options))
        {
            return OneLineReader.Read(text, dialect, options);
        }

        // The scan below starts after the header, and would not see one that is too long.
        dialect.Slots.ForEach(row => options.Limits.CheckLength(text, row));
        var heading = Heading.Find(dialect.Sample, options);
        var model = heading.Header ?? dialect.Sample.FirstOrDefault();
        var shape = new Shape(
            heading.Column,
            Math.Max(model?.Width ?? 1, heading.Column + 1),
            model?.Cells.Length ?? 1,
            heading.Header is null ? "the first row" : "the header"
        );
        var palette = new Palette(options);
        var isList = dialect.Separator == RecordScanner.NoSeparator;
        var start = heading.FirstItem == 0 ? dialect.Start : dialect.Slots[heading.FirstItem - 1].End;
        var noteStray = isList && options.Separator is null ? options.Note : null;
        var fieldColors = new FieldColors(text, palette, noteStray);
        var (slots, colors) = Scan(text, dialect.Separator, start, shape, options, fieldColors);
        var rows = new DelimitedRows(text, slots, slot => Cells(text, dialect.Separator, slot, shape.Least))
        {
            Header = heading.Names,
            Separator = dialect.Separator,
            HeaderSlot = HeaderSlot(dialect, heading, slots),
        };
        return palette.Finish(rows, heading.Column, colors);
    }

    private static Slot? HeaderSlot(Dialect dialect, Heading heading, ImmutableArray<Slot> rows)
    {
        if (heading.Header is not null)
        {
            return dialect.Slots[heading.FirstItem - 1];
        }

        return rows.IsEmpty ? null : new Slot(rows[0].Start, rows[0].Start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (ImmutableArray<Slot>, ImmutableArray<int>) Scan(
        Text text,
        byte separator,
        int start,
        Shape shape,
        ReadOptions options,
        FieldColors fieldColors
    )
    {
        var bytes = text.Span;
        var capacity = (int)Math.Min(LinesFrom(text, start), options.Limits.Items + 1L);
        var slots = ImmutableArray.CreateBuilder<Slot>(capacity);
        var colors = ImmutableArray.CreateBuilder<int>(capacity);
        var longest = options.Limits.RowBytes;
        var records = new RecordScanner(bytes, separator, start);
        while (!records.AtEnd)
        {
            var row = new Slot(records.Position, 0);
            var color = default(Slot);
            var count = 0;

            // Up to the last filled field that was looked at: 0 for an empty row, and exact beyond shape.Most.
            var width = 0;
            for (var more = true; more && row.End - row.Start <= longest; count++)
            {
                more = records.NextField(out var field);
                records.Demand(text, field);
                if (count == shape.Column)
                {
                    color = field;
                }

                if ((width == 0 || count >= shape.Most) && !RecordScanner.IsBlank(bytes[field.Start..field.End]))
                {
                    width = count + 1;
                }

                row = new(row.Start, field.End);
            }

            var isItem = width > 0;
            var isTooLong = row.End - row.Start > longest;
            if (isTooLong || (isItem && (!shape.Fits(count, width) || slots.Count == options.Limits.Items)))
            {
                Reject(text, row, count, shape, slots.Count + 1, options);
            }

            if (isItem)
            {
                colors.Add(fieldColors.Of(bytes, color));
                slots.Add(row);
            }
        }

        return (slots.DrainToImmutable(), colors.DrainToImmutable());
    }

    /// <summary>The lines to come. A start other than 0 is at the end of a line that has been read.</summary>
    private static int LinesFrom(Text text, int start)
    {
        var lineEnds = text.LineEndsBetween(start, text.Span.Length);
        var lines = start == 0 ? lineEnds + 1 : lineEnds;
        var lastIsEmpty = text.Span[start..] is [.., (byte)'\n' or (byte)'\r'];
        return lastIsEmpty ? lines - 1 : lines;
    }

    private static void Reject(Text text, Slot row, int fields, Shape shape, int items, ReadOptions options)
    {
        options.Limits.CheckLength(text, row);
        options.Limits.CheckItems(items);
        throw new InputFault(
            text.PlaceOf(row.Start),
            fields < shape.Least
                ? $"The row has {Words.Count(fields, "field")}, but {shape.Model} has {shape.Least}. "
                    + "Complete the row, or delete it."
                : $"The row has {fields} fields, but {shape.Model} has {shape.Most}. "
                    + "Put quotes around a field that holds the separator."
        );
    }

    private static Cell[] Cells(Text text, byte separator, Slot row, int least)
    {
        var cells = new RecordScanner(text.Span[..row.End], separator, row.Start)
            .NextRecord()
            .ConvertAll(field => new Cell(RecordScanner.Value(text.Span[field.Start..field.End])));
        return [.. cells.Take(Math.Max(least, cells.FindLastIndex(cell => cell.Text.Length > 0) + 1))];
    }

    /// <summary>A row needs the least number of fields, and those beyond the most must be empty.</summary>
    private sealed record Shape(int Column, int Least, int Most, string Model)
    {
        public bool Fits(int fields, int width) => fields >= Least && width <= Most;
    }
}
