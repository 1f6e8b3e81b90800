using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>One item served from a state of a <see cref="HeadGroups"/>.</summary>
/// <param name="Rank">The cost afterwards, and the <see cref="CostToCome"/> from there. Lower is better.</param>
/// <param name="Cost">The cost afterwards.</param>
/// <param name="Group">The group that it starts from.</param>
/// <param name="State">The state of that group.</param>
/// <param name="Color">The color served.</param>
/// <param name="RunLength">The length of the run afterwards.</param>
internal readonly record struct RuledMove(long Rank, long Cost, int Group, int State, int Color, int RunLength) : IMove
{
    public long Choice => Color;
}

/// <summary>One job's scratch under rules: finds the moves that no other move makes needless.</summary>
internal sealed class RuledMoves(Timetable timetable, CostToCome toCome, MoveList<RuledMove>.Job job)
{
    private readonly long[] others = new long[timetable.Instance.ColorCount];
    private readonly int[] ready = new int[timetable.Instance.ColorCount];
    private readonly List<RuledMove> rivals = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferFrom(HeadGroups layer, int group)
    {
        var count = toCome.ListChoices(layer.Heads(group), layer.Position, ready, others);
        foreach (var color in ready.AsSpan(0, count))
        {
            AddMoves(layer, group, color, others[color]);
        }
    }

    /// <summary>
    /// The moves that serve one color: the cheapest that begins a run, and those that go on with one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddMoves(HeadGroups layer, int group, int color, long others)
    {
        var heads = layer.Heads(group);
        var leastCost = Ticks.Forbidden;
        var cheapest = HeadGroups.None;
        rivals.Clear();
        for (var index = layer.FirstStateOf(group); index != HeadGroups.None; index = layer[index].NextInGroup)
        {
            ref readonly var state = ref layer[index];
            var cost = state.Cost + timetable.CostOfItem(state.LastColor, state.RunLength, color);
            if (state.LastColor == color)
            {
                rivals.Add(new(Rank: 0, cost, group, index, color, timetable.LengthAfter(state.RunLength)));
            }
            else if (cost < leastCost && !MustGoOn(state, heads, layer.Position))
            {
                leastCost = cost;
                cheapest = index;
            }
        }

        var beginning = new RuledMove(Rank: 0, leastCost, group, cheapest, color, RunLength: 1);
        if (rivals.Count == 0)
        {
            Offer(beginning, heads[color], layer.Position, others);
            return;
        }

        rivals.Add(beginning);
        var all = CollectionsMarshal.AsSpan(rivals);
        for (var index = 0; index < all.Length; index++)
        {
            if (!IsNeedless(all, index))
            {
                Offer(all[index], heads[color], layer.Position, others);
            }
        }
    }

    /// <summary>See <see cref="Timetable.FillsBatches"/> for the reason.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MustGoOn(in RuledState state, ReadOnlySpan<int> heads, int position) =>
        timetable.FillsBatches
        && state.LastColor != Timetable.NoColor
        && timetable.First[heads[state.LastColor]] <= position
        && timetable.RoomAfter(state.RunLength) > 0;

    /// <summary>
    /// Whether another move is at least as good. Of moves that are equally good, the first stays.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsNeedless(ReadOnlySpan<RuledMove> all, int index)
    {
        for (var other = 0; other < all.Length; other++)
        {
            if (
                other != index
                && IsAsGood(all[other], all[index])
                && (other < index || !IsAsGood(all[index], all[other]))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Both lead to the same heads and color. A run that is no longer can take whatever the other can. With as much
    /// room in its batch it pays no more for that, and with less room at most one more set-up.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAsGood(in RuledMove move, in RuledMove other)
    {
        var isNoLonger = move.RunLength <= other.RunLength || timetable.Instance.Rules.RunLimit is null;
        var hasLessRoom = timetable.RoomAfter(move.RunLength) < timetable.RoomAfter(other.RunLength);
        var risk = hasLessRoom ? timetable.Costs.SetUp(move.Color) : 0;
        return isNoLonger && move.Cost + risk <= other.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in RuledMove move, int head, int position, long others)
    {
        if (Ticks.IsForbidden(move.Cost))
        {
            return;
        }

        var rank = move.Cost + others + toCome.Running(move.Color, head, position, move.RunLength);
        if (Ticks.IsForbidden(rank))
        {
            return;
        }

        job.Offer(move with { Rank = rank }, leastTotal: toCome.IsBound ? rank : move.Cost);
    }
}
