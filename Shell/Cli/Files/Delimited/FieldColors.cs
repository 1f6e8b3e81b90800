using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Files.Delimited;

/// <summary>Finds a field's color from its bytes, so that only the first of each spelling is decoded.</summary>
internal sealed class FieldColors
{
    /// <summary>In place of a color: the label alone does not show that its row is an item.</summary>
    public const int Doubtful = -1;

    private const int RecentBits = 16;

    private readonly Text text;
    private readonly Palette palette;
    private readonly (ulong Key, int Color)[] recent = new (ulong, int)[1 << RecentBits];
    private readonly Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> known = new Dictionary<byte[], int>(
        new BytesComparer()
    ).GetAlternateLookup<ReadOnlySpan<byte>>();

    private Action<string>? noteStray;

    /// <param name="text">The file.</param>
    /// <param name="palette">Numbers the labels.</param>
    /// <param name="noteStray">If given, hears of the first label that holds a possible separator.</param>
    public FieldColors(Text text, Palette palette, Action<string>? noteStray)
    {
        this.text = text;
        this.palette = palette;
        this.noteStray = noteStray;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(ReadOnlySpan<byte> bytes, Slot field)
    {
        // Text has no zero byte, so up to eight bytes are their own key, and a cache of them spares most look-ups.
        var length = field.End - field.Start;
        if (
            length is < 1 or > sizeof(ulong)
            || !BinaryPrimitives.TryReadUInt64LittleEndian(bytes[field.Start..], out var word)
        )
        {
            return Look(bytes[field.Start..field.End], field);
        }

        var key = word & (ulong.MaxValue >> (8 * (sizeof(ulong) - length)));
        ref var entry = ref EntryOf(key);
        if (entry.Key != key)
        {
            entry = (key, Look(bytes[field.Start..field.End], field));
        }

        return entry.Color;
    }

    /// <summary>The color of a short line that is a field seen lately, or <see cref="Doubtful"/>.</summary>
    /// <param name="word">Eight bytes from the start of the line.</param>
    /// <param name="length">How many of them the line has, from 1 to 7.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OfRecent(ulong word, int length)
    {
        var key = word & ((1UL << (8 * length)) - 1);
        var entry = EntryOf(key);
        return entry.Key == key ? entry.Color : Doubtful;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (ulong Key, int Color) EntryOf(ulong key) =>
        ref recent[(key * 0x9E3779B97F4A7C15) >> (64 - RecentBits)];

    private int Look(ReadOnlySpan<byte> key, Slot field)
    {
        if (!known.TryGetValue(key, out var color))
        {
            color = Decode(field);
            known[key] = color;
        }

        return color;
    }

    private int Decode(Slot field)
    {
        var bytes = text.Span[field.Start..field.End];
        var label = RecordScanner.Value(bytes);
        if (!RowChoice.IsPlain(label))
        {
            return Doubtful;
        }

        if (noteStray is not null && Dialect.HasStraySeparator(bytes))
        {
            noteStray(
                $"Each line is read as one color, also {Words.Quote(label)} on {text.PlaceOf(field.Start)}. "
                    + "If the file has columns, pass --separator."
            );
            noteStray = null;
        }

        return palette.ColorOf(label);
    }

    private sealed class BytesComparer
        : IEqualityComparer<byte[]>,
            IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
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
