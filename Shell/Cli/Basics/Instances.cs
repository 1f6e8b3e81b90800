namespace SortingBuffer.Cli.Basics;

/// <summary>Small facts about an instance.</summary>
internal static class Instances
{
    /// <summary>The slots that can ever be filled. Unlike the buffer size, it can be added to a position.</summary>
    public static int UsableSlots(this Instance instance) =>
        Math.Min(instance.BufferSize, Math.Max(instance.ItemCount, 1));

    /// <summary>The order in which nothing moves.</summary>
    public static IEnumerable<int> OwnOrder(this Instance instance) => Enumerable.Range(0, instance.ItemCount);

    /// <summary>The same problem with as many free slots in place of any lanes.</summary>
    public static Instance OnFreeSlots(this Instance instance) =>
        instance.WithRules(instance.Rules.WithLanes(null, null).WithItemLanes(null)).OrThrow();

    /// <summary>The buffer in words, such as "3 lanes of 8" or "24 slots".</summary>
    public static string BufferInWords(this Instance instance) =>
        instance.Rules.Lanes is { } lanes
            ? $"{Words.Count(lanes, "lane")} of {instance.Rules.LaneDepth:N0}"
            : Words.Count(instance.BufferSize, "slot");
}
