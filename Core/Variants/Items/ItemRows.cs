using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// How a state is laid out when it matters which items wait, and not only how many: as a row of numbers with each
/// color's head, the server's color and the length of its run, and the first k unserved items.
/// </summary>
/// <param name="Relaxed">A relaxation in which each color keeps its order. A head counts the items served.</param>
/// <param name="Instance">The problem itself.</param>
internal sealed record ItemRows(Timetable Relaxed, Instance Instance)
{
    private readonly int colorCount = Instance.ColorCount;
    private readonly int slots = Instance.Slots;

    public int Length => colorCount + 2 + slots;

    /// <summary>By item, the last position that its delay allows.</summary>
    public ImmutableArray<int> Deadlines { get; } =
    [.. Enumerable.Range(0, Instance.ItemCount).Select(item => ColorOrder.Deadline(Instance, item))];

    public Span<int> Heads(Span<int> row) => row[..colorCount];

    public ref int LastColor(Span<int> row) => ref row[colorCount];

    public ref int RunLength(Span<int> row) => ref row[colorCount + 1];

    /// <summary>The items in the buffer at a position, oldest first.</summary>
    public Span<int> Waiting(Span<int> row, int position) =>
        row.Slice(colorCount + 2, Math.Min(slots, Instance.ItemCount - position));

    public int[] Start()
    {
        var row = new int[Length];
        Relaxed.Transition.FirstHeads().CopyTo(Heads(row));
        LastColor(row) = Timetable.NoColor;
        Enumerable.Range(0, slots).ToArray().CopyTo(Waiting(row, position: 0));
        return row;
    }

    /// <summary>Turns a state at a position into the one after a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Make(in ItemMove move, Span<int> row, int position)
    {
        var color = Instance.Colors[move.Item];
        Heads(row)[color]++;
        RunLength(row) = color == LastColor(row) ? Relaxed.LengthAfter(RunLength(row)) : 1;
        LastColor(row) = color;

        var waiting = Waiting(row, position);
        waiting[(move.Place + 1)..].CopyTo(waiting[move.Place..]);
        waiting[^1] = Math.Min(position + slots, Instance.ItemCount);
    }
}
