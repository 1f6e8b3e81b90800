using SortingBuffer.Cli.Basics;
using SortingBuffer.Cli.Files.Catalog;
using SortingBuffer.Cli.Files.Common;

namespace SortingBuffer.Cli.Work;

/// <summary>A reordered file as it was replayed.</summary>
/// <param name="Schedule">The schedule, or null.</param>
/// <param name="Faults">Why there is none.</param>
/// <param name="Given">The lanes and servers that the file itself gives.</param>
internal sealed record Reordering(Schedule? Schedule, ImmutableArray<SortingError> Faults, Routing Given)
{
    /// <summary>Replays an order through the file's lanes and servers, and searches for those that it lacks.</summary>
    public static Reordering Replay(Instance instance, int[] order, OrderList file, int serverCount)
    {
        if (instance.Rules.ChangeNothing)
        {
            var plain = Along(instance, order, Routing.None, Routing.None);
            return plain.Schedule is null || serverCount == 1 ? plain : Searched(instance, order, serverCount);
        }

        var servers = serverCount == 1 ? [] : RouteColumns.Added(file, AddedColumn.Server, serverCount);
        if (servers is null)
        {
            return Searched(instance, order, serverCount);
        }

        var lanes = instance.Rules.Lanes is { } count ? RouteColumns.Added(file, AddedColumn.Lane, count) : [];
        var given = Routing.None.WithServers(servers, serverCount).WithLanes(lanes ?? []);
        return lanes is null ? WithLanesFound(instance, order, given) : Along(instance, order, given, given);
    }

    private static Reordering Along(Instance instance, int[] order, Routing routing, Routing given) =>
        Schedule.ReplayRouted(instance, order, routing).TryGet(out var schedule, out _)
            ? new(schedule, [], given)
            : new(null, Schedule.FaultsRouted(instance, order, routing), given);

    /// <summary>Whether lanes fit depends on no other rule, so the search leaves those out.</summary>
    private static Reordering WithLanesFound(Instance instance, int[] order, Routing given)
    {
        var rules = instance.Rules;
        var lanesAlone = Rules.None.WithLanes(rules.Lanes, rules.LaneDepth).WithItemLanes(rules.ItemLanes);
        var onFreeSlots = Schedule.FaultsRouted(instance.OnFreeSlots(), order, given);
        if (Solver.Route(instance.WithRules(lanesAlone).OrThrow(), order, 1).TryGet(out var found, out var error))
        {
            return Along(instance, order, given.WithLanes(found.Lanes), given);
        }

        return error switch
        {
            SortingError.BrokenRule => new(null, [.. onFreeSlots, error], given),
            _ when !onFreeSlots.IsEmpty => new(null, onFreeSlots, given),
            _ => throw Unsettled("lanes", AddedColumn.Lane),
        };
    }

    private static Reordering Searched(Instance instance, int[] order, int serverCount)
    {
        var given = new Routing { ServerCount = serverCount };
        if (Solver.Route(instance, order, serverCount).TryGet(out var schedule, out var error))
        {
            return new(schedule, [], given);
        }

        return error is SortingError.TooLarge
            ? throw Unsettled("servers", AddedColumn.Server)
            : new(null, [error], given);
    }

    private static UserError Unsettled(string what, AddedColumn column) =>
        new(
            $"The search could not settle whether any {what} fit this order. "
                + $"Give them in a column {AddedColumns.HeadingOf(column)}, as solve --add-columns does."
        );
}
