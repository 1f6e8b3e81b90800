using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The lanes of a state, where an item's lane is chosen only when it leaves. Each slot of each lane has a number: how
/// many of the oldest waiting items cannot be in it. They never fall from a lane's front to its back.
/// </summary>
/// <remarks>
/// Taking an item from a lane bars all older items from that lane, moves its slots forward, and opens a last slot that
/// only later arrivals can fill. The waiting items fit if, for each i, at least i slots are open to the oldest i. Lower
/// numbers allow whatever higher ones do.
/// </remarks>
/// <param name="Count">The number of lanes.</param>
/// <param name="Depth">The slots of each.</param>
internal readonly record struct LaneSlots(int Count, int Depth)
{
    public int Length => Count * Depth;

    /// <summary>
    /// The lanes of an instance. There are none for free slots, and no lane needs more slots than there are items.
    /// </summary>
    public static LaneSlots Of(Instance instance) =>
        new(instance.Rules.Lanes ?? 0, Math.Min(instance.Rules.LaneDepth ?? 0, instance.Slots));

    /// <summary>
    /// An item passes only those in other lanes, so every order through lanes fits so many free slots.
    /// </summary>
    public static int FreeSlotsFor(Instance instance) =>
        instance.Rules is { Lanes: { } lanes, LaneDepth: { } depth } ? ((lanes - 1) * depth) + 1 : instance.BufferSize;

    public Span<int> Lane(Span<int> barred, int lane) => barred.Slice(lane * Depth, Depth);

    /// <summary>For each place among the waiting items, how many slots are open to the item there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CountOpen(ReadOnlySpan<int> barred, Span<int> open)
    {
        open.Clear();
        foreach (var number in barred)
        {
            open[Math.Min(number, open.Length - 1)]++;
        }

        for (var place = 1; place < open.Length; place++)
        {
            open[place] += open[place - 1];
        }
    }

    /// <summary>The last place from which a lane can take an item: all older ones must fit the other lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Reach(ReadOnlySpan<int> lane, ReadOnlySpan<int> open, int waitingCount)
    {
        var own = 0;
        var place = lane[0];
        for (; place + 1 < waitingCount; place++)
        {
            while (own < lane.Length && lane[own] <= place)
            {
                own++;
            }

            if (open[place] - own <= place)
            {
                break;
            }
        }

        return place;
    }

    /// <summary>Takes the item at a place from the front of a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(Span<int> barred, int lane, int place)
    {
        // The newest slot of some lane is barred to all that have entered.
        var entered = place;
        foreach (ref var number in barred)
        {
            number -= Branchless.OneIf(number > place);
            entered = Math.Max(entered, number);
        }

        var own = Lane(barred, lane);
        for (var slot = 0; slot + 1 < own.Length; slot++)
        {
            own[slot] = Math.Max(own[slot + 1], place);
        }

        own[^1] = entered;
    }

    /// <summary>Whether the first numbers allow whatever the second do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreAsFree(ReadOnlySpan<int> barred, ReadOnlySpan<int> others)
    {
        var slot = 0;
        while (slot < barred.Length && barred[slot] <= others[slot])
        {
            slot++;
        }

        return slot == barred.Length;
    }
}
