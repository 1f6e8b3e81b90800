using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>What is left to pay when an arc of some color ends.</summary>
internal interface IArcEnding
{
    int Color { get; }

    /// <summary>What a further batch of the color costs.</summary>
    long SetUp { get; }

    /// <param name="to">The color's head after the arc.</param>
    /// <param name="end">The output position after it.</param>
    long After(int to, int end);
}

/// <summary>Finds the best length of the arc that starts with an item at a position.</summary>
internal static class ArcLength
{
    /// <summary>
    /// The arc ends after this item, or goes on as the best arc that starts with the next item at the next position.
    /// Only where that could need a set-up or be too long must the lengths be tried one by one.
    /// </summary>
    /// <param name="timetable">The spans and the limits.</param>
    /// <param name="ending">What each way to end is worth.</param>
    /// <param name="head">The first item.</param>
    /// <param name="position">Its position.</param>
    /// <param name="lengthOfNext">The best length from the next item and position; 0 if it is not ready there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Best<TEnding>(Timetable timetable, in TEnding ending, int head, int position, int lengthOfNext)
        where TEnding : struct, IArcEnding
    {
        if (lengthOfNext == 0)
        {
            return 1;
        }

        var longer = lengthOfNext + 1;
        var room = timetable.FreshRoom;
        if (Outgrows(timetable, ending.Color, head, position, longer, room))
        {
            return BestOfAll(timetable, ending, head, position, room, timetable.LongestArc);
        }

        var goesOn =
            timetable.FillsBatches
            || ending.After(head + longer, position + longer) < ending.After(head + 1, position + 1);
        return goesOn ? longer : 1;
    }

    /// <summary>Whether a length that was best with more room may no longer be, or not fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Outgrows(Timetable timetable, int color, int head, int position, int length, int room) =>
        length - 1 > room || (timetable.Costs.HasBatches && timetable.AreReady(color, head, position, room + 2L));

    /// <summary>The set-ups of an arc, and what is left to pay after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Cost<TEnding>(
        Timetable timetable,
        in TEnding ending,
        int head,
        int position,
        int room,
        int length
    )
        where TEnding : struct, IArcEnding =>
        (timetable.SetUpsFor(length, room) * ending.SetUp) + ending.After(head + length, position + length);

    /// <summary>The best length up to a limit, where the first item's batch has room for so many more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int BestOfAll<TEnding>(
        Timetable timetable,
        in TEnding ending,
        int head,
        int position,
        int room,
        int most
    )
        where TEnding : struct, IArcEnding
    {
        var best = 1;
        var least = long.MaxValue;
        var canGoOn = true;
        for (var length = 1; canGoOn; length++)
        {
            canGoOn = length < most && timetable.First[head + length] <= position + length;
            if (canGoOn && !timetable.MayStopAt(length, room))
            {
                continue;
            }

            var cost = Cost(timetable, ending, head, position, room, length);
            if (cost < least)
            {
                least = cost;
                best = length;
            }
        }

        return best;
    }
}
