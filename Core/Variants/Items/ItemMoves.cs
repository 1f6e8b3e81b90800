using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>One item served from a state.</summary>
/// <param name="Rank">The cost afterwards, and what the guide expects from there.</param>
/// <param name="Cost">The cost afterwards.</param>
/// <param name="State">The state that it starts from.</param>
/// <param name="Item">The item.</param>
/// <param name="Place">How many older items wait.</param>
internal readonly record struct ItemMove(long Rank, long Cost, int State, int Item, int Place) : IMove
{
    public long Choice => Item;
}

/// <summary>One job's scratch for an <see cref="ItemLayer"/>: finds the moves out of a state.</summary>
internal sealed class ItemMoves(ItemRows rows, CostToCome toCome, MoveList<ItemMove>.Job job)
{
    private const int Nobody = -1;

    // Deadlines are counted this many positions ahead.
    private const int Horizon = 32;

    private readonly Timetable timetable = rows.Relaxed;
    private readonly int[] ready = new int[rows.Instance.ColorCount];
    private readonly long[] others = new long[rows.Instance.ColorCount];
    private readonly int[] mostUrgent = new int[rows.Instance.ColorCount];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferFrom(int state, Span<int> row, long paid, int position)
    {
        var heads = rows.Heads(row);
        var waiting = rows.Waiting(row, position);
        var latestDeadline = LatestDeadline(waiting, position);
        FindMostUrgent(waiting);
        foreach (var color in ready.AsSpan(0, toCome.ListChoices(heads, position, ready, others)))
        {
            var place = mostUrgent[color];
            var cost = paid + timetable.CostOfItem(rows.LastColor(row), rows.RunLength(row), color);
            if (Ticks.IsForbidden(cost) || rows.Deadlines[waiting[place]] > latestDeadline)
            {
                continue;
            }

            var runLength = color == rows.LastColor(row) ? timetable.LengthAfter(rows.RunLength(row)) : 1;
            var rank = cost + others[color] + toCome.Running(color, heads[color], position, runLength);
            if (!Ticks.IsForbidden(rank))
            {
                job.Offer(new(rank, cost, state, waiting[place], place), leastTotal: toCome.IsBound ? rank : cost);
            }
        }
    }

    /// <summary>
    /// Of a color's waiting items only the one that is due first need be tried. If another left before it, the two
    /// could swap: both have arrived, and the other is due no sooner.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindMostUrgent(ReadOnlySpan<int> waiting)
    {
        Array.Fill(mostUrgent, Nobody);
        for (var place = 0; place < waiting.Length; place++)
        {
            ref var best = ref mostUrgent[rows.Instance.Colors[waiting[place]]];
            if (best == Nobody || rows.Deadlines[waiting[place]] < rows.Deadlines[waiting[best]])
            {
                best = place;
            }
        }
    }

    /// <summary>
    /// The latest deadline that the next item may have. If as many items are due by some position as there are
    /// positions until then, one of them must go now, and if more are, there is no way on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LatestDeadline(ReadOnlySpan<int> waiting, int position)
    {
        Span<int> dueIn = stackalloc int[Horizon + 1];
        foreach (var item in waiting)
        {
            dueIn[Math.Min(rows.Deadlines[item] - position, Horizon)]++;
        }

        var latest = int.MaxValue;
        var due = 0;
        for (var steps = 0; steps < Horizon; steps++)
        {
            due += dueIn[steps];
            if (due > steps + 1)
            {
                return Nobody;
            }

            latest = due > steps ? Math.Min(latest, position + steps) : latest;
        }

        return latest;
    }
}
