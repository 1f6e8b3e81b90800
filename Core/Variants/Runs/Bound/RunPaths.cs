using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The run bound for one set of item prices, in integers. Let an arc cost one run minus the prices of its items. A
/// schedule serves each item once, so its cost is the sum of all prices plus the length of its path, which is at
/// least the length of the shortest path. That holds for any prices.
/// </summary>
/// <param name="Prefix">The prices, summed along <see cref="Transition.Queue"/>.</param>
/// <param name="Distance">The length of the shortest path from each position to n.</param>
internal sealed record RunPaths(ValueArray<long> Prefix, ValueArray<long> Distance)
{
    /// <summary>The price of one run.</summary>
    public const int Scale = BoundCertificate.UnitsPerRun;

    private const long Unreachable = long.MaxValue / 4;

    /// <summary>The bound, in units of 1 / <see cref="Scale"/> runs.</summary>
    public long Value => Prefix[^1] + Distance[0];

    public static int RoundUp(long value) => (int)((Math.Max(value, 0) + Scale - 1) / Scale);

    /// <summary>Null if cancelled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RunPaths? Of(RunGraph graph, ImmutableArray<long> prefix, CancellationToken cancellation)
    {
        // What a run gets back for the items before its head. A head that opens no run is priced out.
        var opening = new long[prefix.Length];
        for (var head = 0; head < opening.Length; head++)
        {
            opening[head] = graph.Opens[head] ? prefix[head] : Unreachable;
        }

        var distance = new long[graph.Transition.Instance.ItemCount + 1];
        distance.AsSpan()[..^1].Fill(Unreachable);
        var sweep = new RunGraph.Sweep(graph);

        // Invariant: every arc leads forward and the ends fall, so distance[end] is final when its turn comes.
        for (var end = distance.Length - 1; end > 0; end--)
        {
            if (cancellation.IsCancellationRequested)
            {
                return null;
            }

            var fans = sweep.EndingAt(end);
            if (distance[end] > Unreachable / 2)
            {
                // No path leaves this position, so no schedule ends a run here.
                distance[end] = distance[end + 1];
                continue;
            }

            foreach (var (to, size) in fans)
            {
                // The part of the path's length that all runs of the fan share.
                var rest = Scale + distance[end] - prefix[to];
                Relax(distance.AsSpan(end - size, size), opening.AsSpan(to - size, size), rest);
            }
        }

        return new(prefix, distance.Freeze());
    }

    /// <summary>
    /// Lowers each distance to <c>opening + rest</c>. Doing so twice is harmless, so the last vector may overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(Span<long> distance, ReadOnlySpan<long> opening, long rest)
    {
        if (distance.Length < Vector<long>.Count)
        {
            for (var at = 0; at < distance.Length; at++)
            {
                distance[at] = Math.Min(distance[at], opening[at] + rest);
            }

            return;
        }

        ref var target = ref MemoryMarshal.GetReference(distance);
        ref var source = ref MemoryMarshal.GetReference(opening);
        var rests = new Vector<long>(rest);
        var first = Vector.LoadUnsafe(ref target);
        for (var at = distance.Length - Vector<long>.Count; at > 0; at -= Vector<long>.Count)
        {
            var known = Vector.LoadUnsafe(ref target, (nuint)at);
            var offered = Vector.LoadUnsafe(ref source, (nuint)at) + rests;
            Vector.Min(known, offered).StoreUnsafe(ref target, (nuint)at);
        }

        Vector.Min(first, Vector.LoadUnsafe(ref source) + rests).StoreUnsafe(ref target);
    }
}
