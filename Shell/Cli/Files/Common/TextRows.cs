using System.Runtime.CompilerServices;
using System.Text;

namespace SortingBuffer.Cli.Files.Common;

/// <summary>Where a row stands in a <see cref="Text"/>, without its line end.</summary>
internal readonly record struct Slot(int Start, int End);

/// <summary>
/// Rows that are stretches of a text. Reordering moves them between their slots and leaves all else in place: title,
/// header, line ends, empty rows, and the commas of a JSON array.
/// </summary>
internal abstract class TextRows(Text text, ImmutableArray<Slot> slots, Func<Slot, Cell[]> cells) : Rows
{
    private const int Short = 16;

    public Text Text => text;

    /// <summary>Whether several rows may stand on one line, so that a line number would not find them.</summary>
    public bool SharesLines { get; init; }

    public override Cell[] CellsOf(int row) => cells(slots[row]);

    public override string PlaceOf(int row) => SharesLines ? $"item {row + 1}" : text.PlaceOf(slots[row].Start);

    public override void WriteReordered(ImmutableArray<int> order, Stream output) =>
        text.Write(output, utf8 => Copy(order, utf8));

    protected ReadOnlySpan<byte> BytesOf(int row) => text.Span[slots[row].Start..slots[row].End];

    /// <summary>Writes the file with each row rewritten, and with new texts for some other stretches.</summary>
    protected void WriteEdited(
        ImmutableArray<int> order,
        IEnumerable<(Slot Slot, string Text)> others,
        Func<int, string> rewrite,
        Stream output
    )
    {
        var rows = order.Select((row, position) => (Slot: slots[position], Text: rewrite(row)));
        text.Write(output, utf8 =>
        {
            // Disposing of the buffer would close the caller's stream.
            var buffered = new BufferedStream(utf8, 1 << 16);
            var copied = 0;
            foreach (var (slot, replacement) in Merged(others, rows))
            {
                buffered.Write(text.Span[copied..slot.Start]);
                buffered.Write(Encoding.UTF8.GetBytes(replacement));
                copied = slot.End;
            }

            buffered.Write(text.Span[copied..]);
            buffered.Flush();
        });
    }

    /// <summary>Both are in the text's order. An empty stretch comes before the row that starts there.</summary>
    private static IEnumerable<(Slot Slot, string Text)> Merged(
        IEnumerable<(Slot Slot, string Text)> others,
        IEnumerable<(Slot Slot, string Text)> rows
    )
    {
        var waiting = new Queue<(Slot Slot, string Text)>(others);
        foreach (var row in rows)
        {
            while (waiting.Count > 0 && waiting.Peek().Slot.Start <= row.Slot.Start)
            {
                yield return waiting.Dequeue();
            }

            yield return row;
        }

        foreach (var other in waiting)
        {
            yield return other;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(ImmutableArray<int> order, Stream output)
    {
        var bytes = text.Span;
        var buffer = new byte[1 << 18];
        var filled = 0;
        var copied = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var slot = slots[position];
            var row = slots[order[position]];
            filled = Append(bytes, copied, slot.Start, buffer, filled, output);
            filled = Append(bytes, row.Start, row.End, buffer, filled, output);
            copied = slot.End;
        }

        output.Write(buffer, 0, filled);
        output.Write(bytes[copied..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Append(ReadOnlySpan<byte> bytes, int from, int to, byte[] buffer, int filled, Stream output)
    {
        // Most pieces are a few bytes. A copy of fixed length is one instruction, and its excess is overwritten.
        if (to - from <= Short && from + Short <= bytes.Length && filled + Short <= buffer.Length)
        {
            bytes.Slice(from, Short).CopyTo(buffer.AsSpan(filled, Short));
            return filled + (to - from);
        }

        if (bytes[from..to].TryCopyTo(buffer.AsSpan(filled)))
        {
            return filled + (to - from);
        }

        output.Write(buffer, 0, filled);
        output.Write(bytes[from..to]);
        return 0;
    }
}
