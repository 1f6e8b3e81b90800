using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>Quickselect, which the framework has only behind LINQ's allocations.</summary>
internal static class Selection
{
    /// <summary>
    /// The value that would stand at index n after sorting, and how many are smaller. Reorders the values.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (long Value, int Below) NthSmallest(Span<long> values, int n)
    {
        // Invariant: the answer is among the values left, and `below` smaller ones have been set aside.
        var below = 0;
        for (var round = 0; ; round++)
        {
            var pivot = values[SplitMix.Below(values.Length, seed: 0, round)];
            var smaller = MoveToFront(values, pivot);
            if (n - below < smaller)
            {
                values = values[..smaller];
                continue;
            }

            var notLarger = smaller + MoveToFront(values[smaller..], pivot + 1);
            if (n - below < notLarger)
            {
                return (pivot, below + smaller);
            }

            values = values[notLarger..];
            below += notLarger;
        }
    }

    /// <summary>Moves the values below a limit to the front, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveToFront(Span<long> values, long limit)
    {
        var count = 0;
        foreach (ref var slot in values)
        {
            var value = slot;
            slot = values[count];
            values[count] = value;
            count += Branchless.OneIf(value < limit);
        }

        return count;
    }

    /// <summary>
    /// Moves the entries of least rank to the front, in their order, and returns the least rank left out.
    /// </summary>
    /// <param name="entries">More entries than are to stay. Of equal ranks, the first stay.</param>
    /// <param name="count">How many stay.</param>
    /// <param name="scratch">Room for a rank of each entry.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long KeepBest<T>(Span<T> entries, int count, Span<long> scratch)
        where T : struct, IRanked
    {
        for (var index = 0; index < entries.Length; index++)
        {
            scratch[index] = entries[index].Rank;
        }

        var (threshold, below) = NthSmallest(scratch[..entries.Length], count);
        var tiesLeft = count - below;
        var kept = 0;
        foreach (var entry in entries)
        {
            var isTie = entry.Rank == threshold;
            var stays = entry.Rank < threshold | (isTie & tiesLeft > 0);
            tiesLeft -= Branchless.OneIf(isTie);
            entries[kept] = entry;
            kept += Branchless.OneIf(stays);
        }

        return threshold;
    }
}
