using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// One job's scratch: which lanes each waiting item of a state can leave from, and how tight they are then.
/// </summary>
internal sealed class LaneChoices(LaneSlots slots, int mostWaiting)
{
    // The front slot counts so many times as much as its whole lane.
    private const int FrontWeight = 3;

    private readonly int[] open = new int[mostWaiting + 1];
    private readonly (int First, int Last)[] places = new (int, int)[slots.Count];
    private int total;
    private int entered;

    /// <summary>Looks at a state.</summary>
    /// <param name="barred">Its lanes.</param>
    /// <param name="waiting">Its items.</param>
    /// <param name="settledLanes">
    /// By item, its lane or -1. Empty if no unserved item has one, and lanes are all alike.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Look(Span<int> barred, ReadOnlySpan<int> waiting, ReadOnlySpan<int> settledLanes)
    {
        LaneSlots.CountOpen(barred, open);
        total = 0;
        entered = 0;
        foreach (var number in barred)
        {
            total += number;
            entered = Math.Max(entered, number);
        }

        for (var lane = 0; lane < slots.Count; lane++)
        {
            // Of lanes with the same numbers, one is enough.
            var own = slots.Lane(barred, lane);
            var isTwin = settledLanes.IsEmpty && lane > 0 && own.SequenceEqual(slots.Lane(barred, lane - 1));
            places[lane] = (own[0], isTwin ? -1 : LaneSlots.Reach(own, open, waiting.Length));
        }

        // Nothing passes an item that is settled in the same lane.
        for (var place = 0; place < waiting.Length && !settledLanes.IsEmpty; place++)
        {
            if (settledLanes[waiting[place]] is >= 0 and var lane)
            {
                places[lane].Last = Math.Min(places[lane].Last, place);
            }
        }
    }

    public bool CanTake(int lane, int place) => places[lane].First <= place && place <= places[lane].Last;

    /// <summary>
    /// How tight the lanes are after an item is taken: the sum of all the slots' numbers, in which the front slots
    /// count most, since they decide what can leave next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TightnessAfter(Span<int> barred, int lane, int place)
    {
        var own = slots.Lane(barred, lane);
        var newLast = Math.Max(place, entered - 1);
        var all = total - (slots.Length - open[place]) - own[0] + newLast;
        foreach (var number in own[1..])
        {
            all += Math.Max(0, place - number);
        }

        var fronts = (own.Length > 1 ? Math.Max(place, own[1]) : newLast) - own[0];
        foreach (var (front, _) in places)
        {
            fronts += front - Branchless.OneIf(front > place);
        }

        return all + (FrontWeight * slots.Depth * fronts);
    }
}
