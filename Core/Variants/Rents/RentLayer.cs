using System.Runtime.InteropServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Any number of servers and any buffer size, for a beam that a <see cref="RentGuide"/> ranks. It tries only a few
/// loads from each state, so it proves nothing.
/// </summary>
/// <remarks>
/// A state that lags has not yet paid what the guide overlooks, and would be favored. So one that is ahead stands still
/// until the others have caught up, and each item to come is charged its part of the gap between guide and schedule.
/// </remarks>
internal sealed class RentLayer : ILayer<RentMove>
{
    private const int JobSize = 32;

    private readonly Instance instance;
    private readonly int itemsPerLoad;
    private readonly Func<RentMoves> newScratch;
    private readonly Dictionary<ulong, int> places = [];
    private readonly List<SparseState> states;
    private int leastArrived;

    /// <param name="transition">The instance.</param>
    /// <param name="guide">Ranks the states.</param>
    /// <param name="serverCount">The number of servers.</param>
    /// <param name="cost">What some schedule costs.</param>
    public RentLayer(Transition transition, RentGuide guide, int serverCount, int cost)
    {
        instance = transition.Instance;
        itemsPerLoad = Math.Max(1, instance.ItemCount / cost);
        var heads = transition.FirstHeads();
        var headOfItem = ImmutableArray.CreateRange(instance.Colors, color => heads[color]++);
        var expected = new RentMoves(transition, guide, headOfItem, serverCount, overlooked: 0).Start().Rank;
        var overlooked = (cost - ((double)expected / RentMoves.TicksPerLoad)) / instance.ItemCount;
        newScratch = () => new(transition, guide, headOfItem, serverCount, overlooked);
        states = [newScratch().Start()];
        leastArrived = states[0].Arrived;
        var holdings = Math.Min(instance.ColorCount, (long)instance.Slots + serverCount);
        BytesPerState = 2000 + (200 * holdings) + instance.ColorCount;
    }

    public long BytesPerState { get; }

    // The loads that were never tried may have led to any cost.
    public (int State, long Cost)? Finished =>
        leastArrived == instance.ItemCount
            ? (Enumerable.Range(0, states.Count).MinBy(state => states[state].Loads), 0)
            : null;

    public bool Expand(MoveList<RentMove> moves, int width, Turn turn)
    {
        if (!moves.Fill(states.Count, JobSize, turn, Offer))
        {
            return false;
        }

        // Each state is kept once. Two that only share a hash lose one of them, which a beam can afford.
        var all = moves.All;
        places.Clear();
        foreach (var move in all)
        {
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, move.Next.Hash, out var isKnown);
            place = isKnown ? place : places.Count - 1;
            if (!isKnown || move.Rank < all[place].Rank)
            {
                all[place] = move;
            }
        }

        turn.Budget.Spend(200 + (20L * all.Length));
        moves.Truncate(places.Count);
        return true;
    }

    public int? Advance(Span<RentMove> moves, Turn turn)
    {
        states.Clear();
        leastArrived = instance.ItemCount;
        foreach (ref readonly var move in moves)
        {
            states.Add(move.Next);
            leastArrived = Math.Min(leastArrived, move.Next.Arrived);
        }

        return states.Count;
    }

    private void Offer(MoveList<RentMove>.Job job, int from, int to)
    {
        var firstAhead = Math.Min(instance.ItemCount, (long)leastArrived + itemsPerLoad);
        for (var number = from; number < to; number++)
        {
            if (states[number].Arrived < firstAhead)
            {
                job.Scratch(newScratch).Offer(number, states[number], job);
            }
            else
            {
                job.Offer(new(number, states[number]), leastTotal: 0);
            }
        }
    }
}
