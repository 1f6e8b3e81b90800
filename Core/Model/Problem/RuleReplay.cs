namespace SortingBuffer;

/// <summary>
/// The part of a replay that judges the rules. It shares nothing with the solver but the rules themselves.
/// </summary>
internal static class RuleReplay
{
    /// <summary>
    /// Every rule that an order breaks, by rising position. The order must be a permutation of the items.
    /// </summary>
    public static IEnumerable<SortingError.BrokenRule> BrokenRules(Instance instance, ImmutableArray<int> order)
    {
        var rules = instance.Rules;
        int? previous = null;
        var runLength = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var item = order[position];
            var color = instance.Colors[item];
            if (position < rules.Frozen && item != position)
            {
                yield return new(RuleKind.Frozen, position, item, rules.Frozen);
            }

            if (position - item > rules.MaxDelayOf(item))
            {
                yield return new(RuleKind.MaxDelay, position, item, rules.MaxDelayOf(item));
            }

            if (rules.CostToBegin(previous, color) is null)
            {
                yield return new(RuleKind.ForbiddenChange, position, item, limit: null);
            }

            runLength = color == previous ? runLength + 1 : 1;
            if (runLength - 1 == rules.RunLimit)
            {
                yield return new(RuleKind.RunLimit, position, item, rules.RunLimit);
            }

            previous = color;
        }
    }

    /// <summary>What the rules charge for an order, or null if it makes a forbidden change.</summary>
    public static decimal? WeightedCost(Instance instance, ImmutableArray<int> order)
    {
        var total = 0m;
        int? previous = null;
        var start = 0;
        while (start < order.Length)
        {
            var color = instance.Colors[order[start]];
            var end = start + 1;
            while (end < order.Length && instance.Colors[order[end]] == color)
            {
                end++;
            }

            if (instance.Rules.CostToBegin(previous, color) is not { } change)
            {
                return null;
            }

            total += change + instance.Rules.CostOfBatches(color, end - start);
            previous = color;
            start = end;
        }

        return Decimals.Trimmed(total);
    }
}
