using System.Globalization;
using System.Text;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Reads colors that all stand on one line: between separators, between spaces, or a letter each.</summary>
internal static class OneLineReader
{
    /// <summary>A single line that names the color column is a header without items.</summary>
    public static bool Applies(Text text, Dialect dialect, ReadOptions options) =>
        options is { Column: null, HasHeader: not true, Separator: not RecordScanner.NoSeparator }
        && text.Span[dialect.Start..].Trim("\r\n\t "u8) is { IsEmpty: false } line
        && !line.ContainsAny("\r\n"u8)
        && (options.HasHeader == false || HeaderSearch.Named(dialect.Sample, options, isSingle: true) < 0);

    public static OrderList Read(Text text, Dialect dialect, ReadOptions options)
    {
        var separator = dialect.Separator is RecordScanner.NoSeparator or RecordScanner.Spaces
            ? (byte)' '
            : dialect.Separator;
        var bytes = text.Span.TrimEnd([(byte)'\r', (byte)'\n', (byte)'\t', (byte)' ', separator]);
        var afterDeclaration = bytes[Math.Min(dialect.Start, bytes.Length)..];
        var start = dialect.Start + Math.Max(0, afterDeclaration.IndexOfAnyExcept("\r\n "u8));
        var slots = ImmutableArray.CreateBuilder<Slot>();
        var fields = new RecordScanner(bytes, separator, start);
        while (!fields.AtEnd)
        {
            fields.NextField(out var field);
            fields.Demand(text, field);
            options.Limits.CheckLength(text, field);
            var value = bytes[field.Start..field.End];
            if (!RecordScanner.IsBlank(value))
            {
                var labelStart = field.End - value.TrimStart((byte)' ').Length;
                var labelEnd = field.Start + value.TrimEnd((byte)' ').Length;
                slots.Add(new(labelStart, labelEnd));
                options.Limits.CheckItems(slots.Count);
            }
            else if (separator != ' ')
            {
                throw new InputFault(
                    text.PlaceOf(field.Start),
                    $"Color number {slots.Count + 1} is empty. Fill it in, or delete its separator."
                );
            }
        }

        return Finish(text, slots.DrainToImmutable(), options);
    }

    /// <summary>The argument of --sequence: a letter for each item, unless it has separators.</summary>
    public static OrderList ReadSequence(string sequence, ReadOptions options)
    {
        var text = Text.Of(sequence + "\n");
        options = options with { HasHeader = false };
        if (sequence.Any(letter => char.IsWhiteSpace(letter) || letter is ',' or ';' or '|'))
        {
            return DelimitedReader.Read(text, options);
        }

        var slots = ImmutableArray.CreateBuilder<Slot>();
        var offset = 0;
        for (var at = 0; at < sequence.Length; )
        {
            var length = StringInfo.GetNextTextElementLength(sequence, at);
            var end = offset + Encoding.UTF8.GetByteCount(sequence.AsSpan(at, length));
            slots.Add(new(offset, end));
            offset = end;
            at += length;
        }

        return Finish(text, slots.DrainToImmutable(), options);
    }

    private static OrderList Finish(Text text, ImmutableArray<Slot> slots, ReadOptions options)
    {
        if (options.IsMainFile && (options.SkipFirst > 0 || options.SkipLast > 0 || options.Blank is not null))
        {
            throw new InputFault(
                null,
                "The colors stand on one line, so there are no rows. Leave out --blank, --skip-first and --skip-last."
            );
        }

        var palette = new Palette(options with { HasHeader = false });
        var colors = new FieldColors(text, palette, noteStray: null);
        var rows = new DelimitedRows(text, slots, slot => [new(RecordScanner.Value(text.Span[slot.Start..slot.End]))])
        {
            Separator = RecordScanner.NoSeparator,
            Header = [],
            SharesLines = true,
        };
        int ColorOf(Slot slot)
        {
            var color = colors.Of(text.Span, slot);
            return color == FieldColors.Doubtful
                ? palette.ColorOf(RecordScanner.Value(text.Span[slot.Start..slot.End]))
                : color;
        }

        return palette.Finish(rows, 0, ImmutableArray.CreateRange(slots, ColorOf));
    }
}
