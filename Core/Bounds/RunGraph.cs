namespace SortingBuffer.Bounds;

/// <summary>The runs of one color that end in the same place: one of each length from 1 to <paramref name="Size"/>.</summary>
/// <param name="To">The head after any of these runs.</param>
/// <param name="Size">The longest of them.</param>
internal readonly record struct Fan(int To, int Size);

/// <summary>
/// Every run that a schedule of maximal runs could contain, as an arc from its start position to its end position.
/// A schedule is a path from 0 to n that serves each item once. There are up to n * C * k arcs, and none is stored.
/// </summary>
/// <remarks>
/// A run keeps one number fixed, its <i>diagonal</i>: how many items of other colors have been served. The item of
/// rank r in its color is served on diagonal d at position d + r.
/// </remarks>
internal sealed class RunGraph
{
    public RunGraph(Transition transition)
    {
        Transition = transition;
        var opens = new bool[transition.Queue.Length];
        for (var color = 0; color < transition.Instance.ColorCount; color++)
        {
            for (var head = transition.Starts[color]; head < EndOf(color); head++)
            {
                // An item that has arrived on every diagonal on which its predecessor has always leaves right after it.
                opens[head] =
                    head == transition.Starts[color] || FirstDiagonal(color, head) > FirstDiagonal(color, head - 1);
                Size += LastDiagonal(color, head) - FirstDiagonal(color, head) + 1;
            }
        }

        Opens = opens.Freeze();
    }

    public Transition Transition { get; }

    /// <summary>For each head, whether a run can start with it.</summary>
    public ImmutableArray<bool> Opens { get; }

    /// <summary>The number of pairs of an item and a position that it can have: what a pass over the graph visits.</summary>
    public long Size { get; }

    /// <summary>What one pass over the fans costs, in the units of <see cref="Budget"/>.</summary>
    public long PassWork => (Size / 2) + (6L * Transition.Instance.ItemCount * Transition.Instance.ColorCount);

    /// <summary>The head of a color that is served to its end.</summary>
    public int EndOf(int color) => Transition.Starts[color + 1] - 1;

    /// <summary>The first diagonal on which an item has arrived in time. It never falls from one item of a color to the next.</summary>
    public int FirstDiagonal(int color, int head) =>
        Math.Max(0, Transition.ReadyAt(head) - (head - Transition.Starts[color]));

    /// <summary>
    /// The last diagonal on which an item can be served. After it, either k more of its color would be in the buffer
    /// with it, or more items of other colors would have been served than there are.
    /// </summary>
    public int LastDiagonal(int color, int head)
    {
        var (start, slots) = (Transition.Starts[color], Transition.Instance.Slots);
        return EndOf(color) - head > slots
            ? Transition.ReadyAt(head + slots) - 1 - (head - start)
            : Transition.Instance.ItemCount - (EndOf(color) - start);
    }

    /// <summary>Scratch that lists the fans of each end position, from n down to 1.</summary>
    public sealed class Sweep(RunGraph graph)
    {
        private readonly Fan[] fans = new Fan[graph.Transition.Instance.ColorCount];

        // For each color: the first item not ready before the current end, and the first that may still be waiting.
        private readonly (int To, int From)[] reach =
        [
            .. Enumerable
                .Range(0, graph.Transition.Instance.ColorCount)
                .Select(color => (graph.EndOf(color), graph.EndOf(color))),
        ];

        public ReadOnlySpan<Fan> EndingAt(int end)
        {
            var (transition, count) = (graph.Transition, 0);
            var starts = transition.Starts.AsSpan();
            var queue = transition.Queue.AsSpan();
            var (slots, left) = (transition.Instance.Slots, transition.Instance.ItemCount - end);
            for (var color = 0; color < reach.Length; color++)
            {
                ref var span = ref reach[color];
                var (start, stop) = (starts[color], starts[color + 1] - 1);
                while (span.To > start && queue[span.To - 1] >= end - 1 + slots)
                {
                    span.To--;
                }

                // No run ends here if none of the color has arrived, if its next item is waiting, or if the color's
                // items do not fit before and after this position.
                var diagonal = end - (span.To - start);
                if (span.To == start || queue[span.To] < end + slots || diagonal < 0 || stop - span.To > left)
                {
                    continue;
                }

                while (
                    span.From > start
                    && (
                        stop - span.From < slots
                        || queue[span.From - 1 + slots] - slots >= diagonal + (span.From - 1 - start)
                    )
                )
                {
                    span.From--;
                }

                fans[count++] = new(span.To, span.To - span.From);
            }

            return fans.AsSpan(0, count);
        }
    }
}
