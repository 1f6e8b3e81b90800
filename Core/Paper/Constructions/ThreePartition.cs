using LanguageExt;

namespace SortingBuffer.Constructions;

/// <summary>
/// The reduction that shows the problem NP-hard. From 3q numbers it builds an instance that can be served in C + 3q
/// runs exactly when the numbers split into q sets of equal sum. The sets need not have three members each.
/// </summary>
public sealed record ThreePartition
{
    private readonly ThreePartitionLayout layout;
    private readonly ValueArray<Part> parts;

    private ThreePartition(ThreePartitionLayout layout)
    {
        this.layout = layout;
        parts = layout.Parts().ToImmutableArray();

        // The alpha blocks use the colors of the beta block. Every other block has colors of its own.
        var colors = parts.Items.Select(part => part.IsPrimary ? new Part(Block.Beta, Round: 0, part.Index) : part);
        Instance = Instance.Create(colors, (int)layout.V).OrThrow();
    }

    /// <summary>The instance. Number j has color j.</summary>
    public Instance Instance { get; }

    /// <summary>C + 3q, which no schedule can beat.</summary>
    public int TargetCost => Instance.ColorCount + layout.Numbers.Length;

    /// <summary>A, what each set must add up to.</summary>
    public int TargetSum => (int)layout.A;

    /// <summary>Builds the instance.</summary>
    /// <param name="numbers">3q positive numbers whose sum is a multiple of q.</param>
    public static Either<SortingError, ThreePartition> Create(IEnumerable<int> numbers)
    {
        ArgumentNullException.ThrowIfNull(numbers);
        var layout = new ThreePartitionLayout(numbers.ToImmutableArray());
        if (FaultOf(layout) is { } fault)
        {
            return new SortingError.InvalidArgument(nameof(numbers), fault);
        }

        if (Limits.CheckItems("The reduction", layout.ItemCount, "Use fewer or smaller numbers.") is { } error)
        {
            return error;
        }

        return new ThreePartition(layout);
    }

    /// <summary>For each item, a name for its color that says which block of the construction it is from.</summary>
    public IEnumerable<string> ItemLabels() => parts.Items.Select(part => part.Label);

    /// <summary>
    /// Solves 3-Partition itself, by backtracking: q sets of positions in the list of numbers, each of which adds up to
    /// <see cref="TargetSum"/>. Empty if there is no such partition.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> FindPartition()
    {
        var sets = EqualSums.Find([.. layout.Numbers.Items], TargetSum) ?? [];
        return [.. sets.Select(set => set.Freeze())];
    }

    /// <summary>
    /// From a partition to a schedule of <see cref="TargetCost"/>: each set's colors go just before its gamma block.
    /// </summary>
    /// <param name="partition">q sets of positions in the list of numbers, counted from 0.</param>
    public Either<SortingError, Schedule> ScheduleFor(IEnumerable<IEnumerable<int>> partition)
    {
        ArgumentNullException.ThrowIfNull(partition);
        var sets = partition.Select(set => set.ToArray()).ToArray();
        var primaries = Enumerable.Range(0, layout.Numbers.Length);
        if (!sets.SelectMany(set => set).Order().SequenceEqual(primaries))
        {
            return new SortingError.InvalidArgument(
                nameof(partition),
                $"The sets must hold each of the {layout.Numbers.Length} numbers exactly once."
            );
        }

        if (Array.Find(sets, set => set.Sum(index => layout.Numbers[index]) != TargetSum) is { } wrong)
        {
            var terms = wrong.Select(index => layout.Numbers[index]).DefaultIfEmpty(0);
            return new SortingError.InvalidArgument(
                nameof(partition),
                $"Each set must add up to {TargetSum}, but {string.Join(" + ", terms)} does not."
            );
        }

        var secondaries = Enumerable
            .Range(0, parts.Length)
            .Where(item => !parts[item].IsPrimary)
            .ToLookup(item => parts[item].Round, item => Instance.Colors[item]);
        var rounds = secondaries.SelectMany(
            (colors, round) =>
            {
                var set = round < sets.Length ? sets[round] : [];
                return set.Concat(colors.Distinct());
            }
        );

        // The alpha items have waited until the end, where each primary color gets its second run.
        return new Transition(Instance).Follow(rounds.Concat(primaries));
    }

    /// <summary>
    /// From any schedule of <see cref="TargetCost"/> back to a partition, as sets of positions in the list of numbers.
    /// </summary>
    public Either<SortingError, ImmutableArray<ImmutableArray<int>>> PartitionFrom(Schedule schedule) =>
        Replay(schedule)
            .Bind<ImmutableArray<ImmutableArray<int>>>(replayed =>
                replayed.Cost > TargetCost
                    ? new SortingError.InvalidArgument(
                        nameof(schedule),
                        $"Only a schedule of cost {TargetCost} shows a partition, but this one costs {replayed.Cost}."
                    )
                    : Lemmas(replayed).Sets
            );

    /// <summary>
    /// The schedule that the proof may assume instead: no dearer, with each delta block in one run, and each gamma
    /// block finished before its delta block starts.
    /// </summary>
    public Either<SortingError, Schedule> Normalize(Schedule schedule) =>
        Replay(schedule)
            .Bind(replayed =>
            {
                var colors = replayed.Order.Select(item => Instance.Colors[item]);
                var inWholeRuns = new Transition(Instance).Follow(colors);
                return Schedule.Replay(Instance, Lemmas(inWholeRuns).WithGammasFirst());
            });

    /// <summary>
    /// Checks each lemma of the proof. All hold for a schedule of <see cref="TargetCost"/> after
    /// <see cref="Normalize"/>.
    /// </summary>
    public Either<SortingError, ImmutableArray<LemmaCheck>> CheckLemmas(Schedule schedule) =>
        Replay(schedule).Map(replayed => Lemmas(replayed).Checks);

    /// <summary>The sizes of the instance, and the target.</summary>
    public override string ToString() => $"{Instance}, target cost {TargetCost}";

    internal ThreePartitionLemmas Lemmas(Schedule schedule) => new(layout, parts.Items, Instance, schedule);

    /// <summary>Why the numbers are no input for 3-Partition, or null if they are one.</summary>
    private static string? FaultOf(ThreePartitionLayout layout)
    {
        var count = layout.Numbers.Length;
        if (count == 0 || count % 3 != 0)
        {
            return $"3-Partition needs 3, 6, 9 or more numbers, but there are {count}.";
        }

        var least = layout.Numbers.Items.Min();
        if (least < 1)
        {
            return $"The numbers must be positive, but one is {least}.";
        }

        var sum = layout.Numbers.Items.Sum(number => (long)number);
        if (sum % layout.Q != 0)
        {
            return $"The numbers add up to {sum}, which cannot be split into {layout.Q} equal sums.";
        }

        return null;
    }

    private Either<SortingError, Schedule> Replay(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return Schedule.Replay(Instance, schedule.Order);
    }
}
