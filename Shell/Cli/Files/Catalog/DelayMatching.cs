using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Files.Catalog;

/// <summary>
/// Says which item is which in a reordering that gives only colors. Taking them in order is best unless items of one
/// color have different delays: then a rush order may have passed another, and must not be blamed for being late.
/// </summary>
internal static class DelayMatching
{
    /// <summary>An order with the same colors as the given one, and with no fault if that is possible.</summary>
    public static int[] Best(Instance instance, int[] inOrder)
    {
        if (instance.Rules.ItemDelays is null || MostUrgentFirst(instance, inOrder) is not { } urgent)
        {
            return inOrder;
        }

        // Both have the same colors, so only the rules on positions tell them apart.
        var rules = instance.Rules;
        var ofPositions = Rules.None.WithMaxDelay(rules.MaxDelay).WithItemDelays(rules.ItemDelays);
        var judge = instance.WithRules(ofPositions.WithFrozen(rules.Frozen)).OrThrow();
        return Schedule.Faults(judge, urgent).Length < Schedule.Faults(judge, inOrder).Length ? urgent : inOrder;
    }

    /// <summary>
    /// Each item may take an interval of positions, so the earliest deadline first finds a matching if there is one.
    /// Null if some position has no item of its color at hand.
    /// </summary>
    private static int[]? MostUrgentFirst(Instance instance, int[] inOrder)
    {
        var rules = instance.Rules;
        var waiting = Enumerable
            .Range(0, instance.ColorCount)
            .Select(_ => new PriorityQueue<int, (long Deadline, int Item)>())
            .ToArray();
        var order = new int[inOrder.Length];
        var arrived = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var reach = position < rules.Frozen ? 1 : instance.UsableSlots();
            for (; arrived < Math.Min(order.Length, position + reach); arrived++)
            {
                long delay = arrived < rules.Frozen ? 0 : rules.MaxDelayOf(arrived) ?? int.MaxValue;
                waiting[instance.Colors[arrived]].Enqueue(arrived, (arrived + delay, arrived));
            }

            if (!waiting[instance.Colors[inOrder[position]]].TryDequeue(out order[position], out _))
            {
                return null;
            }
        }

        return order;
    }
}
