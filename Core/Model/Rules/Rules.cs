namespace SortingBuffer;

/// <summary>
/// What a schedule must keep to, and what it is charged. Any rules may be combined. Items and positions count from 0,
/// and colors are an <see cref="Instance"/>'s numbers. <see cref="Instance.WithRules"/> checks the values.
/// </summary>
/// <remarks>
/// In the solver's schedules the items of one color keep their order, unless <see cref="PassSameColor"/> is set. A
/// replay accepts others too. <see cref="Instance.AssumesColorOrder"/> says whether that can matter.
/// </remarks>
public sealed record Rules
{
    private readonly ValueArray<int?>? itemDelays;
    private readonly ValueArray<int?>? itemLanes;
    private readonly ValueArray<int>? startColors;

    /// <summary>No rules: the paper's problem.</summary>
    public static Rules None { get; } = new();

    /// <summary>
    /// No item leaves more than so many positions late: <c>position - item</c> is at most this. Null for no limit.
    /// </summary>
    public int? MaxDelay { get; init; }

    /// <summary>
    /// Each item's own maximum delay, in input order, or null. Where an entry is null, <see cref="MaxDelay"/> holds.
    /// </summary>
    public IReadOnlyList<int?>? ItemDelays
    {
        get => itemDelays?.Items;
        init => itemDelays = value is null ? null : new ValueArray<int?>([.. value]);
    }

    /// <summary>
    /// No run is longer than this, or null. Another color has to come between, so there may be no schedule.
    /// </summary>
    public int? RunLimit { get; init; }

    /// <summary>
    /// A run may be longer than this, but each further batch pays for its color's set-up again. Null for no batches.
    /// </summary>
    public int? BatchSize { get; init; }

    /// <summary>
    /// The color that the server begins with, in a fresh batch, or null. <see cref="Instance.ColorCount"/> stands for a
    /// color that no item has.
    /// </summary>
    public int? StartColor { get; init; }

    /// <summary>
    /// In place of <see cref="StartColor"/>, which is every server's: one for each of several servers, or null. Colors
    /// from <see cref="Instance.ColorCount"/> on are ones that no item has.
    /// </summary>
    public IReadOnlyList<int>? StartColors
    {
        get => startColors?.Items;
        init => startColors = value is null ? null : new ValueArray<int>([.. value]);
    }

    /// <summary>
    /// The buffer is so many conveyors of <see cref="LaneDepth"/> items each, or null for free slots. Items enter in
    /// order at the back of any lane that has room, and leave from the front. The buffer size must be the product.
    /// </summary>
    public int? Lanes { get; init; }

    /// <summary>How many items each of the <see cref="Lanes"/> holds; null without lanes.</summary>
    public int? LaneDepth { get; init; }

    /// <summary>In input order, the lane from 0 of each item whose lane is settled already, or null.</summary>
    public IReadOnlyList<int?>? ItemLanes
    {
        get => itemLanes?.Items;
        init => itemLanes = value is null ? null : new ValueArray<int?>([.. value]);
    }

    /// <summary>
    /// How many of the first items keep their positions. They count toward the cost and toward run lengths.
    /// </summary>
    public int Frozen { get; init; }

    /// <summary>
    /// What each change costs, and which are forbidden. If null, each change and each set-up costs 1.
    /// </summary>
    public ChangeCosts? Costs { get; init; }

    /// <summary>
    /// Whether the solver may let an item pass an earlier one of its color. "Optimal", bounds and "impossible" then
    /// speak of every order that a replay accepts.
    /// </summary>
    public bool PassSameColor { get; init; }

    /// <summary>Whether a schedule is charged 1 for each run and nothing else.</summary>
    public bool ChargesRuns =>
        BatchSize is null && StartColor is null && startColors is null && (Costs is null || Costs.AreAllOnes);

    /// <summary>Whether these rules leave the plain problem as it is: they limit nothing, and charge runs.</summary>
    public bool ChangeNothing => Features == Features.None;

    /// <summary>The rules that are set and change the problem.</summary>
    internal Features Features =>
        Features.MaximumDelay.If(MaxDelay is not null)
        | Features.ItemDelays.If(itemDelays is not null)
        | Features.RunLimit.If(RunLimit is not null)
        | Features.BatchSize.If(BatchSize is not null)
        | Features.StartColor.If(StartColor is not null)
        | Features.FrozenItems.If(Frozen != 0)
        | Features.PassSameColor.If(PassSameColor && (itemDelays is not null || Lanes is not null))
        | Features.Lanes.If(Lanes is not null || LaneDepth is not null)
        | Features.SettledLanes.If(itemLanes is not null)
        | Features.StartColors.If(startColors is not null)
        | (Costs?.Features ?? Features.None);

