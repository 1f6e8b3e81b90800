namespace SortingBuffer;

/// <summary>What it means for the items of one color to keep their order.</summary>
internal static class ColorOrder
{
    /// <summary>
    /// Whether some item is due before an earlier one of its color. If none is, two items of a color can always swap
    /// so that the older leaves first: it has arrived by then, and the younger is due no sooner.
    /// </summary>
    public static bool CanMatter(Instance instance)
    {
        // In lanes two items cannot swap, because they may lie behind different others.
        if (instance.Rules.ItemDelays is null || instance.Rules.Lanes is not null)
        {
            return instance.Rules.Lanes is not null;
        }

        var next = instance.NextOfSameColor();
        return Enumerable
            .Range(0, instance.ItemCount)
            .Any(item => next[item] < instance.ItemCount && Deadline(instance, next[item]) < Deadline(instance, item));
    }

    /// <summary>What to append to a claim about an instance. It is empty if the claim holds for every order.</summary>
    public static string Caveat(Instance instance) =>
        instance.AssumesColorOrder ? $", {SortingError.Impossible.ColorOrderCaveat}" : "";

    /// <summary>The last position that an item's delay allows.</summary>
    public static int Deadline(Instance instance, int item)
    {
        long delay = item < instance.Rules.Frozen ? 0 : instance.Rules.MaxDelayOf(item) ?? int.MaxValue;
        return (int)Math.Min(item + delay, instance.ItemCount - 1);
    }

    /// <summary>
    /// A relaxation of passing in which each color keeps its order: its r-th item gets its r-th earliest deadline. In
    /// any order, the r-th item to leave does so no sooner than the r-th arrival and no later than that deadline.
    /// </summary>
    public static Instance WithSortedDeadlines(Instance instance)
    {
        var delays = new int?[instance.ItemCount];
        foreach (var items in Enumerable.Range(0, instance.ItemCount).GroupBy(item => instance.Colors[item]))
        {
            var deadlines = items.Select(own => Deadline(instance, own)).Order();
            foreach (var (item, deadline) in Enumerable.Zip(items, deadlines))
            {
                delays[item] = deadline - item;
            }
        }

        return instance with
        {
            Rules = instance.Rules with { ItemDelays = delays, PassSameColor = false },
        };
    }
}
