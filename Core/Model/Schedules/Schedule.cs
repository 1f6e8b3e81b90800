using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// An order in which the items can leave the buffer, with its cost. Only a replay makes one, so every schedule is
/// feasible and its cost has been counted.
/// </summary>
public sealed record Schedule
{
    private readonly ValueArray<int> order;

    private Schedule(ImmutableArray<int> order, Routing routing)
    {
        this.order = order;
        Routing = routing;
    }

    /// <summary>For System.Text.Json, without lanes. It replays the order.</summary>
    /// <exception cref="System.Text.Json.JsonException">The values are missing or untrue.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Schedule(
        Instance instance,
        ImmutableArray<int> order,
        ImmutableArray<int> servers,
        int serverCount,
        int cost
    )
        : this(instance, order, servers, serverCount, cost, lanes: []) { }

    /// <summary>For System.Text.Json. It replays the order.</summary>
    /// <exception cref="System.Text.Json.JsonException">The values are missing or untrue.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Schedule(
        Instance instance,
        ImmutableArray<int> order,
        ImmutableArray<int> servers,
        int serverCount,
        int cost,
        ImmutableArray<int> lanes
    )
        : this(
            Replayed(
                instance,
                order,
                new()
                {
                    Lanes = lanes,
                    Servers = servers,
                    ServerCount = serverCount,
                }
            )
        )
    {
        Stored.Require(cost == Cost, $"The cost is given as {cost}, but is {Cost}.");
    }

    /// <summary>The problem on which it was replayed. Schedules are equal whatever that was.</summary>
    public Instance Instance => Problem.Value;

    /// <summary>
    /// With several servers, the one that takes the item at each output position. With one, this is empty.
    /// </summary>
    public ImmutableArray<int> Servers => Routing.Servers;

    /// <summary>
    /// With lanes, the one from 0 that the item at each output position goes through. Without, this is empty.
    /// </summary>
    public ImmutableArray<int> Lanes => Routing.Lanes;

    internal Routing Routing { get; private init; }

    private Uncompared<Instance> Problem { get; init; }

    /// <summary>The items' input positions, counted from 0, in output order.</summary>
    public ImmutableArray<int> Order => order.Items;

    /// <summary>
    /// For what is minimized, see <see cref="WeightedCost"/>. This counts how often a server takes up a color, whatever
    /// the rules charge. It starts with none, so with one server this is the number of runs.
    /// </summary>
    public int Cost { get; private init; }

    /// <summary>
    /// What the instance's <see cref="Rules"/> charge for it, exactly. Without costs, a batch size or a start color
    /// this is <see cref="Cost"/>.
    /// </summary>
    public decimal WeightedCost { get; private init; }

    /// <summary>The most positions by which an item leaves late.</summary>
    public int LongestDelay { get; private init; }

    /// <summary>The most items that a server takes between two changes of its color.</summary>
    public int LongestRun { get; private init; }

    /// <summary>The smallest buffer size that this order fits; 0 if there are no items.</summary>
    public int PeakOccupancy { get; private init; }

    /// <summary>The number of servers.</summary>
    public int ServerCount => Routing.ServerCount;

    /// <summary>The server, counted from 0, that takes the item at an output position.</summary>
    public int ServerAt(int position)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(position, order.Length);
        return Routing.ServerAt(position);
    }

    /// <summary>
    /// Validates an order for one server and counts its cost. It is feasible exactly when it is a permutation with
    /// <c>order[t] &lt; t + k</c> for every t: when t items have left, only the first t + k can have entered. It must
    /// also keep the instance's <see cref="Rules"/>. With lanes, use <see cref="ReplayRouted"/>.
    /// </summary>
    public static Either<SortingError, Schedule> Replay(Instance instance, IEnumerable<int> order)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(order);
        return ReplayRouted(instance, order, Routing.None);
    }

    /// <summary>
    /// The older form of <see cref="ReplayRouted"/> with <see cref="Routing.WithServers"/>.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="order">The input positions in output order.</param>
    /// <param name="servers">For each output position, the server that takes the item, counted from 0.</param>
    /// <param name="serverCount">The number of servers.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Either<SortingError, Schedule> Replay(
        Instance instance,
        IEnumerable<int> order,
        IEnumerable<int> servers,
        int serverCount
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(order);
        ArgumentNullException.ThrowIfNull(servers);
        var routing = Routing.None.WithServers(servers, serverCount);
        return routing.Servers.Length == instance.ItemCount || serverCount < 1
            ? ReplayRouted(instance, order, routing)
            : new SortingError.WrongLength(instance.ItemCount, routing.Servers.Length);
    }

    /// <summary>Validates an order with its lanes, its servers or both, and counts its cost.</summary>
    public static Either<SortingError, Schedule> ReplayRouted(
        Instance instance,
        IEnumerable<int> order,
        Routing routing
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(order);
        ArgumentNullException.ThrowIfNull(routing);
        return routing.Misfit(instance) is { } misfit ? misfit : Walk(instance, order.ToImmutableArray(), routing);
    }

    /// <summary>
    /// Everything that a replay for one server finds wrong with an order; nothing if it is a schedule. An order that is
    /// no permutation of the items has only that fault. Otherwise overflows come first, and then the broken rules.
    /// Lanes are not judged: for those, use <see cref="FaultsRouted"/> or <c>Solver.Route</c>.
    /// </summary>
    public static ImmutableArray<SortingError> Faults(Instance instance, IEnumerable<int> order)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return FaultsRouted(instance with { Rules = instance.Rules.WithoutLanes() }, order, Routing.None);
    }

    /// <summary>Like <see cref="Faults"/>, with lanes, servers or both. The faults in the lanes come last.</summary>
    public static ImmutableArray<SortingError> FaultsRouted(Instance instance, IEnumerable<int> order, Routing routing)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(order);
        ArgumentNullException.ThrowIfNull(routing);
        var items = order.ToImmutableArray();
        var unlimited = new Instance(instance.Colors, instance.ColorCount, int.MaxValue);
        if (routing.Misfit(instance) is { } misfit)
        {
            return [misfit];
        }

        if (!Walk(unlimited, items, routing).TryGet(out _, out var malformed))
        {
            return [malformed];
        }

        var overflows = Enumerable
            .Range(0, items.Length)
            .Where(position => items[position] - position >= instance.BufferSize)
            .Select(position => new SortingError.BufferOverflow(position, items[position], instance.BufferSize));
        return [.. overflows, .. RuleReplay.BrokenRules(instance, items, routing)];
    }

    /// <summary>
    /// Replays an algorithm's own output, and takes over the array. A failure here is a bug, so it throws.
    /// </summary>
    internal static Schedule Of(Instance instance, int[] order) =>
        Walk(instance, order.Freeze(), Routing.None).OrThrow();

    /// <summary>The same schedule for a looser setting of its instance. On free slots it loses its lanes.</summary>
    internal Schedule For(Instance instance)
    {
        var routing = instance.Rules.Lanes is null ? Routing with { Lanes = [] } : Routing;
        return ReferenceEquals(instance, Instance) ? this : this with { Problem = new(instance), Routing = routing };
    }

    private static Schedule Replayed(Instance instance, ImmutableArray<int> order, Routing routing) =>
        Stored.Valid(
            ReplayRouted(Stored.Given(instance, nameof(Instance)), Stored.Given(order, nameof(Order)), routing)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Either<SortingError, Schedule> Walk(Instance instance, ImmutableArray<int> order, Routing routing)
    {
        var servers = routing.Servers;
        var serverCount = routing.ServerCount;
        if (order.Length != instance.ItemCount)
        {
            return new SortingError.WrongLength(instance.ItemCount, order.Length);
        }

        var colors = instance.Colors;
        var served = new BitArray(order.Length);
        var resting = new Dictionary<int, (int Loaded, int RunLength)>();
        var cost = 0;
        var peak = 0;
        var server = 0;
        var loaded = -1;
        var runLength = 0;
        var longestRun = 0;
        var longestDelay = 0;
        for (var position = 0; position < order.Length; position++)
        {
            var item = order[position];
            if ((uint)item >= (uint)order.Length)
            {
                return new SortingError.UnknownItem(position, item);
            }

            if (served[item])
            {
                return new SortingError.RepeatedItem(position, item);
            }

            if (item - position >= instance.BufferSize)
            {
                return new SortingError.BufferOverflow(position, item, instance.BufferSize);
            }

            if (!servers.IsEmpty && servers[position] != server)
            {
                resting[server] = (loaded, runLength);
                server = servers[position];
                (loaded, runLength) = resting.GetValueOrDefault(server, (-1, 0));
                if ((uint)server >= (uint)serverCount)
                {
                    return new SortingError.UnknownServer(position, server, serverCount);
                }
            }

            served[item] = true;
            peak = Math.Max(peak, item - position + 1);
            longestDelay = Math.Max(longestDelay, position - item);
            var goesOn = Branchless.OneIf(colors[item] == loaded);
            cost += 1 - goesOn;
            runLength = (goesOn * runLength) + 1;
            longestRun = Math.Max(longestRun, runLength);
            loaded = colors[item];
        }

        var rules = instance.Rules;
        if (!rules.ChangeNothing && RuleReplay.BrokenRules(instance, order, routing).FirstOrDefault() is { } broken)
        {
            return broken;
        }

        return new Schedule(order, serverCount == 1 ? routing with { Servers = [] } : routing)
        {
            Problem = new(instance),
            Cost = cost,
            WeightedCost = rules.ChargesRuns ? cost : RuleReplay.WeightedCost(instance, order, routing)!.Value,
            PeakOccupancy = peak,
            LongestDelay = longestDelay,
            LongestRun = longestRun,
        };
    }

    /// <summary>What the rules charge, and the order.</summary>
    public override string ToString()
    {
        var measure = Instance.Rules.ChargesRuns ? "cost" : "weighted cost";
        return FormattableString.Invariant($"{measure} {WeightedCost}: {order}");
    }
}
