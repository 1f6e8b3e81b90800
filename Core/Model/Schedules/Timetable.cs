using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>
/// The <see cref="Transition"/> under rules. A run may have to stop early, so it goes item by item. Each item has a
/// <i>span</i> of output positions, which holds all that the buffer, the delays and the frozen items demand.
/// </summary>
/// <remarks>
/// Every schedule in which each color keeps its order serves each item within its span. Along a color both ends of
/// the spans rise strictly. If a span is empty, there is no schedule.
/// </remarks>
internal sealed class Timetable
{
    /// <summary>The last color before anything is served.</summary>
    public const int NoColor = -1;

    private const int LeastLongArc = 32;

    private readonly int batchSize;
    private readonly int runLimit;

    /// <param name="instance">The problem.</param>
    /// <param name="scale">
    /// The scale of its ticks, if they are to be added to those of a problem with higher costs.
    /// </param>
    public Timetable(Instance instance, TickScale? scale = null)
        : this(instance, scale, whole: null) { }

    private Timetable(Instance instance, TickScale? scale, Timetable? whole)
    {
        var rules = instance.Rules;
        Transition = new(instance);
        runLimit = rules.RunLimit ?? int.MaxValue;
        batchSize = rules.BatchSize < runLimit ? rules.BatchSize.Value : int.MaxValue;
        var manyBatches = (1 + (((2L * instance.Slots) + LeastLongArc) / batchSize)) * batchSize;
        LongestArc = whole?.LongestArc ?? (int)Math.Min(manyBatches, runLimit);
        Costs = whole?.Costs ?? new(instance, CanOutrunAnArc, scale);
        FillsBatches = !rules.HasDelays && rules.RunLimit is null && Costs.ObeysTriangleInequality;

        var first = new int[Transition.Queue.Length];
        var last = new int[Transition.Queue.Length];
        for (var color = 0; color < instance.ColorCount; color++)
        {
            var end = EndOf(color);
            first[end] = Transition.Never;
            last[end] = Transition.Never;
            SetFirst(first, Transition.Starts[color], end);
            SetLast(last, Transition.Starts[color], end);
        }

        First = first.Freeze();
        Last = last.Freeze();
        var heads = Enumerable.Range(0, first.Length).Where(head => first[head] != Transition.Never);
        Cells = heads.Sum(head => Math.Max(0L, last[head] - first[head] + 1L));
    }

    public Transition Transition { get; }

    public Instance Instance => Transition.Instance;

    public TickCosts Costs { get; }

    /// <summary>For each head, the first position of its span; never for the end of a color.</summary>
    public ImmutableArray<int> First { get; }

    /// <summary>For each head, the last position of its span.</summary>
    public ImmutableArray<int> Last { get; }

    /// <summary>The number of pairs of an item and a position in its span.</summary>
    public long Cells { get; }

    /// <summary>
    /// The most items in an <i>arc</i> of the bound's graph. An arc is a whole run, but to keep a pass linear, a very
    /// long run under a batch size is several arcs of whole batches.
    /// </summary>
    public int LongestArc { get; }

    /// <summary>How many more items a run can take for free after its first.</summary>
    public int FreshRoom => RoomAfter(1);

    /// <summary>
    /// Whether some optimal schedule never ends a batch that has room while an item of its color is ready.
    /// </summary>
    /// <remarks>
    /// Move such an item forward into the batch, where it is free. The items that it passes leave later, which only a
    /// delay could forbid. The run that it came from is shorter or gone. If it is gone, its neighbors meet, which by
    /// the triangle inequality costs no more, and which only a run limit could forbid.
    /// </remarks>
    public bool FillsBatches { get; }

    /// <summary>The head of a color that is served to its end.</summary>
    public int EndOf(int color) => Transition.Starts[color + 1] - 1;

    /// <summary>The first and the last head that a color can have from one position until another.</summary>
    public (int First, int Last) HeadsBetween(int color, int from, int to)
    {
        var start = Transition.Starts[color];
        int FirstAtLeast(ImmutableArray<int> rising, int position)
        {
            var found = rising.AsSpan()[start..(EndOf(color) + 1)].BinarySearch(position);
            return start + (found >= 0 ? found : ~found);
        }

        return (FirstAtLeast(Last, from), FirstAtLeast(First, to));
    }

    /// <summary>
    /// What the next item costs if it has a color, in ticks. It is forbidden if a change or the run limit is.
    /// </summary>
    /// <param name="lastColor">The color of the item before it, or <see cref="NoColor"/>.</param>
    /// <param name="runLength">The length of that item's run, as <see cref="LengthAfter"/> keeps it.</param>
    /// <param name="color">The color of the next item.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfItem(int lastColor, int runLength, int color)
    {
        if (color != lastColor)
        {
            return lastColor == NoColor ? Costs.Begin(color) : Costs.Next(lastColor, color);
        }

        if (runLength >= runLimit)
        {
            return Ticks.Forbidden;
        }

        return RoomAfter(runLength) > 0 ? 0 : Costs.SetUp(color);
    }

    /// <summary>
    /// A run's length after one more item. Whatever no rule can tell apart is forgotten, so that states merge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthAfter(int runLength)
    {
        if (runLimit != int.MaxValue)
        {
            return runLength + 1;
        }

        return Costs.HasBatches && runLength < batchSize ? runLength + 1 : 1;
    }

