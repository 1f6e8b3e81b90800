namespace SortingBuffer.Policies;

/// <summary>
/// Gives each item a position of its own, no later than its deadline, at which a policy must serve it if it still
/// waits.
/// </summary>
internal static class DueSlots
{
    public const int Nobody = -1;

    /// <summary>For each position, the head that is due there, or <see cref="Nobody"/>.</summary>
    /// <remarks>
    /// From the last item to the first, each takes the latest free position that its own delay allows and that is
    /// before the next of its color. Later items have taken later positions than its own, so that one at least is free.
    /// </remarks>
    public static int[] Of(Timetable timetable)
    {
        var instance = timetable.Instance;
        var n = instance.ItemCount;

        // Positions go on past the end, or the last items would leave no room for anything to be late.
        var due = new int[2 * n];
        Array.Fill(due, Nobody);
        var freeUpTo = Enumerable.Range(0, 2 * n).ToArray();
        var heads = Enumerable.Range(0, instance.ColorCount).Select(timetable.EndOf).ToArray();
        var nextOfColor = new int[instance.ColorCount];
        Array.Fill(nextOfColor, 2 * n);
        for (var item = n - 1; item >= 0; item--)
        {
            var color = instance.Colors[item];
            heads[color]--;
            var delay = Math.Min(instance.Rules.MaxDelayOf(item) ?? n, n);
            var slot = LatestFree(freeUpTo, Math.Min(item + delay, nextOfColor[color] - 1));
            due[slot] = heads[color];
            freeUpTo[slot] = Math.Max(0, slot - 1);
            nextOfColor[color] = slot;
        }

        return due;
    }

    /// <summary>A taken position points to an earlier one. The paths are halved as they are walked.</summary>
    private static int LatestFree(int[] freeUpTo, int position)
    {
        while (freeUpTo[position] != position)
        {
            freeUpTo[position] = freeUpTo[freeUpTo[position]];
            position = freeUpTo[position];
        }

        return position;
    }
}
