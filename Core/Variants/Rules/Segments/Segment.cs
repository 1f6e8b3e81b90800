using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// An arc within a <see cref="Segment"/>: its surplus, its color's mark afterwards, and where it ends.
/// </summary>
internal readonly record struct SurplusArc(long Surplus, int Mark, int End);

/// <summary>
/// The arcs that start between two positions, with their <i>surplus</i>: how much longer they make a path than the
/// shortest from their start. Changes have one too. None is negative, and a schedule costs exactly the bound of the
/// prices plus its surpluses. So the least surplus that any schedule gathers in each segment adds to that bound.
/// </summary>
/// <remarks>
/// What was served before the segment is not known. So a color has a <i>mark</i>: one of its heads, or until it is
/// first served, a mark that stands for any head that it may have come with.
/// </remarks>
internal sealed class Segment
{
    public const int BytesPerEntry = 40;

    private readonly Timetable timetable;
    private readonly RuledPaths paths;
    private readonly long[] rebates;
    private readonly int colorCount;

    // For each color: its first head that matters here, and its first mark. The mark before that is its unknown one.
    private readonly int[] firstHeads;
    private readonly int[] firstMarks;

    // By mark: how many of the color are served, at most.
    private readonly int[] mostServed;

    // By position in the segment and mark.
    private readonly long[] chains;
    private readonly int[] leastServed;
    private readonly SurplusArc[][] arcs;

    /// <param name="timetable">The spans.</param>
    /// <param name="paths">The prices and their distances.</param>
    /// <param name="rebates">What <see cref="RuledPaths.Rebates"/> gives.</param>
    /// <param name="positions">Where the arcs start.</param>
    /// <param name="limit">Whatever has a higher surplus is left out.</param>
    public Segment(Timetable timetable, RuledPaths paths, long[] rebates, Range positions, long limit)
    {
        this.timetable = timetable;
        this.paths = paths;
        this.rebates = rebates;
        colorCount = timetable.Instance.ColorCount;
        From = positions.Start.Value;
        To = positions.End.Value;
        Limit = limit;

        var colors = Enumerable.Range(0, colorCount);
        firstHeads = [.. colors.Select(color => FirstHeadOf(color, timetable.Last, From))];
        LatestStart = From == 0 ? 0 : colors.Max(EndOfEarlierArc);
        firstMarks = new int[colorCount + 1];
        firstMarks[0] = 1;
        foreach (var color in colors)
        {
            var heads = FirstHeadOf(color, timetable.First, To) - firstHeads[color] + 1;
            firstMarks[color + 1] = firstMarks[color] + heads + 1;
        }

        MarkCount = firstMarks[^1] - 1;
        mostServed = new int[MarkCount];
        chains = new long[(To - From + 1) * MarkCount];
        leastServed = new int[chains.Length];
        arcs = new SurplusArc[chains.Length][];
        foreach (var color in colors)
        {
            Fill(color);
        }
    }

    public int From { get; }

    public int To { get; }

    public long Limit { get; }

    /// <summary>The first arc of the segment starts here or sooner, wherever the last one before it ends.</summary>
    public int LatestStart { get; }

    public int MarkCount { get; }

    /// <summary>About how many pairs of a position and a mark a segment has.</summary>
    public static long Size(Timetable timetable, Range positions)
    {
        var length = positions.End.Value - positions.Start.Value;
        var headsPerPosition = timetable.Cells / timetable.Instance.ItemCount;
        return (length + 1L) * (length + headsPerPosition + (2L * timetable.Instance.ColorCount));
    }

    public int UnknownMark(int color) => firstMarks[color] - 1;

    /// <summary>By mark, the least surplus that a color still gathers in the segment, from a position on.</summary>
    public ReadOnlySpan<long> ChainsAt(int position) => chains.AsSpan((position - From) * MarkCount, MarkCount);

    public SurplusArc[] ArcsAt(int position, int mark) => arcs[((position - From) * MarkCount) + mark];

    public long SurplusOfChange(int position, int from, int to)
    {
        var row = position * colorCount;
        var change = timetable.Costs.Next(from, to);
        return Ticks.IsForbidden(change) ? Ticks.Forbidden : change - paths.Leave[row + from] - rebates[row + to];
    }

