using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// The <see cref="RunGuide"/> under rules: a lower bound, in ticks, on what is still to pay from any state. It is
/// scratch that covers one stretch of positions at a time, so that its tables do not grow with the input.
/// </summary>
/// <remarks>
/// Take numbers leave(t, a) and enter(t, b) such that no change from a to b costs less than their difference, with
/// leave(n, a) = 0. Charge an arc leave(end) - enter(start). After an arc of a ends at t, the changes to come then
/// cost at least leave(t, a) plus the charges of all arcs to come. Each color's own are at least those of its
/// cheapest <i>chain</i> of arcs from t on, whatever the other colors do. We take leave from
/// <see cref="RuledPaths"/>, and the least enter that fits it. No arc is then charged less than the prices of
/// its items, and beyond the stretch those prices stand in for the chains.
/// </remarks>
internal sealed class RuledGuide(Timetable timetable, RuledPaths paths, SearchSettings settings)
{
    // A delay that says that no chain is left.
    private const int TooLate = int.MaxValue;

    // A pass keeps this part of a stretch ahead of it, and as much behind it to go back to.
    private const int MarginsPerStretch = 8;

    private readonly int colorCount = timetable.Instance.ColorCount;
    private readonly ImmutableArray<long> leave = paths.Leave;
    private readonly Row[] rows = new Row[timetable.First.Length];

    // By item and position: what starting no sooner adds to the chain, and the best length of an arc that starts
    // there.
    private int[] delays = [];
    private int[] lengths = [];

    // By position in the stretch and color.
    private long[] rebates = [];

    // The end of the stretch, unless the input ends there too.
    private int horizon;

    public Timetable Timetable => timetable;

    public RuledPaths Paths => paths;

    public int From { get; private set; }

    public int To { get; private set; }

    /// <summary>The least length of a stretch. Few items wait for more than a small part of it.</summary>
    public static int StretchFor(Timetable timetable, SearchSettings settings) =>
        (int)Math.Min(timetable.Instance.ItemCount, settings.WindowItems * (16L + timetable.Instance.Slots) / 64) + 1;

    /// <summary>A little more than the memory that one takes, beyond a row for each item.</summary>
    public static long BytesFor(Timetable timetable, SearchSettings settings)
    {
        var share = Math.Min(1, 2.0 * StretchFor(timetable, settings) / timetable.Instance.ItemCount);
        return (long)(share * sizeof(long) * (timetable.Cells + ArcSweep.NodeCount(timetable)));
    }

    /// <summary>Covers a pass's position, with a margin. False if the budget ends or it is cancelled.</summary>
    public bool MoveTo(int position, Turn turn)
    {
        var stretch = StretchFor(timetable, settings);
        var margin = 2 + (stretch / MarginsPerStretch);
        var isCovered = From <= position && position + margin < horizon;
        var end = (int)Math.Min((long)position + stretch + margin, timetable.Instance.ItemCount);
        return isCovered || Cover(Math.Max(0, position - margin), end, turn);
    }

    /// <summary>Covers a stretch. False if the budget ends or it is cancelled.</summary>
    public bool Cover(int from, int to, Turn turn)
    {
        From = from;
        To = to;
        horizon = to == timetable.Instance.ItemCount ? int.MaxValue : to;
        var cellCount = Enumerable.Range(0, colorCount).Sum(color => HeadsLastFirst(color).Sum(CellsOf));
        var nodeCount = (to - from) * colorCount;
        var work = (8L * cellCount) + ((4L + timetable.Costs.WorkPerNode) * nodeCount);
        var isDone = turn.Budget.TrySpend(work) && Fill(cellCount, turn.Cancellation);
        horizon = isDone ? horizon : 0;
        return isDone;
    }

    /// <inheritdoc cref="RuledPaths.WriteRebates"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Rebate(int position, int color) => rebates[((position - From) * colorCount) + color];

