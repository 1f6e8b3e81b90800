namespace SortingBuffer.Tests.Support;

/// <summary>
/// A small input with lanes, several servers or both. Its oracle moves items on conveyors, storing and taking in every
/// possible way, and uses nothing from the library but to build the instance.
/// </summary>
/// <param name="Given">The items and the rules. Without lanes, its k slots are k lanes of one.</param>
/// <param name="Servers">The number of servers.</param>
internal sealed record PlantCase(RuledCase Given, int Servers = 1)
{
    public (int Count, int Depth)? Lanes { get; init; }
    public int?[] Settled { get; init; }
    public int[] Starts { get; init; }

    public Instance ToInstance()
    {
        var plain = Given.ToInstance();
        var inLanes = Lanes is var (count, depth) ? plain.WithLanes(count, depth).OrThrow() : plain;
        return inLanes.WithRules(inLanes.Rules with { ItemLanes = Settled, StartColors = Starts }).OrThrow();
    }

    /// <summary>The least cost, or null if nothing keeps the rules. Given an order, only of that one.</summary>
    public decimal? Optimum(IReadOnlyList<int> order = null)
    {
        var (count, depth) = Lanes ?? (Given.K, 1);
        var colors = Given.Colors;
        var known = new Dictionary<string, decimal?>();
        (int? Color, int Length)[] first =
        [
            .. Enumerable.Range(0, Servers).Select(server => (Starts?[server] ?? Given.Start, 0)),
        ];
        return Rest([.. Enumerable.Repeat("", count)], 0, first);

        // A conveyor is a string with a character for each item, front first.
        decimal? Rest(string[] lanes, int stored, (int? Color, int Length)[] servers)
        {
            var position = stored - lanes.Sum(lane => lane.Length);
            if (position == colors.Length)
            {
                return 0;
            }

            var shown = Settled is null ? lanes.Order(StringComparer.Ordinal) : lanes.AsEnumerable();
            var key = $"{stored} {string.Join('|', shown)} {string.Concat(servers.Order())}";
            if (known.TryGetValue(key, out var best))
            {
                return best;
            }

            var ways = new List<decimal?>();
            for (var lane = 0; lane < count; lane++)
            {
                if (stored < colors.Length && lanes[lane].Length < depth && (Settled?[stored] ?? lane) == lane)
                {
                    ways.Add(Rest(With(lanes, lane, lanes[lane] + (char)stored), stored + 1, servers));
                }

                if (lanes[lane] is not [var item, ..])
                {
                    continue;
                }

                var passes = string.Concat(lanes).Any(other => other < item && colors[other] == colors[item]);
                var mayLeave = order is null ? !passes || Given.PassSameColor : order[position] == item;
                for (var server = 0; server < Servers && mayLeave; server++)
                {
                    var (color, length) = servers[server];
                    if ((Given with { K = colors.Length }).Step(item, position, color, length) is { } cost)
                    {
                        var after = With(servers, server, (colors[item], color == colors[item] ? length + 1 : 1));
                        ways.Add(cost + Rest(With(lanes, lane, lanes[lane][1..]), stored, after));
                    }
                }
            }

            return known[key] = ways.Min();
        }
    }

    public override string ToString() => $"{Given}; {ToInstance().Rules}; {Servers} servers";

    private static T[] With<T>(T[] values, int index, T value) => [.. values[..index], value, .. values[(index + 1)..]];
}
