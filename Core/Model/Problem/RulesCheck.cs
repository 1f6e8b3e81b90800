using static System.FormattableString;

namespace SortingBuffer;

/// <summary>Finds what keeps rules from making sense for an instance.</summary>
internal static class RulesCheck
{
    // A decimal holds 28 digits exactly.
    private const int ExactDigits = 28;

    private const int MostServers = 1000;

    public static SortingError? FirstFault(Rules rules, Instance instance) =>
        OfNumbers(rules)
        ?? OfItemDelays(rules, instance)
        ?? LanesCheck.FirstFault(rules, instance)
        ?? OfStartColors(rules, instance)
        ?? OfColors(rules, instance)
        ?? OfDigits(rules, instance);

    /// <summary>What can be found wrong without looking at the items.</summary>
    public static SortingError? OfNumbers(Rules rules) =>
        AtLeast(0, rules.MaxDelay, nameof(rules.MaxDelay), "The maximum delay")
        ?? AtLeast(1, rules.RunLimit, nameof(rules.RunLimit), "The run limit")
        ?? AtLeast(1, rules.BatchSize, nameof(rules.BatchSize), "The batch size")
        ?? AtLeast(0, rules.StartColor, nameof(rules.StartColor), "The start color")
        ?? AtLeast(0, rules.Frozen, nameof(rules.Frozen), "The number of frozen items")
        ?? AtLeast(1, rules.Lanes, nameof(rules.Lanes), "The number of lanes")
        ?? AtLeast(1, rules.LaneDepth, nameof(rules.LaneDepth), "The depth of a lane");

    /// <summary>Why so many servers cannot work under these rules, or null.</summary>
    public static SortingError? OfServers(Rules rules, int serverCount)
    {
        if (rules.StartColors is { } colors && colors.Count != serverCount)
        {
            var reason = $"There are {colors.Count} start colors, but the number of servers is {serverCount}.";
            return new SortingError.InvalidArgument(nameof(rules.StartColors), reason);
        }

        return serverCount > MostServers && !rules.ChangeNothing
            ? new SortingError.TooLarge("A schedule under rules", "servers", serverCount, MostServers, "Use fewer.")
            : null;
    }

    private static SortingError.InvalidArgument? OfStartColors(Rules rules, Instance instance)
    {
        if (rules.StartColors is not { } colors)
        {
            return null;
        }

        if (rules.StartColor is not null || colors.Count < 2)
        {
            return new(nameof(rules.StartColors), "Give one StartColor, or else StartColors for two servers or more.");
        }

        var highest = instance.ColorCount + colors.Count - 1;
        return colors.All(color => color >= 0 && color <= highest)
            ? null
            : new(nameof(rules.StartColors), $"Each start color must be from 0 to {highest}.");
    }

    private static SortingError.InvalidArgument? OfItemDelays(Rules rules, Instance instance)
    {
        if (rules.ItemDelays is not { } delays)
        {
            return null;
        }

        if (delays.Count != instance.ItemCount)
        {
            return new(nameof(rules.ItemDelays), $"There are {delays.Count} delays for {instance.ItemCount} items.");
        }

        var item = delays.TakeWhile(delay => delay is null or >= 0).Count();
        return item == delays.Count
            ? null
            : AtLeast(0, delays[item], nameof(rules.ItemDelays), $"The maximum delay of item {item}");
    }

    private static SortingError.InvalidArgument? OfColors(Rules rules, Instance instance)
    {
        if (rules.StartColor > instance.ColorCount)
        {
            return new(
                nameof(rules.StartColor),
                $"The start color must be from 0 to {instance.ColorCount}, but is {rules.StartColor}."
            );
        }

        var needed = Math.Max(instance.ColorCount, (rules.StartColor ?? rules.StartColors?.Max() ?? -1) + 1);
        if (rules.Costs?.ColorCount < needed)
        {
            return new(
                nameof(rules.Costs),
                $"There are costs for {rules.Costs.ColorCount} colors, but {needed} are in use."
            );
        }

        return null;
    }

    /// <summary>A total has at most one cost for each item. If the dearest such total is exact, all are.</summary>
    private static SortingError.InvalidArgument? OfDigits(Rules rules, Instance instance)
    {
        if (rules.Costs is not { ColorCount: > 0 } costs)
        {
            return null;
        }

        var dearest = costs.Dearest;
        var places = Decimals.Places(costs.Unit);
        var digits = Decimals.WholeDigits(dearest) + Decimals.WholeDigits(instance.ItemCount) + places;
        if (digits <= ExactDigits)
        {
            return null;
        }

        var cause = Invariant(
            $"Costs of up to {dearest}, with up to {places} decimal places, cannot be added exactly."
        );
        return new(nameof(rules.Costs), $"{cause} Round them, or use a larger unit.");
    }

    private static SortingError.InvalidArgument? AtLeast(int least, int? value, string name, string subject) =>
        value < least ? new(name, $"{subject} must be at least {least}, but is {value}.") : null;
}
