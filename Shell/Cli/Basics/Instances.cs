namespace SortingBuffer.Cli.Basics;

/// <summary>Small facts about an instance.</summary>
internal static class Instances
{
    /// <summary>The slots that can ever be filled. Unlike the buffer size, it can be added to a position.</summary>
    public static int UsableSlots(this Instance instance) =>
        Math.Min(instance.BufferSize, Math.Max(instance.ItemCount, 1));

    /// <summary>The order in which nothing moves.</summary>
    public static IEnumerable<int> OwnOrder(this Instance instance) => Enumerable.Range(0, instance.ItemCount);

    /// <summary>The runs of the input's own order, or its loads on several servers.</summary>
    public static int InputCostOn(this Instance instance, int servers) =>
        servers > 1 ? Solver.AssignServers(instance, instance.OwnOrder(), servers).OrThrow().Cost : instance.InputCost;
}
