using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that finds the dominated states of a layer. A state dominates another if it has served at least as many of
/// every color. It has then read at least as far, so after any one choice it is still ahead, and it finishes no later.
/// </summary>
/// <remarks>
/// States are taken furthest first, so a dominator always comes earlier, and only survivors need be remembered. For
/// each of the <see cref="Levels"/> a bit set says which survivors have reached it. A state is dominated if the sets
/// of its own levels have a common member, which a few vector ANDs decide for a whole block of survivors.
/// </remarks>
internal sealed class Dominance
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

    /// <summary>
    /// Drops each state that another dominates, and the move that led to it; of equal states, all but the first. False
    /// if cancelled.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Sift<TMove>(HeadRows layer, int columnsInUse, Span<TMove> moves, Turn turn)
        where TMove : struct
    {
        if (layer.Count == 1)
        {
            return true;
        }

        if (!Mark(layer, columnsInUse, turn))
        {
            return false;
        }

        var kept = 0;
        for (var state = 0; state < layer.Count; state++)
        {
            if (!dominated[state])
            {
                layer.Row(state).CopyTo(layer.Row(kept));
                moves[kept] = moves[state];
                kept++;
            }
        }

        turn.Budget.Spend(layer.Count * (20L + layer.Stride));
        layer.Truncate(kept);
        return true;
    }

    private bool Mark(HeadRows layer, int columnsInUse, Turn turn)
    {
        columns = columnsInUse;
        survivors = 0;
        dominated = dominated.WithRoomFor(layer.Count);
        var work = levels.Number(layer, columns) + (layer.Count * (10L + columns));
        SortFurthestFirst(layer);
        var batchStart = 0;
        while (batchStart < layer.Count)
        {
            // Full blocks no longer change, so threads can test against them. Few states need the rest.
            var fullBlocks = survivors / BlockStates;
            var largestBatch = fullBlocks == 0 ? JobStates : JobStates * BatchJobs;
            var count = Math.Min(layer.Count - batchStart, largestBatch);
            if (ScreenInParallel(layer, batchStart, count, fullBlocks, turn.Workers) is not { } screeningWork)
            {
                return false;
            }

            work += screeningWork + Admit(layer, batchStart, count, fullBlocks);
            batchStart += count;
        }

        turn.Budget.Spend(work);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortFurthestFirst(HeadRows layer)
    {
        // A counting sort on the levels of column 0, the position, which are numbered first.
        var positions = levels.Floor(1);
        order = order.WithRoomFor(layer.Count);
        places = places.WithRoomFor(positions);
        Array.Clear(places, 0, positions);
        for (var state = 0; state < layer.Count; state++)
        {
            places[levels.Of(HeadRows.PositionColumn, layer.Position(state))]++;
        }

        var taken = 0;
        for (var level = positions - 1; level >= 0; level--)
        {
            var statesOnLevel = places[level];
            places[level] = taken;
            taken += statesOnLevel;
        }

        for (var state = 0; state < layer.Count; state++)
        {
            var level = levels.Of(HeadRows.PositionColumn, layer.Position(state));
            order[places[level]] = state;
            places[level]++;
        }
    }

    /// <summary>Tests a batch against the full blocks, and returns the work done, or null if cancelled.</summary>
    private long? ScreenInParallel(HeadRows layer, int batch, int count, int fullBlocks, Workers workers)
    {
        demands = demands.WithRoomFor(count * (columns + 1));
        var jobs = (count + JobStates - 1) / JobStates;
        var work = 0L;
        return workers.Run(jobs, ScreenPart) ? work : null;

        void ScreenPart(int job)
        {
            var from = job * JobStates;
            var to = Math.Min(count, from + JobStates);
            Interlocked.Add(ref work, Screen(layer, batch, from, to, fullBlocks));
        }
    }

    /// <summary>Tests a part of a batch against the full blocks, and returns the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Screen(HeadRows layer, int batch, int from, int to, int fullBlocks)
    {
        // A state is open while no dominator is known. Only those still open at the end lose their mark.
        Span<int> open = stackalloc int[JobStates];
        for (var index = from; index < to; index++)
        {
            var state = order[batch + index];
            var demand = demands.AsSpan(index * (columns + 1), columns + 1);
            demand[0] = levels.AboveFloors(layer.Row(state)[..columns], demand[1..]);
            open[index - from] = index;
            dominated[state] = true;
        }

        var count = to - from;
        var work = 0L;
        for (var block = fullBlocks - 1; block >= 0; block--)
        {
            var kept = 0;
            foreach (var index in open[..count])
            {
                open[kept] = index;
                kept += Branchless.OneIf(!HasDominator(block, index));
            }

            work += count * (4 + (columns / 2L));
            count = kept;
        }

        foreach (var index in open[..count])
        {
            dominated[order[batch + index]] = false;
        }

        return work;
    }

    /// <summary>
    /// Tests what is left of a batch against the newer blocks, adds the survivors, and returns the work done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Admit(HeadRows layer, int batch, int count, int firstBlock)
    {
        var work = 0L;
        for (var index = 0; index < count; index++)
        {
            var state = order[batch + index];
            ref var isDominated = ref dominated[state];
            for (var block = firstBlock; !isDominated && block * BlockStates < survivors; block++)
            {
                isDominated = HasDominator(block, index);
                work += 10 + (columns / 2);
            }

            if (!isDominated)
            {
                work += Add(layer.Row(state)[..columns]);
            }
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasDominator(int block, int index)
    {
        // The slice is checked once. Every level is below levels.Count, so the reads stay inside it. With no level to
        // match, every state dominates this one, and no block that is asked is empty.
        var wordsPerBlock = levels.Count * BlockWords;
        ref var bits = ref MemoryMarshal.GetReference(sets.AsSpan(block * wordsPerBlock, wordsPerBlock));
        var demandStart = index * (columns + 1);
        var demandedLevels = demands.AsSpan(demandStart + 1, demands[demandStart]);

        // The two halves of the block: the survivors that have reached every level so far.
        var low = Vector256<ulong>.AllBitsSet;
        var high = Vector256<ulong>.AllBitsSet;
        foreach (var level in demandedLevels)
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
        var wordsPerBlock = levels.Count * BlockWords;
        var (block, place) = Math.DivRem(survivors, BlockStates);
        survivors++;
        if (place == 0)
        {
            if (sets.Length < (block + 1L) * wordsPerBlock)
            {
                Array.Resize(ref sets, checked(((3 * block / 2) + 1) * wordsPerBlock));
            }

            Array.Clear(sets, block * wordsPerBlock, wordsPerBlock);
        }

        var words = sets.AsSpan((block * wordsPerBlock) + (place / 64));
        var bit = 1UL << (place % 64);
        var work = 3 * row.Length;
        for (var column = 1; column < row.Length; column++)
        {
            var floor = levels.Floor(column);
            for (var level = levels.Of(column, row[column]); level > floor; level--)
            {
                words[level * BlockWords] |= bit;
                work++;
            }
        }

        return work;
    }
}
