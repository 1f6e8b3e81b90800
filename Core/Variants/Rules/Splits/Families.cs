namespace SortingBuffer.Variants;

/// <summary>
/// Finds families in a table: groups of colors that are cheap to stay in and dear to leave. The shortest path under
/// prices would circle in one of them. With a family as one color it cannot.
/// </summary>
internal static class Families
{
    // Joining two families costs so many times the mean join within them, and so many times the last.
    private const decimal LeastJump = 2;
    private const decimal LeastStep = 1.5m;

    // Leaving a family stays a little dearer in the rest than a change within one, or paths would gain by it.
    private const decimal KeptPerJoin = 1.4m;

    private const int MostLevels = 3;

    /// <summary>The table with each level of families split off, the widest first. Null if it has none.</summary>
    public static CostSplit? Split(Instance instance, decimal unit)
    {
        var whole = CostSplit.Whole(instance);
        var split = whole;
        foreach (var (familyOf, within) in Levels(whole).Reverse().Take(MostLevels))
        {
            var kept = decimal.Ceiling(KeptPerJoin * within / unit) * unit;
            var cheapest = split
                .Changes.GroupBy(change => (familyOf[change.From], familyOf[change.To]))
                .ToDictionary(changes => changes.Key, changes => changes.Min(change => change.Cost));
            var ifForbidden = cheapest.Values.Max();
            split = split.Less(
                Merge.By(familyOf, (from, to) =>
                    Math.Max(0, cheapest.GetValueOrDefault((from, to), ifForbidden) - kept)
                )
            );
        }

        return split.Merges.IsEmpty ? null : split;
    }

    /// <summary>
    /// Single linkage: joins the colors by their cheapest changes, as Kruskal's algorithm does. Wherever the next join
    /// is far dearer than the last, it gives the families so far, and the mean cost of the joins since the level
    /// before.
    /// </summary>
    private static IEnumerable<(int[] FamilyOf, decimal Within)> Levels(CostSplit table)
    {
        var familyOf = Enumerable.Range(0, table.Rest.ColorCount).ToArray();
        var familyCount = familyOf.Length;
        var joins = new List<decimal>();
        foreach (var (from, to, cost) in table.Changes.OrderBy(change => change.Cost))
        {
            if (familyOf[from] == familyOf[to])
            {
                continue;
            }

            if (
                2 * joins.Count >= familyCount
                && cost > 0
                && cost / LeastJump >= joins.Average()
                && cost / LeastStep >= joins[^1]
            )
            {
                yield return ([.. familyOf], joins.Average());
                familyCount -= joins.Count;
                joins.Clear();
            }

            joins.Add(cost);
            familyOf.AsSpan().Replace(familyOf[from], familyOf[to]);
        }
    }
}
