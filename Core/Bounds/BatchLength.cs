using System.Runtime.CompilerServices;

namespace SortingBuffer.Bounds;

/// <summary>What is left to pay when a batch of some color ends.</summary>
internal interface IBatchEnding
{
    /// <param name="to">The color's head after the batch.</param>
    /// <param name="end">The output position after it.</param>
    long After(int to, int end);
}

/// <summary>Finds the best length of the batch that starts with an item at a position.</summary>
internal static class BatchLength
{
    /// <summary>
    /// The batch ends after this item, or goes on as the best batch that starts with the next item at the next
    /// position. Only if that one is already as long as a batch can be must the lengths be tried one by one.
    /// </summary>
    /// <param name="timetable">The windows and the limits.</param>
    /// <param name="ending">What each way to end is worth.</param>
    /// <param name="head">The first item.</param>
    /// <param name="position">Its position.</param>
    /// <param name="lengthOfNext">The best length from the next item and position; 0 if it is not ready there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Best<TEnding>(Timetable timetable, in TEnding ending, int head, int position, int lengthOfNext)
        where TEnding : struct, IBatchEnding
    {
        if (lengthOfNext == 0)
        {
            return 1;
        }

        var longer = lengthOfNext + 1;
        if (longer > timetable.LongestBatch)
        {
            return BestUpTo(timetable, ending, head, position, timetable.LongestBatch);
        }

        var goesOn =
            timetable.FillsBatches
            || ending.After(head + longer, position + longer) < ending.After(head + 1, position + 1);
        return goesOn ? longer : 1;
    }

    /// <summary>The best length up to a limit, where at least that many items are ready in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int BestUpTo<TEnding>(Timetable timetable, in TEnding ending, int head, int position, int most)
        where TEnding : struct, IBatchEnding
    {
        if (timetable.FillsBatches)
        {
            return most;
        }

        var best = 1;
        var least = long.MaxValue;
        for (var length = 1; length <= most; length++)
        {
            var rest = ending.After(head + length, position + length);
            if (rest < least)
            {
                least = rest;
                best = length;
            }
        }

        return best;
    }
}
