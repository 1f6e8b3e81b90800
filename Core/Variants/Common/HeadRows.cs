using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch: states as flat rows, in which more is better. Column 0 of a row is the output position, and the others
/// hold the heads of colors, or whatever else a variant compares.
/// </summary>
internal sealed class HeadRows
{
    /// <summary>A row's length is a multiple of this on every CPU, so that rows can be read as whole vectors.</summary>
    public const int CellsPerVector = 8;

    public const int PositionColumn = 0;

    private int[] cells = [];

    public int Count { get; private set; }

    public int Stride { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Row(int state) => cells.AsSpan(state * Stride, Stride);

    /// <summary>A state's output position: how many items it has served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Position(int state) => Row(state)[PositionColumn];

    /// <summary>Keeps the first so many rows.</summary>
    public void Truncate(int count) => Count = count;

    /// <summary>Makes room for so many states. What they hold is undefined.</summary>
    public void Reset(int count, int columns)
    {
        Count = count;
        Stride = (columns + CellsPerVector - 1) / CellsPerVector * CellsPerVector;
        cells = cells.WithRoomFor(count * Stride);
    }
}
