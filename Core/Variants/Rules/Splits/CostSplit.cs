namespace SortingBuffer.Variants;

/// <summary>
/// Some colors merged into groups, and what a change between two groups costs. Within a group it is free.
/// </summary>
/// <param name="GroupOf">The group of each color, numbered in order of first appearance.</param>
/// <param name="Cost">The cost of a change between two different groups.</param>
internal sealed record Merge(ImmutableArray<int> GroupOf, Func<int, int, decimal> Cost)
{
    /// <summary>Merges the colors that have the same label. The cost is given between labels.</summary>
    public static Merge By(IReadOnlyList<int> labelOf, Func<int, int, decimal> cost)
    {
        var labels = labelOf.Distinct().ToList();
        return new([.. labelOf.Select(label => labels.IndexOf(label))], (from, to) => cost(labels[from], labels[to]));
    }

    public decimal Between(int from, int to) => GroupOf[from] == GroupOf[to] ? 0 : Cost(GroupOf[from], GroupOf[to]);

    /// <summary>
    /// The input in groups. Each schedule of the instance is one for it, at what its changes between groups cost. So it
    /// has no set-ups, and keeps only the rules that know nothing of colors and treat all items alike.
    /// </summary>
    public Instance Applied(Instance instance)
    {
        var rules = instance.Rules;
        var table = ChangeCosts.ByPair(GroupOf.Max() + 1, (from, to) => from == to ? 0 : Cost(from, to)).OrThrow();
        var kept = new Rules
        {
            MaxDelay = rules.ItemDelays is null ? rules.MaxDelay : null,
            Frozen = rules.Frozen,
            StartColor = rules.StartColor is { } start ? GroupOf[start] : null,
            Costs = table,
        };
        var groups = ImmutableArray.CreateRange(instance.Colors, color => GroupOf[color]);
        return new(groups, GroupOf.Take(instance.ColorCount).Max() + 1, instance.BufferSize) { Rules = kept };
    }
}

/// <summary>
/// A table of costs as a sum: that of some merges, and a rest that is never negative. A schedule pays each of them, so
/// the sum of their bounds is a bound, and so is the sum of their guides.
/// </summary>
internal sealed record CostSplit(ImmutableArray<Merge> Merges, ChangeCosts Rest)
{
    /// <summary>The instance's table, with nothing split off yet. It has only the colors that are in use.</summary>
    public static CostSplit Whole(Instance instance)
    {
        var colorCount = Math.Max(instance.ColorCount, (instance.Rules.StartColor ?? 0) + 1);
        return new([], ChangeCosts.ByPair(colorCount, instance.Rules.Costs!.Between).OrThrow());
    }

    /// <summary>Every change that is not forbidden.</summary>
    public IEnumerable<(int From, int To, decimal Cost)> Changes =>
        from left in Enumerable.Range(0, Rest.ColorCount)
        from right in Enumerable.Range(0, Rest.ColorCount)
        where left != right && Rest.Between(left, right) is not null
        select (left, right, Rest.Between(left, right)!.Value);

    /// <summary>With one more merge, which must cost no more than the rest anywhere.</summary>
    public CostSplit Less(Merge merge)
    {
        var rest = ChangeCosts.ByPair(Rest.ColorCount, (from, to) => Rest.Between(from, to) - merge.Between(from, to));
        return new(Merges.Add(merge), rest.OrThrow());
    }

    /// <summary>The instance with all its rules, and the rest as its costs.</summary>
    public Instance RestOf(Instance instance) => instance with { Rules = instance.Rules.WithCosts(Rest) };
}
