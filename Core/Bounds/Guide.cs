using System.Runtime.CompilerServices;

namespace SortingBuffer.Bounds;

/// <summary>
/// A lower bound on the runs still to come from any state, in units of 1 / <see cref="PricedPaths.Scale"/> runs.
/// </summary>
/// <remarks>
/// Take any number D(t) for each position, with D(n) = 0, and charge a run 1 + D(end) - D(start). From position t
/// the charges add up to the number of runs less D(t). Each color's own runs are charged at least as much as its
/// cheapest chain of runs that starts at t or later, whatever the other colors do. So D(t) plus those chains is a
/// bound. With the distances of <see cref="PricedPaths"/> for D it is at least the bound that the prices give. It is
/// often much more, because a color that has waited too long pays now and not only when it is served.
/// </remarks>
internal sealed class Guide
{
    private readonly ImmutableArray<long> distance;
    private readonly ImmutableArray<long> chain;

    // What waiting adds to a head's chain, by position. It never falls, so a table that is cut short stays valid.
    private readonly ImmutableArray<(int First, int Last, int Offset)> tables;
    private readonly ImmutableArray<ushort> delays;

    private Guide(
        ImmutableArray<long> distance,
        long[] chain,
        (int, int, int)[] tables,
        ImmutableArray<ushort> delays
    ) => (this.distance, this.chain, this.tables, this.delays) = (distance, chain.Freeze(), tables.Freeze(), delays);

    public long AtPosition(int position) => distance[position];

    /// <summary>The cheapest chain of runs that serves a color from a head on, with a free choice of when it starts.</summary>
    public long Chain(int head) => chain[head];

    /// <summary>At least how much more that chain costs if it cannot start before a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Delay(int head, int position)
    {
        ref readonly var table = ref tables.ItemRef(head);
        var early = position - table.First;
        var late = (early & ~(early >> 31)) - table.Last;
        return delays[table.Offset + table.Last + (late & (late >> 31))];
    }

    /// <summary>Null if cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Guide? Of(RunGraph graph, PricedPaths paths, long maxBytes, CancellationToken cancellation)
    {
        var transition = graph.Transition;
        var (n, distance) = (transition.Instance.ItemCount, paths.Distance.Items);
        var longest = (int)Math.Clamp(Math.Min(maxBytes, int.MaxValue) / sizeof(ushort) / n, 1, n + 1);
        var (chain, tables) = (new long[transition.Queue.Length], new (int, int, int)[transition.Queue.Length]);
        var delays = ImmutableArray.CreateBuilder<ushort>();
        delays.Add(0);

        // By diagonal: what the run on it and all later runs of the color are charged, before D(start) is taken off.
        var (onward, later, table) = (new long[n + 1], new long[n + 1], new ushort[longest]);
        for (var color = 0; color < transition.Instance.ColorCount; color++)
        {
            var (start, to) = (transition.Starts[color], graph.EndOf(color));
            var filled = n - (to - start) + 1;
            for (var head = to - 1; head >= start; head--)
            {
                if (!graph.Opens[head])
                {
                    continue;
                }

                if (cancellation.IsCancellationRequested)
                {
                    return null;
                }

                var (first, rank) = (graph.FirstDiagonal(color, head), head - start);
                for (; filled > first; filled--)
                {
                    onward[filled - 1] = PricedPaths.Scale + distance[filled - 1 + to - start] + chain[to];
                }

                var count = graph.LastDiagonal(color, head) - first + 1;
                chain[head] = SuffixMinima(onward.AsSpan(first, count), distance.AsSpan(first + rank, count), later);
                var length = 0;
                for (
                    ;
                    length < Math.Min(count, longest) && (length == 0 || table[length - 1] < ushort.MaxValue);
                    length++
                )
                {
                    table[length] = (ushort)Math.Min(later[length] - chain[head], ushort.MaxValue);
                }

                // The leading zeros need only one entry.
                var skipped = table.AsSpan(0, length).LastIndexOf((ushort)0);
                tables[head] = (first + rank + skipped, length - skipped - 1, delays.Count);
                delays.AddRange(table.AsSpan(skipped..length));
                to = head;
            }
        }

        return new(distance, chain, tables, delays.DrainToImmutable());
    }

    /// <summary>For each i, the least <c>onward[j] - distance[j]</c> with j at least i. Returns the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long SuffixMinima(ReadOnlySpan<long> onward, ReadOnlySpan<long> distance, long[] minima)
    {
        var least = long.MaxValue;
        for (var at = onward.Length - 1; at >= 0; at--)
        {
            minima[at] = least = Math.Min(least, onward[at] - distance[at]);
        }

        return least;
    }
}
