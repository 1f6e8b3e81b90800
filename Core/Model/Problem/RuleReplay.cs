namespace SortingBuffer;

/// <summary>
/// The part of a replay that judges the rules. It shares nothing with the solver but the rules themselves. Delays and
/// frozen items speak of the common order, and all else of each server's own.
/// </summary>
internal static class RuleReplay
{
    /// <summary>
    /// Every rule that an order breaks, by rising position, and then what goes wrong in its lanes, if it has any. The
    /// order must be a permutation of the items.
    /// </summary>
    public static IEnumerable<SortingError.BrokenRule> BrokenRules(
        Instance instance,
        ImmutableArray<int> order,
        Routing routing
    )
    {
        var rules = instance.Rules;
        var servers = ServersOf(rules, routing);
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

            var server = servers[routing.ServerAt(position)];
            if (server.Take(color) is null)
            {
                yield return new(RuleKind.ForbiddenChange, position, item, limit: null);
            }

            if (server.RunLength - 1 == rules.RunLimit)
            {
                yield return new(RuleKind.RunLimit, position, item, rules.RunLimit);
            }
        }

        foreach (var broken in routing.Lanes.IsEmpty ? [] : LaneReplay.BrokenRules(rules, order, routing.Lanes))
        {
            yield return broken;
        }
    }

    /// <summary>What the rules charge for an order, or null if it makes a forbidden change.</summary>
    public static decimal? WeightedCost(Instance instance, ImmutableArray<int> order, Routing routing)
    {
        var servers = ServersOf(instance.Rules, routing);
        decimal? total = 0;
        for (var position = 0; position < order.Length; position++)
        {
            total += servers[routing.ServerAt(position)].Take(instance.Colors[order[position]]);
        }

        return total is { } sum ? Decimals.Trimmed(sum) : null;
    }

    private static Server[] ServersOf(Rules rules, Routing routing) =>
        [.. Enumerable.Range(0, routing.ServerCount).Select(server => new Server(rules.OnServer(server)))];

    /// <summary>Scratch: the run that one server is in.</summary>
    private sealed class Server(Rules rules)
    {
        private int? previous;

        public int RunLength { get; private set; }

        /// <summary>What the next item costs, or null if the change is forbidden.</summary>
        public decimal? Take(int color)
        {
            if (color == previous)
            {
                var beginsBatch = RunLength % rules.BatchSize == 0;
                RunLength++;
                return beginsBatch ? rules.SetUpOf(color) : 0;
            }

            var change = rules.CostToBegin(previous, color);
            previous = color;
            RunLength = 1;
            return change;
        }
    }
}
