using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that goes through the graph of arcs from the last position to the first, and finds each color's cheapest
/// arc from each position. A node of the graph is a position and a color, before a change or after it. An arc is a
/// run: some items of one color in turn, each within its span. No arc is stored.
/// </summary>
/// <param name="timetable">The spans.</param>
/// <param name="prefix">The item prices, summed along <see cref="Transition.Queue"/>.</param>
/// <param name="leave">By position and color, what is left to pay after an arc. Only later positions are read.</param>
/// <param name="setUpOf">What a further batch of a color costs, in the unit of the prices.</param>
internal sealed class ArcSweep(Timetable timetable, ImmutableArray<long> prefix, long[] leave, Func<int, long> setUpOf)
{
    private readonly int colorCount = timetable.Instance.ColorCount;

    // For each head, the best length at the position last visited.
    private readonly int[] lengths = new int[prefix.Length];

    // For each color, the heads whose spans hold the position.
    private readonly (int From, int To)[] live =
    [
        .. Enumerable
            .Range(0, timetable.Instance.ColorCount)
            .Select(color => (timetable.EndOf(color), timetable.EndOf(color))),
    ];

    /// <summary>What one sweep and its changes cost, in the units of <see cref="Budget"/>.</summary>
    public static long Work(Timetable timetable) =>
        (4 * timetable.Cells) + ((10L + timetable.Costs.WorkPerNode) * NodeCount(timetable));

    public static long NodeCount(Timetable timetable) =>
        (timetable.Instance.ItemCount + 1L) * timetable.Instance.ColorCount;

    /// <summary>Whether the color has an item whose span holds the position last visited.</summary>
    public bool IsLive(int color) => live[color].From < live[color].To;

    /// <summary>
    /// The arc with the least cost, which is what is left to pay after it less the prices of its items. For each
    /// color the positions must come one by one, falling.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Run Arc, long Cost) Cheapest(int color, int position)
    {
        var first = timetable.First.AsSpan();
        var last = timetable.Last.AsSpan();
        var start = timetable.Transition.Starts[color];
        ref var heads = ref live[color];
        while (heads.To > start && first[heads.To - 1] > position)
        {
            heads.To--;
        }

        while (heads.From > start && last[heads.From - 1] >= position)
        {
            heads.From--;
        }

        var ending = new Ending(prefix, leave, colorCount, color, setUpOf(color));
        var room = timetable.FreshRoom;
        var best = default(Run);
        var least = Ticks.Forbidden;
        for (var head = heads.From; head < heads.To; head++)
        {
            // The heads rise, so the next one still has its length from the next position.
            var lengthOfNext = first[head + 1] <= position + 1 ? lengths[head + 1] : 0;
            var length = ArcLength.Best(timetable, ending, head, position, lengthOfNext);
            lengths[head] = length;
            var cost = prefix[head] + ArcLength.Cost(timetable, ending, head, position, room, length);
            if (cost < least)
            {
                least = cost;
                best = new(position, head, head + length);
            }
        }

        return (best, Ticks.Capped(least));
    }

    private readonly struct Ending(ImmutableArray<long> prefix, long[] leave, int colorCount, int color, long setUp)
        : IArcEnding
    {
        public int Color => color;

        public long SetUp => setUp;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long After(int to, int end) => leave[(end * colorCount) + color] - prefix[to];
    }
}
