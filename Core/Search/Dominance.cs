using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SortingBuffer.Search;

/// <summary>
/// Scratch that finds the dominated states of a layer. A state dominates another if it has served at least as many of
/// every color. It has then read at least as far, so after any one choice it is still ahead, and it finishes no later.
/// </summary>
/// <remarks>
/// States are taken furthest first, so a dominator always comes earlier, and only survivors need be remembered. For
/// each of the <see cref="Levels"/> a bit set says which survivors have reached it. A state is dominated if the sets
/// of its own levels have a common member, which a few vector ANDs decide for a whole block of survivors.
/// </remarks>
internal sealed class Dominance(Workers workers, Budget budget)
{
    private const int BlockStates = 512;
    private const int BlockWords = BlockStates / 64;
    private const int JobStates = 256;
    private const int BatchJobs = 16;

    private readonly Levels levels = new();
    private int[] order = [];
    private int[] places = [];
    private bool[] dominated = [];

    // The bit sets, block by block and then level by level, so that one block stays in the fastest cache.
    private ulong[] sets = [];
    private int survivors;

    // For each state of the batch: how many levels it must be matched on, and then those levels.
    private int[] demands = [];
    private int columns;

    /// <summary>The result of the last <see cref="Mark"/>.</summary>
    public bool IsDominated(int state) => dominated[state];

    /// <summary>Marks each state that another dominates; of equal states, all but the first. False if cancelled.</summary>
    public bool Mark(Layer layer, int columnsInUse)
    {
        (columns, survivors, dominated) = (columnsInUse, 0, dominated.WithRoomFor(layer.Count));
        var work = levels.Number(layer, columns) + (layer.Count * (10L + columns));
        SortFurthestFirst(layer);
        for (var next = 0; next < layer.Count; )
        {
            // Full blocks no longer change, so threads can test against them. Few states need the rest.
            var (from, full, tests) = (next, survivors / BlockStates, 0L);
            var count = Math.Min(layer.Count - from, full == 0 ? JobStates : JobStates * BatchJobs);
            demands = demands.WithRoomFor(count * (columns + 1));
            if (
                !workers.Run((count + JobStates - 1) / JobStates, job =>
                    Interlocked.Add(
                        ref tests,
                        Screen(layer, from, job * JobStates, Math.Min(count, (job + 1) * JobStates), full)
                    )
                )
            )
            {
                return false;
            }

            work += tests + Admit(layer, from, count, full);
            next += count;
        }

        budget.Spend(work);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortFurthestFirst(Layer layer)
    {
        // A counting sort on the levels of column 0, the position, which are numbered first.
        var positions = levels.Floor(1);
        (order, places) = (order.WithRoomFor(layer.Count), places.WithRoomFor(positions));
        Array.Clear(places, 0, positions);
        for (var state = 0; state < layer.Count; state++)
        {
            places[levels.Of(0, layer.Row(state)[0])]++;
        }

        for (var (level, taken) = (positions - 1, 0); level >= 0; level--)
        {
            (places[level], taken) = (taken, taken + places[level]);
        }

        for (var state = 0; state < layer.Count; state++)
        {
            order[places[levels.Of(0, layer.Row(state)[0])]++] = state;
        }
    }

    /// <summary>Tests a part of a batch against the full blocks, and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Screen(Layer layer, int batch, int from, int to, int fullBlocks)
    {
        Span<int> open = stackalloc int[JobStates];
        for (var index = from; index < to; index++)
        {
            var demand = demands.AsSpan(index * (columns + 1), columns + 1);
            demand[0] = levels.AboveFloors(layer.Row(order[batch + index])[..columns], demand[1..]);
            (open[index - from], dominated[order[batch + index]]) = (index, true);
        }

        var (count, work) = (to - from, 0L);
        for (var block = fullBlocks - 1; block >= 0; block--)
        {
            var kept = 0;
            foreach (var index in open[..count])
            {
                open[kept] = index;
                kept += Unsafe.BitCast<bool, byte>(!HasDominator(block, index));
            }

            (work, count) = (work + (count * (4 + (columns / 2L))), kept);
        }

        foreach (var index in open[..count])
        {
            dominated[order[batch + index]] = false;
        }

        return work;
    }

    /// <summary>Tests what is left of a batch against the newer blocks, adds the survivors, and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Admit(Layer layer, int batch, int count, int firstBlock)
    {
        var work = 0L;
        for (var index = 0; index < count; index++)
        {
            ref var isDominated = ref dominated[order[batch + index]];
            for (
                var block = firstBlock;
                !isDominated && block * BlockStates < survivors;
                block++, work += 10 + (columns / 2)
            )
            {
                isDominated = HasDominator(block, index);
            }

            work += isDominated ? 0 : Add(layer.Row(order[batch + index])[..columns]);
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasDominator(int block, int index)
    {
        // The slice is checked once. Every level is below levels.Count, so the reads stay inside it. With no level to
        // match, every state dominates this one, and no block that is asked is empty.
        ref var bits = ref MemoryMarshal.GetReference(
            sets.AsSpan(block * levels.Count * BlockWords, levels.Count * BlockWords)
        );
        var (low, high) = (Vector256<ulong>.AllBitsSet, Vector256<ulong>.AllBitsSet);
        foreach (var level in demands.AsSpan((index * (columns + 1)) + 1, demands[index * (columns + 1)]))
        {
            low &= Vector256.LoadUnsafe(ref bits, (uint)level * BlockWords);
            high &= Vector256.LoadUnsafe(ref bits, ((uint)level * BlockWords) + (BlockWords / 2));
        }

        return (low | high) != Vector256<ulong>.Zero;
    }

    /// <summary>Enters a survivor in the set of each level that it has reached, and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(ReadOnlySpan<int> row)
    {
        var size = levels.Count * BlockWords;
        var (block, place) = Math.DivRem(survivors++, BlockStates);
        if (place == 0)
        {
            if (sets.Length < (block + 1L) * size)
            {
                Array.Resize(ref sets, checked(((3 * block / 2) + 1) * size));
            }

            Array.Clear(sets, block * size, size);
        }

        var words = sets.AsSpan((block * size) + (place / 64));
        var work = 3 * row.Length;
        for (var column = 1; column < row.Length; column++)
        {
            for (
                var (level, floor) = (levels.Of(column, row[column]), levels.Floor(column));
                level > floor;
                level--, work++
            )
            {
                words[level * BlockWords] |= 1UL << place;
            }
        }

        return work;
    }
}
