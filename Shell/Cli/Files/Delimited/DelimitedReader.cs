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
        dialect.Slots.ForEach(row => CheckLength(text, row, options));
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
        var (slots, colors) = Scan(
            text,
            dialect.Separator,
            start,
            shape,
            options,
            new(text, palette, isList && options.Separator is null ? options.Note : null)
        );
        var rows = new TextRows(text, slots, slot => Cells(text, dialect.Separator, slot, shape.Least))
        {
            Format = isList ? Format.List : Format.Delimited,
            Header = heading.Names,
            Separator = dialect.Separator,
        };
        return palette.Finish(rows, heading.Column, colors);
    }

    public static void CheckLength(Text text, Slot row, ReadOptions options)
    {
        if (row.End - row.Start > options.Limits.RowBytes)
        {
            throw new InputFault(
                text.PlaceOf(row.Start),
                $"The row is longer than {options.Limits.RowBytes:N0} bytes. Look for missing line ends or a stray quote."
            );
        }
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
        var lines = (int)
            Math.Min(
                text.LineEndsBetween(start, bytes.Length)
                    + (start == 0 ? 1 : 0)
                    - (bytes is [.., (byte)'\n' or (byte)'\r'] && start < bytes.Length ? 1 : 0),
                options.Limits.Items + 1L
            );
        var (slots, colors) = (ImmutableArray.CreateBuilder<Slot>(lines), ImmutableArray.CreateBuilder<int>(lines));
        var longest = options.Limits.RowBytes;
        for (var records = new RecordScanner(bytes, separator, start); !records.AtEnd; )
        {
            var (row, color, count, width) = (new Slot(records.Position, 0), default(Slot), 0, 0);
            for (var more = true; more && row.End - row.Start <= longest; count++)
            {
                more = records.NextField(out var field);
                records.Demand(text, field);
                color = count == shape.Column ? field : color;
                width =
                    (width == 0 || count >= shape.Most) && !RecordScanner.IsBlank(bytes[field.Start..field.End])
                        ? count + 1
                        : width;
                row = new(row.Start, field.End);
            }

            if (
                row.End - row.Start > longest
                || (width > 0 && (count < shape.Least || width > shape.Most || slots.Count == options.Limits.Items))
            )
            {
                Reject(text, row, count, shape, slots.Count + 1, options);
            }

            if (width > 0)
            {
                colors.Add(fieldColors.Of(bytes, color));
                slots.Add(row);
            }
        }

        return (slots.DrainToImmutable(), colors.DrainToImmutable());
    }

    private static void Reject(Text text, Slot row, int fields, Shape shape, int items, ReadOptions options)
    {
        CheckLength(text, row, options);
        options.Limits.CheckItems(items);
        throw new InputFault(
            text.PlaceOf(row.Start),
            fields < shape.Least
                ? $"The row has {Words.Count(fields, "field")}, but {shape.Model} has {shape.Least}. Complete the row, or delete it."
                : $"The row has {fields} fields, but {shape.Model} has {shape.Most}. Put quotes around a field that holds the separator."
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
    private sealed record Shape(int Column, int Least, int Most, string Model);
}
