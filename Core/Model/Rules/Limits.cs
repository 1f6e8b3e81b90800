namespace SortingBuffer;

/// <summary>A rule that can stand in the way of a schedule.</summary>
/// <param name="Feature">Says whether it is set.</param>
/// <param name="Kind">Its public name.</param>
/// <param name="LeftOut">Gives the rules without it.</param>
internal sealed record Limit(Features Feature, RuleKind Kind, Func<Rules, Rules> LeftOut);

/// <summary>The table of the rules that can be to blame when there is no schedule.</summary>
internal static class Limits
{
    /// <summary>The features that only charge for something, or allow more.</summary>
    public const Features Blameless =
        Features.BatchSize | Features.ChangeCosts | Features.SeveralServers | Features.PassSameColor;

    public static ImmutableArray<Limit> All { get; } =
    [
        new(Features.MaximumDelay, RuleKind.MaxDelay, rules => rules.WithMaxDelay(null)),
        new(Features.ItemDelays, RuleKind.ItemDelays, rules => rules.WithItemDelays(null)),
        new(Features.FrozenItems, RuleKind.Frozen, rules => rules.WithFrozen(0)),
        new(Features.StartColor, RuleKind.StartColor, rules => rules.WithStartColor(null)),
        new(Features.StartColors, RuleKind.StartColor, rules => rules.WithStartColors(null)),
        new(Features.SettledLanes, RuleKind.SettledLanes, rules => rules.WithItemLanes(null)),
        new(Features.Lanes, RuleKind.Lanes, rules => rules.WithoutLanes()),
        new(Features.RunLimit, RuleKind.RunLimit, rules => rules.WithRunLimit(null)),
        new(Features.ForbiddenChanges, RuleKind.ForbiddenChange, rules => rules.WithCosts(null)),
    ];

    /// <summary>Those that are set.</summary>
    public static IEnumerable<Limit> Of(Rules rules) => All.Where(limit => rules.Features.HasFlag(limit.Feature));

    /// <summary>Rules that allow the same schedules, and charge every change alike.</summary>
    public static Rules Alone(Rules rules) => rules with { BatchSize = null, Costs = rules.Costs?.Changed(_ => 1) };
}
