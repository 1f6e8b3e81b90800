using SortingBuffer.Cli.Basics;

namespace SortingBuffer.Cli.Views;

/// <summary>The tables that set results side by side.</summary>
internal static class ResultTables
{
    public static int SettingOf(TradeOff point, bool variesDelay) =>
        variesDelay ? point.Instance.Rules.MaxDelay!.Value : point.Instance.BufferSize;

    /// <summary>What sets a point apart from the others: its delay, its size or its shape.</summary>
    public static string NameOf(TradeOff point, IEnumerable<TradeOff> points, bool variesDelay)
    {
        if (variesDelay || points.All(other => other.Instance.Rules.Lanes is null))
        {
            return $"{SettingOf(point, variesDelay)}";
        }

        var rules = point.Instance.Rules;
        return rules.Lanes is null ? $"{point.Instance.BufferSize} free" : $"{rules.Lanes}x{rules.LaneDepth}";
    }

    public static Table Of(IEnumerable<TradeOff> points, bool variesDelay, decimal? inputCost)
    {
        var rows = points.Select(point => Row(NameOf(point, points, variesDelay), point, inputCost));
        return new([variesDelay ? "max delay" : "buffer", "cost", "bound", "gap", "saved"], [.. rows]);
    }

    public static Table Of(ScheduleComparison comparison, decimal? inputCost)
    {
        var rows = comparison.Entries.Select(entry => Row(entry, inputCost));
        return new(["algorithm", "cost", "saved", "gap"], [.. rows]);
    }

    /// <summary>What the input's own order costs, as it stands above a table.</summary>
    public static string Before(decimal? inputCost) =>
        inputCost is { } cost ? $"cost {Words.Amount(cost)} before" : "a forbidden change before";

    private static ImmutableArray<string> Row(string setting, TradeOff point, decimal? inputCost)
    {
        if (point.Solution?.Weighted is not { } result)
        {
            return [setting, "-", "-", "-", "-"];
        }

        return
        [
            setting,
            Words.Amount(result.Cost),
            Words.Amount(result.LowerBound),
            Gap(result),
            Saved(inputCost, result.Cost),
        ];
    }

    private static ImmutableArray<string> Row(ComparisonEntry entry, decimal? inputCost)
    {
        if (entry.Result is not { } result)
        {
            return [entry.Name, "-", "-", "-"];
        }

        return [entry.Name, Words.Amount(result.Cost), Saved(inputCost, result.Cost), Gap(result)];
    }

    private static string Gap(WeightedResult result) =>
        result switch
        {
            { IsOptimal: true } => "optimal",
            { Gap: { } gap } => Words.Percent(gap),
            _ => "-",
        };

    private static string Saved(decimal? before, decimal after) =>
        before switch
        {
            _ when before == after => "0%",
            null or 0 => "-",
            { } cost => Words.Percent((double)(cost - after) / (double)cost),
        };
}
