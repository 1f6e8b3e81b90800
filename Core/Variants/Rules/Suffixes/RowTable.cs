using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: rows of one length, each with the least value that was offered for it, in the order first offered.
/// </summary>
internal sealed class RowTable(int rowLength)
{
    private int[] cells = new int[16 * rowLength];
    private (long Value, int Hash)[] entries = new (long, int)[16];

    // Open addressing, at most half full. A slot holds 1 more than the number of its row.
    private int[] slots = new int[32];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Row(int index) => cells.AsSpan(index * rowLength, rowLength);

    public long Value(int index) => entries[index].Value;

    public void Clear()
    {
        Array.Clear(slots);
        Count = 0;
    }

    /// <summary>
    /// Offers a value for a row, and returns by how many bytes the table has grown. Equal rows must come with equal
    /// hashes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long KeepLeast(ReadOnlySpan<int> row, int hash, long value)
    {
        var grownBy = Count == entries.Length ? Grow() : 0;
        var slot = hash & (slots.Length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.Length - 1))
        {
            ref var entry = ref entries[slots[slot] - 1];
            if (entry.Hash == hash && Row(slots[slot] - 1).SequenceEqual(row))
            {
                entry.Value = Math.Min(entry.Value, value);
                return grownBy;
            }
        }

        row.CopyTo(cells.AsSpan(Count * rowLength));
        entries[Count] = (value, hash);
        Count++;
        slots[slot] = Count;
        return grownBy;
    }

    private long Grow()
    {
        Array.Resize(ref cells, 2 * cells.Length);
        Array.Resize(ref entries, 2 * entries.Length);
        slots = new int[2 * entries.Length];
        for (var index = 0; index < Count; index++)
        {
            var slot = entries[index].Hash & (slots.Length - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = index + 1;
        }

        return Count * (24L + (sizeof(int) * rowLength));
    }
}
