using System.Runtime.CompilerServices;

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstDiagonal(int color, int head) =>
        Math.Max(0, Transition.ReadyAt(head) - (head - Transition.Starts[color]));

    /// <summary>
    /// The last diagonal on which an item can be served. After it, either k more of its color would be in the buffer
    /// with it, or more items of other colors would have been served than there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

        private readonly Reach[] reaches =
        [
            .. Enumerable
                .Range(0, graph.Transition.Instance.ColorCount)
                .Select(color => new Reach(graph.EndOf(color), graph.EndOf(color), HoldsAbove: int.MaxValue, Size: 0)),
        ];

        /// <summary>
        /// The fans that end at a position. Ends must fall from call to call: a reach only moves back.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<Fan> EndingAt(int end)
        {
            var found = fans;
            var all = reaches;
            var fanCount = 0;
            for (var color = 0; color < all.Length; color++)
            {
                ref var reach = ref all[color];
                if (end <= reach.HoldsAbove)
                {
                    reach = MovedBack(reach, color, end);
                }

                found[fanCount] = new(reach.To, reach.Size);
                fanCount += Branchless.OneIf(reach.Size > 0);
            }

            return found.AsSpan(0, fanCount);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Reach MovedBack(Reach reach, int color, int end)
        {
            var transition = graph.Transition;
            var queue = transition.Queue.AsSpan();
            var slots = transition.Instance.Slots;
            var firstHead = transition.Starts[color];
            var endHead = graph.EndOf(color);
            var (from, to, _, _) = reach;

            // A run that ends here has served all of its color that had arrived by its last position.
            while (to > firstHead && queue[to - 1] >= end - 1 + slots)
            {
                to--;
            }

            // No run ends here, or sooner, if none of the color has arrived.
            var served = to - firstHead;
            if (served == 0)
            {
                return new(from, to, HoldsAbove: 0, Size: 0);
            }

            // Nor does one if its next item is waiting, or its items do not fit before and after this position.
            var diagonal = end - served;
            if (queue[to] < end + slots || diagonal < 0 || endHead - to > transition.Instance.ItemCount - end)
            {
                return new(from, to, HoldsAbove: end - 1, Size: 0);
            }

            // The run may start an item earlier, unless k more of the color would be in the buffer with that item.
            int LatestEndFrom(int head) =>
                head + slots < endHead ? transition.Queue[head + slots] - slots + (to - head) : int.MaxValue;
            while (from > firstHead && end <= LatestEndFrom(from - 1))
            {
                from--;
            }

            // The fan shrinks when its last item is no longer ready, or its color's items no longer fit before the end.
            // It grows when one more item may be its first.
            var shrinksAt = Math.Max(queue[to - 1] + 1 - slots, served - 1);
            var growsAt = from > firstHead ? LatestEndFrom(from - 1) : 0;
            return new(from, to, HoldsAbove: Math.Max(shrinksAt, growsAt), Size: to - from);
        }

        /// <summary>One color's fan.</summary>
        /// <param name="From">The first item that may still be waiting.</param>
        /// <param name="To">The first item that is not ready before the end.</param>
        /// <param name="HoldsAbove">The fan is the same at every end that is later than this.</param>
        /// <param name="Size">Its longest run; 0 if there is none.</param>
        private readonly record struct Reach(int From, int To, int HoldsAbove, int Size);
    }
}