    /// <summary>The prices of a color's items from a head on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Unserved(int color, int head) => paths.Prefix[timetable.EndOf(color)] - paths.Prefix[head];

    /// <summary><see cref="Waiting"/>, for a position that may be beyond the stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Onward(int color, int head, int position) =>
        position < horizon ? Waiting(head, position) : Unserved(color, head);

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

    private IEnumerable<int> HeadsLastFirst(int color)
    {
        var (first, last) = timetable.HeadsBetween(color, From, To + 1);
        for (var head = Math.Min(last, timetable.EndOf(color) - 1); head >= first; head--)
        {
            yield return head;
        }
    }

    /// <summary>A head has a cell for each position of its span within the stretch, and at least one.</summary>
    private int CellsOf(int head) =>
        1 + Math.Max(0, Math.Min(timetable.Last[head], To) - Math.Max(timetable.First[head], From));

    private bool Fill(int cellCount, CancellationToken cancellation)
    {
        var scratch = new long[Math.Max(colorCount, To - From + 1)];
        rebates = rebates.WithRoomFor((To - From) * colorCount);
        for (var position = From; position < To && !cancellation.IsCancellationRequested; position++)
        {
            var row = rebates.AsSpan((position - From) * colorCount, colorCount);
            paths.WriteRebates(timetable, position, row, scratch.AsSpan(0, colorCount));
        }

        // Cell 0 is that of every color that is served to its end.
        delays = delays.WithRoomFor(cellCount + 1);
        lengths = lengths.WithRoomFor(cellCount + 1);
        delays[0] = 0;
        var offset = 1;
        for (var color = 0; color < colorCount; color++)
        {
            rows[timetable.EndOf(color)] = new(Chain: 0, Transition.Never, Transition.Never, Offset: 0);
            foreach (var head in HeadsLastFirst(color).TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                FillRow(color, head, offset, scratch);
                offset += CellsOf(head);
            }
        }

        return !cancellation.IsCancellationRequested;
    }

    /// <summary>
    /// Finds a head's chains, from the end of its span backward. Later heads of its color are done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(int color, int head, int offset, long[] chains)
    {
        var first = Math.Max(timetable.First[head], From);
        var cellCount = CellsOf(head);
        var ending = new Ending(this, color);
        var room = timetable.FreshRoom;
        var cheapest = Ticks.Forbidden;
        for (var cell = cellCount - 1; cell >= 0; cell--)
        {
            var position = first + cell;
            if (position >= horizon)
            {
                lengths[offset + cell] = ArcLength.BestOfAll(
                    timetable,
                    ending,
                    head,
                    position,
                    room,
                    timetable.LongestArc
                );
                cheapest = Unserved(color, head);
            }
            else
            {
                var length = ArcLength.Best(timetable, ending, head, position, LengthAt(head + 1, position + 1));
                var startingNow =
                    Rebate(position, color) + ArcLength.Cost(timetable, ending, head, position, room, length);
                lengths[offset + cell] = length;
                cheapest = Math.Min(cheapest, Ticks.Capped(startingNow));
            }

            chains[cell] = cheapest;
        }

        rows[head] = new(cheapest, first, timetable.Last[head], offset);
        for (var cell = 0; cell < cellCount; cell++)
        {
            // A delay that is cut down to fit only weakens the bound.
            var delay = (int)Math.Min(chains[cell] - cheapest, TooLate - 1);
            delays[offset + cell] = Ticks.IsForbidden(chains[cell]) ? TooLate : delay;
        }
    }

    /// <summary>A head's cheapest chain, its span from the stretch on, and where its cells start.</summary>
    private readonly record struct Row(long Chain, int First, int Last, int Offset);

    private readonly struct Ending(RuledGuide guide, int color) : IArcEnding
    {
        public int Color => color;

        public long SetUp => guide.Timetable.Costs.SetUp(color);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long After(int to, int end) =>
            guide.leave[(end * guide.colorCount) + color] + guide.Onward(color, to, end);
    }
}
