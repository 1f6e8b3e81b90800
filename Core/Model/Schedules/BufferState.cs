using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// A buffer on its way through an instance, under that instance's rules. It is immutable: a step gives a new state, and
/// this one stays usable. Of each color, the oldest item leaves first. The steps are the solver's own.
/// </summary>
/// <remarks>
/// Two states are equal if they have served the same items at the same costs, and the rules see the same run in
/// progress. The way there does not count, so states can be the keys of a memo.
/// </remarks>
public sealed record BufferState
{
    private readonly Timetable timetable;

    private BufferState(Timetable timetable)
    {
        this.timetable = timetable;
        Served = Served.Start(timetable.Transition);
    }

    /// <summary>The problem.</summary>
    public Instance Instance => timetable.Instance;

    /// <summary>How many items have been served.</summary>
    public int Position => Served.Position;

    /// <summary>The color of the last item served, or null before the first.</summary>
    public int? LastColor => Last == Timetable.NoColor ? null : Last;

    /// <summary>For what is minimized, see <see cref="WeightedCost"/>. This counts the runs so far.</summary>
    public int Cost { get; private init; }

    /// <summary>What the rules have charged so far.</summary>
    public decimal WeightedCost { get; private init; }

    /// <summary>Whether every item has been served.</summary>
    public bool IsFinished => Served.IsFinished(timetable.Transition);

    /// <summary>The items in the buffer, oldest first.</summary>
    public ImmutableArray<int> Waiting => [.. Served.Waiting(timetable.Transition)];

    /// <summary>
    /// The colors that <see cref="Serve"/> accepts, the one with the oldest item first. There are none when the state
    /// is finished, or at a dead end under rules.
    /// </summary>
    public ImmutableArray<int> Choices =>
        [
            .. Served
                .Choices(timetable.Transition)
                .Where(color => Refusal(color) is null)
                .OrderBy(color => NextOf(color)),
        ];

    private Served Served { get; init; }

    private int Last { get; init; } = Timetable.NoColor;

    private int RunLength { get; init; }

    // The color of each item served, last first.
    private ImmutableStack<int> History { get; init; } = [];

    /// <summary>The buffer when it has first been filled.</summary>
    /// <exception cref="SortingException">The rules have lanes, or start colors for several servers.</exception>
    public static BufferState Start(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        var refusal = instance.Rules.Lanes is null
            ? RulesCheck.OfServers(instance.Rules, serverCount: 1)
            : new SortingError.InvalidArgument(nameof(Rules.Lanes), "BufferState cannot keep lanes. Use LaneState.");
        return refusal is null ? new(new Timetable(instance)) : throw new SortingException(refusal);
    }

    /// <summary>How many items of a color are in the buffer.</summary>
    public int CountOf(int color) =>
        timetable.Transition.CountBefore(HeadOf(color), timetable.Transition.Arrived(Position));

    /// <summary>
    /// A color's oldest item that has not been served, which may be yet to arrive. Null if none is left.
    /// </summary>
    public int? NextOf(int color)
    {
        var item = timetable.Transition.Queue[HeadOf(color)];
        return item == Transition.Never ? null : item;
    }

    /// <summary>
    /// The state after one item of a color has left and the next item has entered. It is an error if none is waiting,
    /// or if that breaks a rule or makes another item late.
    /// </summary>
    public Either<SortingError, BufferState> Serve(int color) => Refusal(color) is { } refusal ? refusal : After(color);

    /// <summary>
    /// The state after a color is served for as long as it waits and the rules allow, and at least once.
    /// </summary>
    public Either<SortingError, BufferState> ServeRun(int color)
    {
        if (Refusal(color) is { } refusal)
        {
            return refusal;
        }

        var state = After(color);
        while (state.Refusal(color) is null)
        {
            state = state.After(color);
        }

        return state;
    }

    /// <summary>
    /// The schedule that a policy makes from here, run by run. It is an error if the policy names a color that is not
    /// among the <see cref="Choices"/>, or if there are none before the end.
    /// </summary>
    /// <param name="choose">The color of the next run. It is asked only while there are choices.</param>
    public Either<SortingError, Schedule> Follow(Func<BufferState, int> choose)
    {
        ArgumentNullException.ThrowIfNull(choose);
        var state = this;
        while (!state.Choices.IsEmpty)
        {
            if (!state.ServeRun(choose(state)).TryGet(out var next, out var error))
            {
                return error;
            }

            state = next;
        }

        return state.ToSchedule();
    }

    /// <summary>
    /// The order in which the items have left, as replayed. It is an error until the state is finished.
    /// </summary>
    public Either<SortingError, Schedule> ToSchedule() =>
        IsFinished
            ? Schedule.Replay(Instance, timetable.Transition.OlderFirst(History.Reverse()))
            : new SortingError.Unfinished(Position, Instance.ItemCount);

    /// <inheritdoc/>
    public bool Equals(BufferState? other) =>
        other is not null
        && (Last, RunLength, Cost, WeightedCost) == (other.Last, other.RunLength, other.Cost, other.WeightedCost)
        && Served == other.Served
        && Instance == other.Instance;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Served, Last, RunLength, Cost, WeightedCost);

    /// <summary>The position, the cost and the items that wait.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"position {Position}, cost {Decimals.Trimmed(WeightedCost)}, waiting [{string.Join(", ", Waiting)}]"
        );

    private int HeadOf(int color)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)color, (uint)Instance.ColorCount, nameof(color));
        return Served.Heads[color];
    }

    private SortingError? Refusal(int color) => StepRefusal.Of(timetable, Served, Last, RunLength, color);

    private BufferState After(int color)
    {
        var goesOn = color == Last;
        var setUp = goesOn && timetable.RoomAfter(RunLength) == 0 ? Instance.Rules.SetUpOf(color) : 0;
        return this with
        {
            Served = new(Position + 1, Served.Heads.Items.SetItem(color, Served.Heads[color] + 1)),
            Last = color,
            RunLength = goesOn ? timetable.LengthAfter(RunLength) : 1,
            Cost = goesOn ? Cost : Cost + 1,
            WeightedCost = WeightedCost + setUp + Instance.Rules.CostToBegin(LastColor, color)!.Value,
            History = History.Push(color),
        };
    }
}
