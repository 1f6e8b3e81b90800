namespace SortingBuffer;

/// <summary>The part of a replay that drives the conveyors. It shares nothing with the solver.</summary>
internal static class LaneReplay
{
    /// <summary>
    /// What goes wrong, by rising position, if each item enters as late as it can. That needs the least room, and
    /// changes no lane's order.
    /// </summary>
    /// <param name="rules">Rules with lanes.</param>
    /// <param name="order">A permutation of the items.</param>
    /// <param name="lanes">For each position, a lane that exists.</param>
    public static IEnumerable<SortingError.BrokenRule> BrokenRules(
        Rules rules,
        ImmutableArray<int> order,
        ImmutableArray<int> lanes
    )
    {
        var laneOf = new int[order.Length];
        for (var position = 0; position < order.Length; position++)
        {
            laneOf[order[position]] = lanes[position];
        }

        var conveyors = Enumerable.Range(0, rules.Lanes!.Value).Select(_ => new List<int>()).ToArray();
        var entered = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var item = order[position];
            for (; entered <= item; entered++)
            {
                conveyors[laneOf[entered]].Add(entered);
                if (conveyors[laneOf[entered]].Count > rules.LaneDepth)
                {
                    yield return new(RuleKind.LaneDepth, position, entered, rules.LaneDepth);
                }
            }

            if (rules.ItemLanes?[item] is { } settled && settled != laneOf[item])
            {
                yield return new(RuleKind.SettledLanes, position, item, settled);
            }

            if (conveyors[laneOf[item]][0] != item)
            {
                yield return new(RuleKind.Lanes, position, item, rules.Lanes);
            }

            conveyors[laneOf[item]].Remove(item);
        }
    }
}
