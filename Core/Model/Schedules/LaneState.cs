using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// A buffer of lanes on its way through an instance, with one server. It is immutable: a step gives a new state, and
/// this one stays usable. It starts empty, and storing and taking may alternate freely.
/// </summary>
/// <remarks>
/// It allows what a replay allows, so an item may pass an earlier one of its color. Two states are equal if the same
/// items wait in the same lanes, at the same position and costs, and the rules see the same run in progress. The way
/// there does not count, so states can be the keys of a memo.
/// </remarks>
public sealed record LaneState
{
    private LaneState(Instance instance, int laneCount)
    {
        Instance = instance;
        Conveyors = Enumerable.Repeat(new ValueArray<int>([]), laneCount).ToImmutableArray();
    }

    /// <summary>The problem.</summary>
    public Instance Instance { get; }

    /// <summary>How many items have been taken.</summary>
    public int Position { get; private init; }

    /// <summary>The item that is stored next, or null if all have entered.</summary>
    public int? NextItem => Entered < Instance.ItemCount ? Entered : null;

    /// <summary>The color of the last item taken, or null before the first.</summary>
    public int? LastColor { get; private init; }

    /// <summary>For what is minimized, see <see cref="WeightedCost"/>. This counts the runs so far.</summary>
    public int Cost { get; private init; }

    /// <summary>What the rules have charged so far.</summary>
    public decimal WeightedCost { get; private init; }

    /// <summary>Whether every item has been taken.</summary>
    public bool IsFinished => Position == Instance.ItemCount;

    /// <summary>The items in each lane, from its front to its back.</summary>
    public ImmutableArray<ImmutableArray<int>> Lanes => [.. Conveyors.Items.Select(lane => lane.Items)];

    /// <summary>The lanes that <see cref="Store"/> accepts, rising.</summary>
    public ImmutableArray<int> StoreChoices => [.. LaneNumbers.Where(lane => RefusalToStore(lane) is null)];

    /// <summary>The lanes that <see cref="Take"/> accepts, rising.</summary>
    public ImmutableArray<int> TakeChoices => [.. LaneNumbers.Where(lane => RefusalToTake(lane) is null)];

    private Rules Rules => Instance.Rules;

    private IEnumerable<int> LaneNumbers => Enumerable.Range(0, Conveyors.Length);

    private ValueArray<ValueArray<int>> Conveyors { get; init; }

    private int Entered { get; init; }

    // It stays 0 unless a rule looks at it.
    private int RunLength { get; init; }

    // What was taken, last first.
    private Uncompared<ImmutableStack<(int Item, int Lane)>> History { get; init; } = new([]);

    /// <summary>The empty buffer. It is an error if the instance has no lanes, or is for several servers.</summary>
    public static Either<SortingError, LaneState> Start(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (instance.Rules.Lanes is not { } laneCount)
        {
            const string Reason = "LaneState needs lanes. Add them with Instance.WithLanes, or use BufferState.";
            return new SortingError.InvalidArgument(nameof(Rules.Lanes), Reason);
        }

        return RulesCheck.OfServers(instance.Rules, serverCount: 1) is { } misfit
            ? misfit
            : new LaneState(instance, laneCount);
    }

    /// <summary>
    /// The state after the next item has entered the back of a lane, counted from 0. It is an error if no item is
    /// left, if the lane is full, or if another was settled for the item.
    /// </summary>
    public Either<SortingError, LaneState> Store(int lane)
    {
        if (RefusalToStore(lane) is { } refusal)
        {
            return refusal;
        }

        var longer = Conveyors[lane].Items.Add(Entered);
        return this with { Conveyors = Conveyors.Items.SetItem(lane, longer), Entered = Entered + 1 };
    }

    /// <summary>
    /// The state after the item at the front of a lane has left. It is an error if the lane is empty, or if that item
    /// breaks a rule by leaving now.
    /// </summary>
    public Either<SortingError, LaneState> Take(int lane)
    {
        if (RefusalToTake(lane) is { } refusal)
        {
            return refusal;
        }

        var item = Conveyors[lane][0];
        var color = Instance.Colors[item];
        var goesOn = color == LastColor;
        var setUp = goesOn && RunLength % Rules.BatchSize == 0 ? Rules.SetUpOf(color) : 0;
        var runLength = goesOn ? RunLength + 1 : 1;
        return this with
        {
            Conveyors = Conveyors.Items.SetItem(lane, Conveyors[lane].Items.RemoveAt(0)),
            Position = Position + 1,
            LastColor = color,
            RunLength = Rules is { RunLimit: null, BatchSize: null } ? 0 : runLength,
            Cost = goesOn ? Cost : Cost + 1,
            WeightedCost = Decimals.Trimmed(WeightedCost + setUp + Rules.CostToBegin(LastColor, color)!.Value),
            History = new(History.Value.Push((item, lane))),
        };
    }

    /// <summary>The order and the lanes, as replayed. It is an error until the state is finished.</summary>
    public Either<SortingError, Schedule> ToSchedule()
    {
        if (!IsFinished)
        {
            return new SortingError.Unfinished(Position, Instance.ItemCount);
        }

        var taken = History.Value.Reverse().ToList();
        var routing = Routing.None.WithLanes(taken.Select(step => step.Lane));
        return Schedule.ReplayRouted(Instance, taken.Select(step => step.Item), routing);
    }

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Conveyors, Position, LastColor, RunLength, WeightedCost);

    /// <summary>The position, the cost and the items in each lane.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"position {Position}, cost {WeightedCost}, lanes {Conveyors}");

    private static SortingError.InvalidArgument BadLane(string reason) => new("lane", reason);

    private SortingError.InvalidArgument? IfUnknown(int lane) =>
        (uint)lane < (uint)Conveyors.Length
            ? null
            : BadLane($"There is no lane {lane}: the lanes are 0 to {Conveyors.Length - 1}.");

    private SortingError? RefusalToStore(int lane)
    {
        if (IfUnknown(lane) is { } unknown)
        {
            return unknown;
        }

        if (NextItem is not { } item)
        {
            return BadLane("No item is left to store.");
        }

        if (Rules.ItemLanes?[item] is { } settled && settled != lane)
        {
            return new SortingError.BrokenRule(RuleKind.SettledLanes, Position, item, settled);
        }

        var isFull = Conveyors[lane].Length == Rules.LaneDepth;
        return isFull ? new SortingError.BrokenRule(RuleKind.LaneDepth, Position, item, Rules.LaneDepth) : null;
    }

    private SortingError? RefusalToTake(int lane)
    {
        if (IfUnknown(lane) is { } unknown)
        {
            return unknown;
        }

        return Conveyors[lane].Items is [var item, ..] ? BrokenByTaking(item) : BadLane($"Lane {lane} is empty.");
    }

    private SortingError.BrokenRule? BrokenByTaking(int item)
    {
        var color = Instance.Colors[item];
        if (Position < Rules.Frozen && item != Position)
        {
            return new(RuleKind.Frozen, Position, item, Rules.Frozen);
        }

        if (Position - item > Rules.MaxDelayOf(item))
        {
            return new(RuleKind.MaxDelay, Position, item, Rules.MaxDelayOf(item));
        }

        if (Rules.CostToBegin(LastColor, color) is null)
        {
            return new(RuleKind.ForbiddenChange, Position, item, limit: null);
        }

        var isTooLong = color == LastColor && RunLength == Rules.RunLimit;
        return isTooLong ? new(RuleKind.RunLimit, Position, item, Rules.RunLimit) : null;
    }
}
