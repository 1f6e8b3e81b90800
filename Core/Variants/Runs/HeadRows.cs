using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for the search: states reached with the same number of runs, as flat rows. Column 0 of a row is the
/// output position, and each other column is the head of a color; <see cref="Columns"/> says which.
/// </summary>
internal sealed class HeadRows
{
    /// <summary>A row's length is a multiple of this on every CPU, so that rows can be read as whole vectors.</summary>
    public const int CellsPerVector = 8;

    public const int PositionColumn = 0;

    private int[] cells = [];
    private (long Chains, int Trail)[] notes = [];

    public int Count { get; private set; }

    public int Stride { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Row(int state) => cells.AsSpan(state * Stride, Stride);

    /// <summary>A state's output position: how many items it has served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Position(int state) => Row(state)[PositionColumn];

    /// <summary>
    /// What a state's colors will still cost at least, each on its own, and its last node in the <see cref="Trail"/>.
    /// </summary>
    public ref (long Chains, int Trail) Note(int state) => ref notes[state];

    public void Truncate(int count) => Count = count;

    /// <summary>Makes room for so many states. What they hold is undefined.</summary>
    public void Reset(int count, int stride)
    {
        Count = count;
        Stride = stride;
        cells = cells.WithRoomFor(count * stride);
        notes = notes.WithRoomFor(count);
    }
}
