using SortingBuffer.Servers;

namespace SortingBuffer;

/// <summary>An order that is already chosen, with the best use of the servers.</summary>
internal static class GivenOrder
{
    /// <summary>The cost of the input's own order.</summary>
    public static int InputCost(Instance instance, int servers) =>
        servers > 1
            ? ServerRun.Assign(instance, [.. Enumerable.Range(0, instance.ItemCount)], servers).Cost
            : instance.InputCost;

    /// <summary>A schedule for one server, in the same order on this many.</summary>
    public static Schedule OnServers(Instance instance, Schedule schedule, int servers) =>
        servers > 1 ? ServerRun.Assign(instance, schedule.Order, servers) : schedule;
}
