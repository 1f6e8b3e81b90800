using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// A lower bound on the runs still to come from any state, in units of 1 / <see cref="RunPaths.Scale"/> runs.
/// </summary>
/// <remarks>
/// Take any number D(t) for each position, with D(n) = 0, and charge a run 1 + D(end) - D(start). From position t
/// the charges add up to the number of runs less D(t). Each color's own runs are charged at least as much as its
/// cheapest chain of runs that starts at t or later, whatever the other colors do. So D(t) plus those chains is a
/// bound. With the distances of <see cref="RunPaths"/> for D it is at least the bound that the prices give. It is
/// often much more, because a color that has waited too long pays now and not only when it is served.
/// </remarks>
internal sealed class RunGuide
{
    // Most tables are shorter than this.
    private const int UsualEntries = 160;

    private readonly ImmutableArray<long> distance;
    private readonly ImmutableArray<long> chain;

    // By head: what waiting adds to its chain. That never falls, so a table that is cut short stays valid.
    private readonly ImmutableArray<DelayTable> tables;
    private readonly ImmutableArray<ushort> delays;

    private RunGuide(
        ImmutableArray<long> distance,
        ImmutableArray<long> chain,
        ImmutableArray<DelayTable> tables,
        ImmutableArray<ushort> delays
    )
    {
        this.distance = distance;
        this.chain = chain;
        this.tables = tables;
        this.delays = delays;
    }

    /// <summary>D(t), the part of the bound that depends on the position alone.</summary>
    public long AtPosition(int position) => distance[position];

    /// <summary>
    /// The cheapest chain of runs that serves a color from a head on, with a free choice of when it starts.
    /// </summary>
    public long Chain(int head) => chain[head];

    /// <summary>At least how much more that chain costs if it cannot start before a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Delay(int head, int position)
    {
        ref readonly var table = ref tables.ItemRef(head);

        // Clamps the entry to the table without a branch: x >> 31 is all ones if x is negative, and otherwise 0.
        var sinceFirst = position - table.FirstPosition;
        var entry = sinceFirst & ~(sinceFirst >> 31);
        var pastLast = entry - table.LastEntry;
        var clampedEntry = table.LastEntry + (pastLast & (pastLast >> 31));
        return delays[table.Offset + clampedEntry];
    }

    /// <summary>Finds each head's chain and delays, from a color's last head to its first. Null if cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RunGuide? Of(
        RunGraph graph,
        ImmutableArray<long> distance,
        long maxBytes,
        CancellationToken cancellation
    )
    {
        var transition = graph.Transition;
        var n = transition.Instance.ItemCount;

        var chain = new long[transition.Queue.Length];
        var tables = new DelayTable[transition.Queue.Length];

        var mostEntries = (int)Math.Clamp(Math.Min(maxBytes, int.MaxValue) / sizeof(ushort) / n, 1, n + 1);
        var tableScratch = new ushort[mostEntries];
        var expected = Math.Min(graph.Size, (long)n * Math.Min(mostEntries, UsualEntries));
        var delays = GC.AllocateUninitializedArray<ushort>((int)expected + 1);

        // A head that opens no run keeps the default table, which is this one entry.
        delays[0] = 0;
        var entryCount = 1;
        var rebates = ImmutableArray.CreateRange(distance, rest => -rest);

        // By diagonal: what the run on it and all later runs of the color are charged, before D(start) is taken off.
        var onward = new long[n + 1];
        for (var color = 0; color < transition.Instance.ColorCount; color++)
        {
            var firstHead = transition.Starts[color];
            var nextOpening = graph.EndOf(color);
            var otherItems = n - (nextOpening - firstHead);

            // Invariant: onward is known from this diagonal up. A run on such a diagonal goes on through nextOpening,
            // and so ends where it did for that head. On any lower diagonal it stops just before nextOpening.
            var knownFrom = otherItems + 1;
            for (var head = nextOpening - 1; head >= firstHead; head--)
            {
                if (!graph.Opens[head])
                {
                    continue;
                }

                if (cancellation.IsCancellationRequested)
                {
                    return null;
                }

                var firstDiagonal = graph.FirstDiagonal(color, head);
                while (knownFrom > firstDiagonal)
                {
                    knownFrom--;
                    var runEnd = knownFrom + (nextOpening - firstHead);
                    onward[knownFrom] = RunPaths.Scale + distance[runEnd] + chain[nextOpening];
                }

                var firstStart = firstDiagonal + (head - firstHead);
                var startCount = graph.LastDiagonal(color, head) - firstDiagonal + 1;
                var charges = onward.AsSpan(firstDiagonal, startCount);
                var refunds = rebates.AsSpan(firstStart, startCount);
                chain[head] = MinPlus.LeastSum(charges, refunds);

                var entries = DelaysOf(charges, refunds, chain[head], tableScratch, out var skipped);
                tables[head] = new(FirstPosition: firstStart + skipped, LastEntry: entries.Length - 1, entryCount);
                if (delays.Length < entryCount + entries.Length)
                {
                    Array.Resize(ref delays, (int)Math.Min(3L * (entryCount + entries.Length) / 2, Array.MaxLength));
                }

                entries.CopyTo(delays.AsSpan(entryCount));
                entryCount += entries.Length;
                nextOpening = head;
            }
        }

        return new(distance, chain.Freeze(), tables.Freeze(), delays.Freeze());
    }

    /// <summary>
    /// What starting no sooner than each position adds to the cheapest chain, until the scratch is full or a delay
    /// reaches the most that an entry holds. Both limits only understate a delay. The leading zeros need only one
    /// entry, and the others are skipped.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<ushort> DelaysOf(
        ReadOnlySpan<long> charges,
        ReadOnlySpan<long> refunds,
        long cheapest,
        Span<ushort> scratch,
        out int skipped
    )
    {
        var lastUseful = MinPlus.LastSumBelow(charges, refunds, cheapest + ushort.MaxValue);
        var last = Math.Min(Math.Min(lastUseful + 1, charges.Length - 1), scratch.Length - 1);
        var least = Math.Min(
            cheapest + ushort.MaxValue,
            MinPlus.LeastSum(charges[last..Math.Max(last, lastUseful + 1)], refunds[last..])
        );
        var start = last;
        scratch[start] = (ushort)(least - cheapest);
        while (least > cheapest)
        {
            start--;
            least = Branchless.Min(least, charges[start] + refunds[start]);
            scratch[start] = (ushort)(least - cheapest);
        }

        skipped = start;
        return scratch[start..(last + 1)];
    }

    /// <summary>One head's delays, an entry for each position.</summary>
    /// <param name="FirstPosition">The position of entry 0, which also stands for all earlier ones.</param>
    /// <param name="LastEntry">The number of the last entry, which also stands for all later positions.</param>
    /// <param name="Offset">Where entry 0 is in <see cref="delays"/>.</param>
    private readonly record struct DelayTable(int FirstPosition, int LastEntry, int Offset);
}