    /// <summary>Whether the colors' counts can add up to the position, as those of every schedule do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AddsUp(ReadOnlySpan<int> marks, int position)
    {
        var fewest = leastServed.AsSpan((position - From) * MarkCount, MarkCount);
        var least = 0;
        var most = 0;
        foreach (var mark in marks)
        {
            least += fewest[mark];
            most += mostServed[mark];
        }

        return least <= position && position <= most;
    }

    /// <summary>A color's first head whose entry in a rising list is at least a position.</summary>
    private int FirstHeadOf(int color, ImmutableArray<int> rising, int position)
    {
        var start = timetable.Transition.Starts[color];
        var found = rising.AsSpan()[start..(timetable.EndOf(color) + 1)].BinarySearch(position);
        return start + (found >= 0 ? found : ~found);
    }

    /// <summary>The latest end of an arc that holds the position before the segment.</summary>
    private int EndOfEarlierArc(int color)
    {
        var latest = From;
        for (var head = FirstHeadOf(color, timetable.Last, From - 1); timetable.First[head] < From; head++)
        {
            latest = Math.Max(latest, From - 1 + LongestFrom(head, From - 1));
        }

        return latest;
    }

    private int LongestFrom(int head, int position)
    {
        var length = 1;
        while (length < timetable.LongestArc && timetable.First[head + length] <= position + length)
        {
            length++;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int color)
    {
        var unknown = UnknownMark(color);
        var headCount = firstMarks[color + 1] - 1 - firstMarks[color];
        var servedBefore = firstHeads[color] - timetable.Transition.Starts[color];
        var latestArrived = FirstHeadOf(color, timetable.First, LatestStart) - firstHeads[color];
        var unknownCount = Math.Min(headCount, latestArrived + 1);
        mostServed[unknown] = servedBefore + unknownCount - 1;
        var found = new List<SurplusArc>();
        for (var position = To; position >= From; position--)
        {
            var row = (position - From) * MarkCount;
            chains[row + unknown] = Ticks.Forbidden;
            arcs[row + unknown] = [];
            for (var rank = headCount - 1; rank >= 0; rank--)
            {
                var mark = firstMarks[color] + rank;
                found.Clear();
                chains[row + mark] = ChainFrom(color, firstHeads[color] + rank, mark, position, found);
                arcs[row + mark] = [.. found];
                mostServed[mark] = servedBefore + rank;
                leastServed[row + mark] = servedBefore + rank;
                if (rank < unknownCount && chains[row + mark] <= Limit)
                {
                    chains[row + unknown] = Math.Min(chains[row + unknown], chains[row + mark]);
                    arcs[row + unknown] = [.. arcs[row + unknown], .. found];
                    leastServed[row + unknown] = servedBefore + rank;
                }
            }

            // Just over the limit is as good as any more, and such amounts can be summed.
            chains[row + unknown] = Math.Min(chains[row + unknown], Limit + 1);
        }
    }

    /// <summary>
    /// A head's cheapest chain from a position on, and the arcs that start such chains within the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChainFrom(int color, int head, int mark, int position, List<SurplusArc> found)
    {
        if (position > timetable.Last[head])
        {
            return Limit + 1;
        }

        if (position == To)
        {
            return 0;
        }

        var cheapest = ChainsAt(position + 1)[mark];
        var rebate = rebates[(position * colorCount) + color];
        if (position < timetable.First[head] || Ticks.IsForbidden(rebate))
        {
            return cheapest;
        }

        var longest = LongestFrom(head, position);
        var room = timetable.FreshRoom;
        for (var length = 1; length <= longest; length++)
        {
            if (length < longest && !timetable.MayStopAt(length, room))
            {
                continue;
            }

            var setUps = timetable.SetUpsFor(length, room) * timetable.Costs.SetUp(color);
            var end = position + length;
            var prices = paths.Prefix[head + length] - paths.Prefix[head];
            var surplus = rebate + setUps - prices + paths.Leave[(end * colorCount) + color];
            var chain = surplus + (end < To ? ChainsAt(end)[mark + length] : 0);
            if (chain <= Limit)
            {
                found.Add(new(surplus, mark + length, end));
                cheapest = Math.Min(cheapest, chain);
            }
        }

        return cheapest;
    }
}
