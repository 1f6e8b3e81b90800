using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Offers the records below the header as items. Of a plain row it decodes at most the color.</summary>
internal sealed class BodyScanner(Text text, byte separator, Shape shape, ReadOptions options, RowChoice choice)
{
    private readonly LoneQuotes quotes = new(text, separator, shape, options);

    public List<Slot> FullSkippedRows { get; } = [];

    /// <summary>Where the items stand. There are at most as many as lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ImmutableArray<Slot> Scan(int start, int lines)
    {
        var bytes = text.Span;
        var mayHaveColumns = separator == RecordScanner.NoSeparator && options.Separator is null;
        var fieldColors = new FieldColors(text, choice.Palette, mayHaveColumns ? options.Note : null);
        var slots = ImmutableArray.CreateBuilder<Slot>(lines);
        var longest = options.Limits.RowBytes;
        var mostItems = options.Limits.Items;
        var (column, _, most, _) = shape;
        var records = new RecordScanner(bytes, separator, start);
        while (!records.AtEnd)
        {
            if (separator == RecordScanner.NoSeparator)
            {
                records = new(bytes, separator, TakeKnownLines(records.Position, fieldColors, slots));
            }

            var row = new Slot(records.Position, 0);
            var label = default(Slot);
            var count = 0;

            // Up to the last filled field that was looked at: 0 for an empty row, and exact beyond the most.
            var width = 0;
            for (var more = true; more && row.End - row.Start <= longest; count++)
            {
                more = records.NextField(out var field);
                records.Demand(text, field);
                if (count == column)
                {
                    label = field;
                }

                if ((width == 0 || count >= most) && !RecordScanner.IsBlank(bytes[field.Start..field.End]))
                {
                    width = count + 1;
                }

                row = new(row.Start, field.End);
            }

            if (row.End - row.Start > longest)
            {
                options.Limits.CheckLength(text, row);
            }

            if (width == 0)
            {
                continue;
            }

            var fits = shape.Fits(count, width);
            var isUsual = fits && !choice.SkipsNext && slots.Count < mostItems;
            var color = isUsual ? fieldColors.Of(bytes, label) : FieldColors.Doubtful;
            if (color != FieldColors.Doubtful)
            {
                choice.TakePlain(color);
                slots.Add(row);
            }
            else if (Offer(row, count, fits))
            {
                slots.Add(row);
            }
        }

        // With an item on every line, none spans several.
        if (slots.Count < lines && bytes.Contains((byte)'"'))
        {
            foreach (var row in slots)
            {
                quotes.Check(row, fits: true);
            }
        }

        return slots.DrainToImmutable();
    }

    public Cell[] CellsOf(Slot row)
    {
        var cells = new RecordScanner(text.Span[..row.End], separator, row.Start)
            .NextRecord()
            .ConvertAll(field => new Cell(RecordScanner.Value(text.Span[field.Start..field.End])));
        return [.. cells.Take(Math.Max(shape.Least, cells.FindLastIndex(cell => cell.Text.Length > 0) + 1))];
    }

    /// <summary>
    /// A short cut through a list of bare labels: a line with the bytes of an earlier item is that item again. Returns
    /// where the first other line starts. The last line is always one of those.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TakeKnownLines(int start, FieldColors fieldColors, ImmutableArray<Slot>.Builder slots)
    {
        var bytes = text.Span;
        var mostItems = options.Limits.Items;
        var lineFeeds = Vector128.Create((byte)'\n');
        while (bytes.Length - start >= Vector128<byte>.Count && !choice.SkipsNext && slots.Count < mostItems)
        {
            var ahead = Vector128.Create(bytes[start..]);
            var lineFeed = BitOperations.TrailingZeroCount(
                Vector128.Equals(ahead, lineFeeds).ExtractMostSignificantBits()
            );
            if (lineFeed is < 1 or >= sizeof(ulong))
            {
                break;
            }

            var length = bytes[start + lineFeed - 1] == '\r' ? lineFeed - 1 : lineFeed;
            var word = BinaryPrimitives.ReadUInt64LittleEndian(bytes[start..]);
            var color = length == 0 ? FieldColors.Doubtful : fieldColors.OfRecent(word, length);
            if (color == FieldColors.Doubtful)
            {
                break;
            }

            choice.TakePlain(color);
            slots.Add(new(start, start + length));
            start += lineFeed + 1;
        }

        return start;
    }

    private bool Offer(Slot row, int fields, bool fits)
    {
        var cells = CellsOf(row);
        string Place() => text.PlaceOf(row.Start);
        if (!fits && !choice.SkipsNext && RowLooks.IsComment(cells[0].Text))
        {
            return choice.PassOver(cells, Place, "comment line");
        }

        if (!choice.SkipsNext)
        {
            quotes.Check(row, fits);
        }

        var isItem = choice.Take(cells, Place, fits ? null : shape.FlawOf(fields));
        if (!isItem && fits && separator != RecordScanner.Spaces)
        {
            FullSkippedRows.Add(row);
        }

        return isItem;
    }
}
