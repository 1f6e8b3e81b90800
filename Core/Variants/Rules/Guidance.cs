namespace SortingBuffer.Variants;

/// <summary>The prices from which a guide is made: those of the colors, and of each level of families.</summary>
/// <param name="Colors">
/// Under the whole table, or under what the families leave of it. Null while there are none.
/// </param>
/// <param name="Families">The group of each color, and the prices of the input in those groups.</param>
internal sealed record Guidance(
    PricedPart? Colors,
    ImmutableArray<(ImmutableArray<int> GroupOf, PricedPart Part)> Families
)
{
    public static Guidance None { get; } = new(Colors: null, []);

    public bool IsBound => Colors is not null;

    /// <summary>What the prices prove together, in ticks.</summary>
    public long Value =>
        Colors is null ? -Ticks.Forbidden : Colors.Paths.Value + Families.Sum(family => family.Part.Paths.Value);

    public CostToCome For(Timetable timetable)
    {
        var families = Families.Select(family => new FamilyGuide(
            timetable.Transition,
            family.GroupOf,
            family.Part.NewGuide()
        ));
        return new(timetable, Colors?.NewGuide(), [.. families]);
    }
}
