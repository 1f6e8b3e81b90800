namespace SortingBuffer.Constructions;

/// <summary>One step of a proof, checked on a schedule.</summary>
public sealed record LemmaCheck
{
    internal LemmaCheck(string name, string statement, bool holds)
    {
        Name = name;
        Statement = statement;
        Holds = holds;
    }

    /// <summary>A short name that stays the same between releases.</summary>
    public string Name { get; }

    /// <summary>What the lemma says.</summary>
    public string Statement { get; }

    /// <summary>Whether the schedule does what it says.</summary>
    public bool Holds { get; }
}

/// <summary>
/// What the hardness proof reads off a schedule. "Time delta i" is the first position that serves that block.
/// </summary>
internal sealed class ThreePartitionLemmas
{
    private readonly ThreePartitionLayout layout;
    private readonly int bufferSize;
    private readonly ImmutableArray<(Part Part, int Item, int Color)> served;
    private readonly ImmutableArray<int> deltaTimes;

    public ThreePartitionLemmas(
        ThreePartitionLayout layout,
        ImmutableArray<Part> parts,
        Instance instance,
        Schedule schedule
    )
    {
        this.layout = layout;
        bufferSize = instance.BufferSize;
        served = ImmutableArray.CreateRange(schedule.Order, item => (parts[item], item, instance.Colors[item]));
        deltaTimes =
        [
            .. Enumerable
                .Range(1, layout.Q + 1)
                .Select(round => Times(part => part.Block == Block.Delta && part.Round == round).First()),
        ];
    }

    public ImmutableArray<LemmaCheck> Checks =>
        [
            new(
                "delta-before-alpha",
                "Time delta i comes before any item of alpha i enters the buffer.",
                DeltaBeforeAlpha
            ),
            new("gamma-before-delta", "Gamma i is served completely before time delta i.", GammaBeforeDelta),
            new("blocks-in-order", "The gamma and delta blocks are served one after the other.", BlocksInOrder),
            new(
                "enough-room",
                "The primary colors used before time delta i have numbers that add up to at least i * A.",
                EnoughRoom
            ),
            new(
                "primary-twice",
                "Each primary color has one run before time delta q and one after time delta q+1; "
                    + "each other color has one run.",
                PrimaryTwice
            ),
            new("no-room-to-spare", "At time delta q+1 exactly M primary items are waiting.", NoRoomToSpare),
        ];

    /// <summary>
    /// The sets I[i]: the numbers whose colors are first used between time delta i-1 and time delta i.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> Sets => [.. Enumerable.Range(1, layout.Q).Select(FirstUsedIn)];

    /// <summary>
    /// The proof's exchange: what is left of gamma i at time delta i can meet nothing that comes later, so it may as
    /// well go just before, color by color.
    /// </summary>
    public IEnumerable<int> WithGammasFirst() =>
        Enumerable.Range(0, served.Length).OrderBy(PlaceAfterExchange).Select(time => served[time].Item);

    private bool DeltaBeforeAlpha =>
        served.All(entry => entry.Part.Block != Block.Alpha || entry.Item >= DeltaTime(entry.Part.Round) + bufferSize);

    private bool GammaBeforeDelta =>
        Times(part => part.Block == Block.Gamma).All(time => time < DeltaTime(served[time].Part.Round));

    private bool BlocksInOrder
    {
        get
        {
            var secondaries = served.Where(entry => !entry.Part.IsPrimary);
            var blocks = secondaries.Select(entry => (entry.Part.Round, entry.Part.Block));
            return blocks.SequenceEqual(blocks.Order());
        }
    }

    private bool EnoughRoom =>
        Enumerable
            .Range(1, layout.Q)
            .All(round => UsedBefore(round).Sum(index => layout.Numbers[index]) >= round * layout.A);

    private bool PrimaryTwice =>
        Enumerable
            .Range(0, served.Length)
            .Where(time => time == 0 || served[time].Color != served[time - 1].Color)
            .GroupBy(time => served[time].Color)
            .All(runStarts => HasItsRuns([.. runStarts]));

    private bool NoRoomToSpare
    {
        get
        {
            var arrivedPrimaries = Times(part => part.IsPrimary && part.Round <= layout.Q);
            var waiting = arrivedPrimaries.Count(time => time > DeltaTime(layout.Q + 1));
            return waiting == layout.M;
        }
    }

    /// <summary>
    /// Whether a color whose runs start at these times has just the runs that the target cost allows it.
    /// </summary>
    private bool HasItsRuns(int[] starts)
    {
        if (!served[starts[0]].Part.IsPrimary)
        {
            return starts.Length == 1;
        }

        return starts.Length == 2 && starts[0] < DeltaTime(layout.Q) && starts[1] > DeltaTime(layout.Q + 1);
    }

    /// <summary>A late gamma item sorts just before its delta block, by color. Any other item keeps its time.</summary>
    private (int Time, int Rank) PlaceAfterExchange(int time)
    {
        var part = served[time].Part;
        var isLateGamma = part.Block == Block.Gamma && time > DeltaTime(part.Round);
        return isLateGamma ? (DeltaTime(part.Round), served[time].Color) : (time, int.MaxValue);
    }

    private ImmutableArray<int> FirstUsedIn(int round)
    {
        var usedEarlier = round == 1 ? [] : UsedBefore(round - 1);
        return [.. UsedBefore(round).Except(usedEarlier).Order()];
    }

    private int DeltaTime(int round) => deltaTimes[round - 1];

    private IEnumerable<int> UsedBefore(int round) =>
        served.Take(DeltaTime(round)).Where(entry => entry.Part.IsPrimary).Select(entry => entry.Part.Index).Distinct();

    private IEnumerable<int> Times(Func<Part, bool> belongs) =>
        Enumerable.Range(0, served.Length).Where(time => belongs(served[time].Part));
}
