namespace SortingBuffer;

/// <summary>Which way the item at each output position goes: through which lane, and to which server.</summary>
public sealed record Routing
{
    private readonly ValueArray<int> lanes = ImmutableArray<int>.Empty;
    private readonly ValueArray<int> servers = ImmutableArray<int>.Empty;

    /// <summary>Free slots and one server.</summary>
    public static Routing None { get; } = new();

    /// <summary>By output position, the lane from 0. Empty without lanes.</summary>
    public ImmutableArray<int> Lanes
    {
        get => lanes.Items;
        init => lanes = value.IsDefault ? [] : value;
    }

    /// <summary>By output position, the server from 0. It may be empty if there is one.</summary>
    public ImmutableArray<int> Servers
    {
        get => servers.Items;
        init => servers = value.IsDefault ? [] : value;
    }

    /// <summary>The number of servers; 1 by default.</summary>
    public int ServerCount { get; init; } = 1;

    /// <summary>A copy with other <see cref="Lanes"/>.</summary>
    public Routing WithLanes(IEnumerable<int> lanes) => this with { Lanes = [.. lanes] };

    /// <summary>A copy with other <see cref="Servers"/> and <see cref="ServerCount"/>.</summary>
    public Routing WithServers(IEnumerable<int> servers, int serverCount) =>
        this with
        {
            Servers = [.. servers],
            ServerCount = serverCount,
        };

    internal int ServerAt(int position) => servers.Length == 0 ? 0 : servers[position];

    /// <summary>Why this is no routing of an instance's items, whatever their order; or null.</summary>
    internal SortingError? Misfit(Instance instance)
    {
        if (ServerCount < 1)
        {
            var reason = $"The number of servers must be at least 1, but is {ServerCount}.";
            return new SortingError.InvalidArgument("serverCount", reason);
        }

        if (Servers.Length != instance.ItemCount && !(Servers.IsEmpty && ServerCount == 1))
        {
            return new SortingError.WrongLength(instance.ItemCount, Servers.Length);
        }

        return RulesCheck.OfServers(instance.Rules, ServerCount)
            ?? MisfitOfLanes(instance.Rules.Lanes, instance.ItemCount);
    }

    private SortingError.InvalidArgument? MisfitOfLanes(int? laneCount, int itemCount)
    {
        if (laneCount is null)
        {
            return Lanes.IsEmpty ? null : new(nameof(Lanes), "Lanes are given, but the rules have none.");
        }

        if (Lanes.Length != itemCount)
        {
            const string Remedy = "Give each one's in ReplayRouted, or let Solver.Route find them.";
            return new(nameof(Lanes), $"There are {Lanes.Length} lanes for {itemCount} items. {Remedy}");
        }

        var position = Lanes.AsSpan().IndexOfAnyExceptInRange(0, laneCount.Value - 1);
        return position < 0
            ? null
            : new(
                nameof(Lanes),
                $"Output position {position} names lane {Lanes[position]}, but the lanes are 0 to {laneCount - 1}."
            );
    }
}
