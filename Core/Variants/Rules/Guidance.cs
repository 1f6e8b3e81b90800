using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>Prices for one instance, which may be the rest or a merge of a <see cref="CostSplit"/>.</summary>
internal sealed record PricedPart(Timetable Timetable, RuledPaths Paths)
{
    /// <summary>Null if the budget ends or it is cancelled.</summary>
    public RuledGuide? Guide(Turn turn) =>
        turn.Budget.TrySpend(2 * ArcSweep.Work(Timetable)) ? RuledGuide.Of(Timetable, Paths, turn.Cancellation) : null;
}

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

    /// <summary>Null if the budget ends or it is cancelled.</summary>
    public CostToCome? For(Timetable timetable, Turn turn)
    {
        var families = new List<FamilyGuide>();
        foreach (var (groupOf, part) in Families)
        {
            if (part.Guide(turn) is not { } ofGroups)
            {
                return null;
            }

            families.Add(new(timetable.Transition, groupOf, part.Timetable.Transition, ofGroups));
        }

        var guide = Colors?.Guide(turn);
        return IsBound && guide is null ? null : new(timetable, guide, [.. families]);
    }
}
