namespace SortingBuffer.Variants;

/// <summary>
/// Colors in a row, as temperatures or shades are. A change pays for each gap between neighbors that it crosses, and a
/// gap may cost more in one direction.
/// </summary>
/// <param name="PlaceOf">Each color's place in the row.</param>
/// <param name="Gaps">Gap i lies between the places i and i + 1.</param>
internal sealed record Line(ImmutableArray<int> PlaceOf, ImmutableArray<(decimal Up, decimal Down)> Gaps)
{
    // A line that accounts for less of the table than this is not worth the work.
    private const decimal LeastShare = 0.5m;

    // The gaps' costs are rounded down to this part of the table's unit.
    private const int PartsPerUnit = 10;

    /// <summary>
    /// A line under which no change costs more than in the table, or null if the table is unlike one.
    /// </summary>
    public static Line? Within(CostSplit table, decimal unit)
    {
        var changes = table.Changes.ToList();
        if (changes.Count == 0)
        {
            return null;
        }

        // The dearest change joins the two ends, and a color's place shows in how much nearer it is to one of them.
        var (first, last, dearest) = changes.MaxBy(change => change.Cost);
        decimal Cost(int from, int to) => from == to ? 0 : table.Rest.Between(from, to) ?? dearest;
        decimal Apart(int one, int other) => Cost(one, other) + Cost(other, one);
        var row = Enumerable
            .Range(0, table.Rest.ColorCount)
            .OrderBy(color => Apart(first, color) - Apart(last, color))
            .ToList();

        // What a gap adds is seen from the other colors, so that a cost that all changes share stays out of it.
        (decimal Up, decimal Down) GapAfter(int place)
        {
            var (low, high) = (row[place], row[place + 1]);
            var below = row.Take(place)
                .Select(other => (Cost(other, high) - Cost(other, low), Cost(high, other) - Cost(low, other)));
            var above = row.Skip(place + 2)
                .Select(other => (Cost(low, other) - Cost(high, other), Cost(other, low) - Cost(other, high)));
            List<(decimal Up, decimal Down)> seen = [.. below.Concat(above).DefaultIfEmpty()];
            return (Math.Max(0, seen.Average(gap => gap.Up)), Math.Max(0, seen.Average(gap => gap.Down)));
        }

        var rough = new Line(
            [.. Enumerable.Range(0, row.Count).Select(color => row.IndexOf(color))],
            [.. Enumerable.Range(0, row.Count - 1).Select(GapAfter)]
        );
        var line = rough.Shrunk(changes, unit / PartsPerUnit);
        var whole = line.Every(1, shift: 0);
        var explained = changes.Average(change => whole.Between(change.From, change.To));
        return explained > LeastShare * changes.Average(change => change.Cost) ? line : null;
    }

    /// <summary>
    /// The merge that keeps only every so-manyth gap. Each gap is in exactly one of the shifts, so these add up to the
    /// line, and each has few colors.
    /// </summary>
    public Merge Every(int stride, int shift)
    {
        var kept = Gaps.Where((_, gap) => gap % stride == shift).ToList();
        var upTo = new (decimal Up, decimal Down)[kept.Count + 1];
        for (var gap = 0; gap < kept.Count; gap++)
        {
            upTo[gap + 1] = (upTo[gap].Up + kept[gap].Up, upTo[gap].Down + kept[gap].Down);
        }

        return Merge.By([.. PlaceOf.Select(place => (place + stride - 1 - shift) / stride)], (from, to) =>
            from < to ? upTo[to].Up - upTo[from].Up : upTo[from].Down - upTo[to].Down
        );
    }

    /// <summary>Each gap shrinks as much as the change across it that is most overcharged must.</summary>
    private Line Shrunk(List<(int From, int To, decimal Cost)> changes, decimal grain)
    {
        var whole = Every(1, shift: 0);
        var shares = Array.ConvertAll(Gaps.ToArray(), _ => (Up: 1m, Down: 1m));
        foreach (var (from, to, cost) in changes.Where(change => whole.Between(change.From, change.To) > change.Cost))
        {
            // A hair less than the quotient, which is rounded.
            var share = (cost / whole.Between(from, to)) - 1e-20m;
            var isUp = PlaceOf[from] < PlaceOf[to];
            for (var gap = Math.Min(PlaceOf[from], PlaceOf[to]); gap < Math.Max(PlaceOf[from], PlaceOf[to]); gap++)
            {
                ref var own = ref isUp ? ref shares[gap].Up : ref shares[gap].Down;
                own = Math.Clamp(share, 0, own);
            }
        }

        decimal Rounded(decimal cost) => cost - (cost % grain);
        var gaps = Enumerable.Zip(Gaps, shares, (gap, share) =>
            (Rounded(gap.Up * share.Up), Rounded(gap.Down * share.Down))
        );
        return this with { Gaps = [.. gaps] };
    }
}
