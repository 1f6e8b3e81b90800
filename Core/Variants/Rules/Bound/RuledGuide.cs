using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The <see cref="RunGuide"/> under rules: a lower bound, in ticks, on what is still to pay from any state.
/// </summary>
/// <remarks>
/// Take numbers leave(t, a) and enter(t, b) such that no change from a to b costs less than their difference, with
/// leave(n, a) = 0. Charge an arc leave(end) - enter(start). After an arc of a ends at t, the changes to come then
/// cost at least leave(t, a) plus the charges of all arcs to come. Each color's own are at least those of its
/// cheapest <i>chain</i> of arcs from t on, whatever the other colors do. We take leave from
/// <see cref="RuledPaths"/>, and the least enter that fits it.
/// </remarks>
internal sealed class RuledGuide
{
    public const int BytesPerCell = 8;

    // A delay that says that no chain is left.
    private const int TooLate = int.MaxValue;

    private readonly Timetable timetable;
    private readonly int colorCount;
    private readonly ImmutableArray<long> leave;
    private readonly Row[] rows;

    // By item and position: what starting no sooner adds to the chain, and the best length of an arc that starts
    // there.
    private readonly int[] delays;
    private readonly int[] lengths;

    private RuledGuide(Timetable timetable, ImmutableArray<long> leave)
    {
        this.timetable = timetable;
        this.leave = leave;
        colorCount = timetable.Instance.ColorCount;
        rows = new Row[timetable.First.Length];
        delays = new int[timetable.Cells + 1];
        lengths = new int[timetable.Cells + 1];
    }

    /// <summary>Null if cancelled.</summary>
    public static RuledGuide? Of(Timetable timetable, RuledPaths paths, CancellationToken cancellation)
    {
        var guide = new RuledGuide(timetable, paths.Leave);
        var rebates = paths.Rebates(timetable);
        var chains = new long[timetable.Instance.ItemCount];

        // Cell 0 is that of every color that is served to its end.
        var offset = 1;
        for (var color = 0; color < guide.colorCount; color++)
        {
            guide.rows[timetable.EndOf(color)] = new(Chain: 0, Transition.Never, Transition.Never, Offset: 0);
            for (var head = timetable.EndOf(color) - 1; head >= timetable.Transition.Starts[color]; head--)
            {
                if (cancellation.IsCancellationRequested)
                {
                    return null;
                }

                guide.FillRow(color, head, offset, rebates, chains);
                offset += timetable.Last[head] - timetable.First[head] + 1;
            }
        }

        return guide;
    }

    /// <summary>The cheapest chain that serves a color from a head on, and starts no sooner than a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Waiting(int head, int position)
    {
        ref readonly var row = ref rows[head];
        if (position > row.Last)
        {
            return Ticks.Forbidden;
        }

        var waited = position - row.First;
        var delay = delays[row.Offset + (waited & ~(waited >> 31))];
        return delay == TooLate ? Ticks.Forbidden : row.Chain + delay;
    }

    /// <summary>Whether a position is within a head's span.</summary>
    public bool CanServe(int head, int position) => rows[head].First <= position && position <= rows[head].Last;

    /// <summary>
    /// What a color leaves to pay when a head is served at a position, which makes its run so long.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Running(int color, int head, int position, int runLength)
    {
        var ending = new Ending(this, color);
        var length = LengthAt(head, position);
        var room = timetable.RoomAfter(runLength);
        if (ArcLength.Outgrows(timetable, color, head, position, length, room))
        {
            var most = (int)Math.Min(timetable.LongestArc, timetable.AllowedAfter(runLength) + 1L);
            length = ArcLength.BestOfAll(timetable, ending, head, position, room, most);
        }

        return Ticks.Capped(ArcLength.Cost(timetable, ending, head, position, room, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LengthAt(int head, int position)
    {
        ref readonly var row = ref rows[head];
        return position < row.First ? 0 : lengths[row.Offset + position - row.First];
    }

    /// <summary>
    /// Finds a head's chains, from the end of its span backward. Later heads of its color are done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(int color, int head, int offset, long[] rebates, long[] chains)
    {
        var first = timetable.First[head];
        var last = timetable.Last[head];
        var ending = new Ending(this, color);
        var cheapest = Ticks.Forbidden;
        for (var position = last; position >= first; position--)
        {
            var length = ArcLength.Best(timetable, ending, head, position, LengthAt(head + 1, position + 1));
            lengths[offset + position - first] = length;
            var startingNow =
                rebates[(position * colorCount) + color]
                + ArcLength.Cost(timetable, ending, head, position, timetable.FreshRoom, length);

            cheapest = Math.Min(cheapest, Ticks.Capped(startingNow));

            chains[position] = cheapest;
        }

        rows[head] = new(cheapest, first, last, offset);
        for (var position = first; position <= last; position++)
        {
            // A delay that is cut down to fit only weakens the bound.
            var delay = (int)Math.Min(chains[position] - cheapest, TooLate - 1);
            delays[offset + position - first] = Ticks.IsForbidden(chains[position]) ? TooLate : delay;
        }
    }

    /// <summary>A head's cheapest chain, its span, and where its cells start.</summary>
    private readonly record struct Row(long Chain, int First, int Last, int Offset);

    private readonly struct Ending(RuledGuide guide, int color) : IArcEnding
    {
        public int Color => color;

        public long SetUp => guide.timetable.Costs.SetUp(color);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long After(int to, int end) => guide.leave[(end * guide.colorCount) + color] + guide.Waiting(to, end);
    }
}