    /// <summary>How many more items a run of some length can take for free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RoomAfter(int runLength)
    {
        var inBatch = runLength <= batchSize ? runLength : ((runLength - 1) % batchSize) + 1;
        return Math.Min(batchSize - inBatch, runLimit - runLength);
    }

    /// <summary>How many more items the run limit allows a run of some length.</summary>
    public int AllowedAfter(int runLength) => runLimit - runLength;

    /// <summary>How many set-ups so many items need, if the batch of the first has room for so many more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SetUpsFor(int length, int room) => length - 1 <= room ? 0 : ((length - 2 - room) / batchSize) + 1;

    /// <summary>
    /// Whether so many items of a color, from a head on, are ready in turn if the first leaves at a position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreReady(int color, int head, int position, long length) =>
        head + length <= EndOf(color) && First[head + (int)length - 1] < position + length;

    /// <summary>
    /// Whether a run need be tried with this length, if it could go on. See <see cref="FillsBatches"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayStopAt(int length, int room) =>
        !FillsBatches || SetUpsFor(length + 1, room) > SetUpsFor(length, room);

    /// <summary>The schedule that serves the next item of each of these colors in turn.</summary>
    public Schedule Follow(IEnumerable<int> colors) => Schedule.Of(Instance, [.. Transition.OlderFirst(colors)]);

    /// <summary>
    /// The arcs of an order in which each color keeps its order, first to last. None is longer than allowed.
    /// </summary>
    public IEnumerable<Run> ArcsOf(ImmutableArray<int> order)
    {
        var heads = Transition.FirstHeads();
        var start = 0;
        while (start < order.Length)
        {
            var color = Instance.Colors[order[start]];
            var end = start + 1;
            while (end < order.Length && end - start < LongestArc && Instance.Colors[order[end]] == color)
            {
                end++;
            }

            yield return new(start, heads[color], heads[color] + end - start);
            heads[color] += end - start;
            start = end;
        }
    }

    /// <summary>
    /// Some of the items as an input of their own. The colors keep their numbers, so some may have no item.
    /// </summary>
    public Timetable Slice(int from, int to)
    {
        var rules = Instance.Rules;
        var own = rules with
        {
            Frozen = Math.Max(0, rules.Frozen - from),
            ItemDelays = rules.ItemDelays?.Skip(from).Take(to - from).ToArray(),
        };
        return new(
            new Instance(Instance.Colors[from..to], Instance.ColorCount, Instance.BufferSize) { Rules = own },
            scale: null,
            this
        );
    }

    /// <summary>What each of those arcs costs, in ticks.</summary>
    public IEnumerable<long> CostsOfArcs(ImmutableArray<int> order)
    {
        var last = NoColor;
        foreach (var arc in ArcsOf(order))
        {
            var color = ColorOf(arc);
            var change = last == NoColor ? Costs.Begin(color) : Costs.Next(last, color);
            yield return change + SetUpsOf(arc);
            last = color;
        }
    }

    /// <summary>What an arc pays for its further batches, in ticks.</summary>
    public long SetUpsOf(Run arc) => SetUpsFor(arc.Length, FreshRoom) * Costs.SetUp(ColorOf(arc));

    public int ColorOf(Run run) => Instance.Colors[Transition.Queue[run.From]];

    /// <summary>
    /// When such a run begins, the color's item k places on has not arrived, and its last must arrive while it lasts.
    /// </summary>
    private bool CanOutrunAnArc(int color)
    {
        var queue = Transition.Queue;
        var firsts = Enumerable.Range(
            Transition.Starts[color],
            Math.Max(0, EndOf(color) - Transition.Starts[color] - LongestArc)
        );
        return LongestArc < runLimit
            && firsts.Any(head => queue[head + LongestArc] - queue[head + Instance.Slots] < LongestArc);
    }

    private void SetFirst(int[] first, int start, int end)
    {
        var frozen = Instance.Rules.Frozen;
        for (var head = start; head < end; head++)
        {
            var item = Transition.Queue[head];
            var afterArrival = item < frozen ? item : Math.Max(frozen, Transition.ReadyAt(head));
            var afterOlder = head > start ? first[head - 1] + 1 : 0;

            // L + 1 items of a color need another color among them.
            var afterBreak = head - start >= runLimit ? first[head - runLimit] + runLimit + 1 : 0;
            first[head] = Math.Max(afterArrival, Math.Max(afterOlder, afterBreak));
        }
    }

    private void SetLast(int[] last, int start, int end)
    {
        var rules = Instance.Rules;
        var slots = Instance.Slots;
        for (var head = end - 1; head >= start; head--)
        {
            var item = Transition.Queue[head];
            var delay = item < rules.Frozen ? 0 : rules.MaxDelayOf(item);
            var inTime = (int)Math.Min(Instance.ItemCount - 1, (long)item + (delay ?? int.MaxValue));
            var beforeYounger = end - head > 1 ? last[head + 1] - 1 : inTime;
            var beforeBreak = end - head > runLimit ? last[head + runLimit] - runLimit - 1 : inTime;

            // The buffer cannot hold this item and k more of its color.
            var beforeOverflow = end - head > slots ? Transition.ReadyAt(head + slots) - 1 : inTime;
            last[head] = Math.Min(Math.Min(inTime, beforeYounger), Math.Min(beforeBreak, beforeOverflow));
        }
    }
}
