namespace SortingBuffer.Variants;

/// <summary>
/// A problem in which it matters which items wait, in which lanes, or for which server; and its tables.
/// </summary>
internal sealed record ItemProblem
{
    public const int NoLane = -1;

    /// <param name="instance">The problem.</param>
    /// <param name="serverCount">The number of servers.</param>
    /// <param name="reach">
    /// If given, only so many of the oldest items may leave. That is no longer the whole problem.
    /// </param>
    public ItemProblem(Instance instance, int serverCount, int? reach = null)
    {
        Instance = instance;
        ServerCount = serverCount;
        Lanes = LaneSlots.Of(instance);
        var rules = instance.Rules;
        var onFreeSlots = new Instance(instance.Colors, instance.ColorCount, reach ?? LaneSlots.FreeSlotsFor(instance))
        {
            Rules = rules.WithoutLanes().OnServer(0),
        };
        var inOrder =
            rules.PassSameColor && rules.ItemDelays is not null
                ? ColorOrder.WithSortedDeadlines(onFreeSlots)
                : onFreeSlots;
        Relaxed = new(inOrder);
        Spans = serverCount == 1 ? Relaxed : new(inOrder with { Rules = inOrder.Rules.WithRunLimit(null) });

        var items = Enumerable.Range(0, instance.ItemCount);
        Deadlines = [.. items.Select(item => ColorOrder.Deadline(instance, item))];
        SettledLanes = [.. rules.ItemLanes?.Select(lane => lane ?? NoLane) ?? []];
        LastSettled = SettledLanes.AsSpan().LastIndexOfAnyExcept(NoLane);

        ImmutableArray<long> BeginsOf(Rules own) =>
            [.. Enumerable.Range(0, instance.ColorCount).Select(color => Costs.TicksOf(own.CostToBegin(null, color)))];
        Begins = [.. Enumerable.Range(0, serverCount).Select(server => BeginsOf(rules.OnServer(server)))];
    }

    public Instance Instance { get; }

    public int ServerCount { get; }

    public LaneSlots Lanes { get; }

    /// <summary>
    /// The same on free slots and one server, with each color in order. With one server it is a relaxation.
    /// </summary>
    public Timetable Relaxed { get; }

    /// <summary>Its spans hold for the r-th item of a color to leave, on any number of servers.</summary>
    public Timetable Spans { get; }

    public TickCosts Costs => Relaxed.Costs;

    /// <summary>By server and color, what its first item costs.</summary>
    public ImmutableArray<ImmutableArray<long>> Begins { get; }

    /// <summary>By item, the last position that its delay allows.</summary>
    public ImmutableArray<int> Deadlines { get; }

    /// <summary>By item, its settled lane or <see cref="NoLane"/>. Empty if the rules settle none.</summary>
    public ImmutableArray<int> SettledLanes { get; }

    /// <summary>The last item whose lane is settled, or -1.</summary>
    public int LastSettled { get; }

    /// <summary>
    /// If it is not empty, the items must leave in this order, and only their routes are to be chosen.
    /// </summary>
    public ImmutableArray<int> FixedOrder { get; init; } = [];

    /// <summary>What stands for the color of a server that has taken nothing yet. It is negative.</summary>
    public int Unstarted(int server) => Instance.Rules.StartColors is null ? ~0 : ~server;

    /// <summary>What the next item costs on a server, in ticks.</summary>
    public long CostOfItem(int loaded, int runLength, int color) =>
        loaded < 0 ? Begins[~loaded][color] : Relaxed.CostOfItem(loaded, runLength, color);

    /// <summary>The length of a server's run after it takes an item.</summary>
    public int LengthAfter(int loaded, int runLength, int color) =>
        loaded == color ? Relaxed.LengthAfter(runLength) : 1;
}
