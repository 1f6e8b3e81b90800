namespace SortingBuffer.Variants;

/// <summary>
/// The runs of one color that end in the same place: one of each length from 1 to <paramref name="Size"/>.
/// </summary>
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
                // An item that can be served on every diagonal on which its predecessor can always leaves right after
                // it, and so opens no run.
                var isFirst = head == transition.Starts[color];
                opens[head] = isFirst || FirstDiagonal(color, head) > FirstDiagonal(color, head - 1);
                Size += LastDiagonal(color, head) - FirstDiagonal(color, head) + 1;
            }
        }

        Opens = opens.Freeze();
    }

    public Transition Transition { get; }

    /// <summary>For each head, whether a run can start with it.</summary>
    public ImmutableArray<bool> Opens { get; }

    /// <summary>
    /// The number of pairs of an item and a position that it can have: what a pass over the graph visits.
    /// </summary>
    public long Size { get; }

    /// <summary>What one pass over the fans costs, in the units of <see cref="Budget"/>.</summary>
    public long PassWork => (Size / 2) + (6L * Transition.Instance.ItemCount * Transition.Instance.ColorCount);

    /// <summary>The head of a color that is served to its end.</summary>
    public int EndOf(int color) => Transition.Starts[color + 1] - 1;

    /// <summary>
    /// The first diagonal on which an item has arrived in time. It never falls from one item of a color to the next.
    /// </summary>
    public int FirstDiagonal(int color, int head) =>
        Math.Max(0, Transition.ReadyAt(head) - (head - Transition.Starts[color]));

    /// <summary>
    /// The last diagonal on which an item can be served. After it, either k more of its color would be in the buffer
    /// with it, or more items of other colors would have been served than there are.
    /// </summary>
    public int LastDiagonal(int color, int head)
    {
        var slots = Transition.Instance.Slots;
        var itemsLeft = EndOf(color) - head;
        if (itemsLeft > slots)
        {
            var lastPosition = Transition.ReadyAt(head + slots) - 1;
            var rank = head - Transition.Starts[color];
            return lastPosition - rank;
        }

        var itemsOfColor = EndOf(color) - Transition.Starts[color];
        return Transition.Instance.ItemCount - itemsOfColor;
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

        /// <summary>
        /// The fans that end at a position. Ends must fall from call to call: a reach only moves back.
        /// </summary>
        public ReadOnlySpan<Fan> EndingAt(int end)
        {
            var transition = graph.Transition;
            var starts = transition.Starts.AsSpan();
            var queue = transition.Queue.AsSpan();
            var slots = transition.Instance.Slots;
            var positionsLeft = transition.Instance.ItemCount - end;
            var fanCount = 0;
            for (var color = 0; color < reach.Length; color++)
            {
                ref var heads = ref reach[color];
                var firstHead = starts[color];
                var endHead = starts[color + 1] - 1;

                // A run that ends here has served all of its color that had arrived by its last position.
                while (heads.To > firstHead && queue[heads.To - 1] >= end - 1 + slots)
                {
                    heads.To--;
                }

                // No run ends here if none of the color has arrived, or if its next item is waiting.
                var served = heads.To - firstHead;
                if (served == 0 || queue[heads.To] < end + slots)
                {
                    continue;
                }

                // Nor does one if the color's items do not fit before and after this position.
                var diagonal = end - served;
                var unserved = endHead - heads.To;
                if (diagonal < 0 || unserved > positionsLeft)
                {
                    continue;
                }

                // The run may start an item earlier, unless k more of the color would be in the buffer with that item.
                while (heads.From > firstHead)
                {
                    var earlier = heads.From - 1;
                    var position = diagonal + (earlier - firstHead);
                    if (earlier + slots < endHead && queue[earlier + slots] - slots < position)
                    {
                        break;
                    }

                    heads.From = earlier;
                }

                fans[fanCount] = new(heads.To, heads.To - heads.From);
                fanCount++;
            }

            return fans.AsSpan(0, fanCount);
        }
    }
}
