using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using SortingBuffer.Cli.Output;

namespace SortingBuffer.Cli.Input;

/// <summary>Finds a field's color from its bytes, so that only the first of each spelling is decoded.</summary>
internal sealed class FieldColors
{
    private readonly Text text;
    private readonly Palette palette;
    private readonly Dictionary<ulong, int> shortFields = [];
    private readonly Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> longFields =
        new Dictionary<byte[], int>(new BytesComparer()).GetAlternateLookup<ReadOnlySpan<byte>>();

    private Action<string>? noteStray;

    /// <param name="text">The file.</param>
    /// <param name="palette">Numbers the labels.</param>
    /// <param name="noteStray">If given, hears of the first label that holds a possible separator.</param>
    public FieldColors(Text text, Palette palette, Action<string>? noteStray) => (this.text, this.palette, this.noteStray) = (text, palette, noteStray);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(ReadOnlySpan<byte> bytes, Slot field)
    {
        // Text has no zero byte, so up to eight bytes are their own key.
        var length = field.End - field.Start;
        if (length is < 1 or > sizeof(ulong) || !BinaryPrimitives.TryReadUInt64LittleEndian(bytes[field.Start..], out var word))
        {
            return OfLong(bytes[field.Start..field.End], field);
        }

        var key = word & (ulong.MaxValue >> (8 * (sizeof(ulong) - length)));
        return shortFields.TryGetValue(key, out var color) ? color : shortFields[key] = Decode(field);
    }

    private int OfLong(ReadOnlySpan<byte> key, Slot field) => longFields.TryGetValue(key, out var color) ? color : longFields[key] = Decode(field);

    private int Decode(Slot field)
    {
        var bytes = text.Span[field.Start..field.End];
        if (RecordScanner.IsBlank(bytes))
        {
            throw Palette.EmptyCell(text.PlaceOf(field.Start));
        }

        var label = RecordScanner.Value(bytes);
        if (noteStray is not null && Dialect.HasStraySeparator(bytes))
        {
            noteStray($"Each line is read as one color, also {Words.Quote(label)} on {text.PlaceOf(field.Start)}. If the file has columns, pass --separator.");
            noteStray = null;
        }

        return palette.ColorOf(label);
    }

    private sealed class BytesComparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
    {
        public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

        public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

        public int GetHashCode(ReadOnlySpan<byte> alternate)
        {
            var hash = default(HashCode);
            hash.AddBytes(alternate);
            return hash.ToHashCode();
        }

        public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
    }
}
