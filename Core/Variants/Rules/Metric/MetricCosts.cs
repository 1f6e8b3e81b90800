namespace SortingBuffer.Variants;

/// <summary>
/// Costs on which no detour is cheaper: each change costs the shortest path between its colors, and to keep a color is
/// free. No schedule costs more under them than it did.
/// </summary>
/// <remarks>
/// Where one direction is nearly free, as from light to dark, cost would say little of how far a state has come. So
/// each color gets a height, a change is charged what it descends less what it climbs, and the last run settles up.
/// </remarks>
internal sealed class MetricCosts
{
    private readonly int colorCount;
    private readonly long[] ticks;
    private readonly long[] heights;
    private readonly TickCosts costs;

    public MetricCosts(TickCosts costs, int colorCount)
    {
        this.costs = costs;
        this.colorCount = colorCount;
        var colors = Enumerable.Range(0, colorCount);
        ticks = [.. from left in colors from right in colors select left == right ? 0 : costs.Next(left, right)];
        for (var via = 0; via < colorCount; via++)
        {
            for (var from = 0; from < colorCount; from++)
            {
                MinPlus.Lower(Row(from), Row(via), Row(from)[via]);
            }
        }

        heights = Heights();
        for (var from = 0; from < colorCount; from++)
        {
            for (var to = 0; to < colorCount; to++)
            {
                Row(from)[to] = Ticks.Capped(Row(from)[to] + heights[from] - heights[to]);
            }
        }

        var possible = ticks.Where(change => change > 0 && !Ticks.IsForbidden(change)).DefaultIfEmpty(1).ToList();
        Grain = Math.Max(possible.Min(), (long)possible.Average(change => (double)change) / 8);
    }

    /// <summary>A difference in cost that is small beside most changes.</summary>
    public long Grain { get; }

    /// <summary>What it costs to change to a color, from another or from <see cref="Timetable.NoColor"/>.</summary>
    public long Between(int from, int to) =>
        from == Timetable.NoColor ? costs.Begin(to) - heights[to] : ticks[(from * colorCount) + to];

    /// <summary>What a schedule still owes if it ends with a color.</summary>
    public long AtEnd(int color) => heights[color];

    /// <summary>
    /// Heights from 0 up that even out the two directions, as far as no change then costs less than 0.
    /// </summary>
    private long[] Heights()
    {
        var colors = Enumerable.Range(0, colorCount);
        long Capped(int from, int to) => Math.Min(Row(from)[to], costs.Dearest);
        var wanted = colors
            .Select(color => colors.Sum(other => (Capped(other, color) - Capped(color, other)) / (2 * colorCount)))
            .ToList();

        // By the triangle inequality, these differ by no more than the change between their colors.
        var allowed = colors.Select(color => colors.Min(other => wanted[other] + Row(other)[color])).ToList();
        var lowest = allowed.Min();
        return [.. allowed.Select(height => height - lowest)];
    }

    private Span<long> Row(int from) => ticks.AsSpan(from * colorCount, colorCount);
}