    internal bool HasDelays => MaxDelay is not null || itemDelays is not null;

    /// <summary>A copy with another <see cref="MaxDelay"/>.</summary>
    public Rules WithMaxDelay(int? positions) => this with { MaxDelay = positions };

    /// <summary>A copy with other <see cref="ItemDelays"/>.</summary>
    public Rules WithItemDelays(IEnumerable<int?>? positions) => this with { ItemDelays = positions?.ToArray() };

    /// <summary>A copy with another <see cref="RunLimit"/>.</summary>
    public Rules WithRunLimit(int? items) => this with { RunLimit = items };

    /// <summary>A copy with another <see cref="BatchSize"/>.</summary>
    public Rules WithBatchSize(int? items) => this with { BatchSize = items };

    /// <summary>A copy with another <see cref="StartColor"/>.</summary>
    public Rules WithStartColor(int? color) => this with { StartColor = color };

    /// <summary>A copy with other <see cref="StartColors"/>.</summary>
    public Rules WithStartColors(IEnumerable<int>? colors) => this with { StartColors = colors?.ToArray() };

    /// <summary>A copy with other <see cref="Lanes"/> and <see cref="LaneDepth"/>.</summary>
    public Rules WithLanes(int? lanes, int? depth) => this with { Lanes = lanes, LaneDepth = depth };

    /// <summary>A copy with other <see cref="ItemLanes"/>.</summary>
    public Rules WithItemLanes(IEnumerable<int?>? lanes) => this with { ItemLanes = lanes?.ToArray() };

    /// <summary>A copy with another <see cref="Frozen"/>.</summary>
    public Rules WithFrozen(int items) => this with { Frozen = items };

    /// <summary>A copy with other <see cref="Costs"/>.</summary>
    public Rules WithCosts(ChangeCosts? costs) => this with { Costs = costs };

    /// <summary>A copy with another <see cref="PassSameColor"/>.</summary>
    public Rules WithPassSameColor(bool mayPass) => this with { PassSameColor = mayPass };

    /// <summary>The most positions by which an item may be late, or null if there is no limit.</summary>
    public int? MaxDelayOf(int item) => itemDelays?[item] ?? MaxDelay;

    /// <summary>What it costs to begin a run, or null if that change is forbidden.</summary>
    /// <param name="previous">The color of the run before it, or null for the first run.</param>
    /// <param name="color">The color of the run.</param>
    public decimal? CostToBegin(int? previous, int color)
    {
        var loaded = previous ?? StartColor;
        if (loaded == color)
        {
            return 0;
        }

        return Costs is null ? 1 : Costs.Between(loaded ?? color, color);
    }

    /// <summary>What a run pays for its further batches.</summary>
    /// <param name="color">The color of the run.</param>
    /// <param name="length">Its number of items, at least 1.</param>
    public decimal CostOfBatches(int color, int length)
    {
        var furtherBatches = BatchSize is { } size ? (length - 1) / size : 0;
        return furtherBatches * SetUpOf(color);
    }

    /// <summary>The rules that are set.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            MaxDelay is null ? null : $"maximum delay {MaxDelay}",
            itemDelays is null ? null : "delays by item",
            RunLimit is null ? null : $"run limit {RunLimit}",
            BatchSize is null ? null : $"batch size {BatchSize}",
            StartColor is null ? null : $"start color {StartColor}",
            startColors is null ? null : $"start colors {startColors}",
            Lanes is null ? null : $"{Lanes} lanes of {LaneDepth}",
            itemLanes is null ? null : "settled lanes",
            Frozen == 0 ? null : $"{Frozen} frozen",
            Costs?.ToString(),
            PassSameColor ? "passing within a color" : null,
        ];
        return string.Join(", ", parts.OfType<string>().DefaultIfEmpty("no rules"));
    }

    /// <summary>The rules as one server sees them, with its own start color.</summary>
    internal Rules OnServer(int server) =>
        startColors is { } colors ? this with { StartColor = colors[server], StartColors = null } : this;

    /// <summary>The same rules for free slots.</summary>
    internal Rules WithoutLanes() => this with { Lanes = null, LaneDepth = null, ItemLanes = null };

    internal decimal SetUpOf(int color) => Costs?.Between(color, color) ?? 1;
}
