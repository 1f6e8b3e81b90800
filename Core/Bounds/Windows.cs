namespace SortingBuffer.Bounds;

/// <summary>
/// Cuts a long input into windows, each an instance of its own. The optimum is at least the sum of the windows'
/// optima, less min(k, C) for each cut.
/// </summary>
/// <remarks>
/// Cut an optimal schedule just before each window's first item enters. The part between two cuts, without the items
/// of earlier windows, serves its window but for at most k - 1 items still in the buffer. They take at most
/// min(k - 1, C) more runs, and at most min(k - 1, C - 1) if the cut splits a run of the window, which counts twice.
/// </remarks>
internal static class Windows
{
    public static int LossPerCut(Instance instance) => Math.Min(instance.BufferSize, instance.ColorCount);

    public static ImmutableArray<int> Whole { get; } = [0];

    /// <summary>The starts of equal windows, long enough that the cuts lose little of a schedule's cost.</summary>
    public static ImmutableArray<int> Starts(Instance instance, int cost, int leastItems, int leastRunsPerLoss)
    {
        var count = (int)
            Math.Max(
                1,
                Math.Min(
                    instance.ItemCount / leastItems,
                    cost / Math.Max(1, (long)leastRunsPerLoss * LossPerCut(instance))
                )
            );
        return [.. Enumerable.Range(0, count).Select(window => (int)((long)window * instance.ItemCount / count))];
    }

    public static Range At(ImmutableArray<int> starts, int window, Instance instance) =>
        starts[window]..(window + 1 < starts.Length ? starts[window + 1] : instance.ItemCount);

    public static Instance Slice(Instance instance, Range items) =>
        items.Equals(0..instance.ItemCount)
            ? instance
            : Instance.Create(instance.Colors[items], instance.BufferSize).OrThrow();

    public static int Sum(Instance instance, IReadOnlyCollection<int> bounds) =>
        (int)Math.Max(0, bounds.Sum(bound => (long)bound) - ((bounds.Count - 1L) * LossPerCut(instance)));

    /// <summary>A bound in linear time for any size: each window needs a run for each of its colors. Tries a few sizes of window.</summary>
    public static (int LowerBound, ImmutableArray<int> Starts) ByColorCount(Instance instance) =>
        ((long[])[2, 4])
            .Select(times => (int)Math.Min(times * LossPerCut(instance), instance.ColorCount))
            .Where(colors => colors > LossPerCut(instance))
            .Distinct()
            .Select(colors => ByColorCount(instance, colors))
            .Prepend((LowerBound: instance.ColorCount, Starts: Whole))
            .MaxBy(found => found.LowerBound);

    private static (int LowerBound, ImmutableArray<int> Starts) ByColorCount(Instance instance, int colorsPerWindow)
    {
        var (starts, counts, lastWindow) = (Whole.ToBuilder(), new List<int> { 0 }, new int[instance.ColorCount]);
        for (var item = 0; item < instance.ItemCount; item++)
        {
            if (counts[^1] == colorsPerWindow)
            {
                starts.Add(item);
                counts.Add(0);
            }

            counts[^1] += lastWindow[instance.Colors[item]] == counts.Count ? 0 : 1;
            lastWindow[instance.Colors[item]] = counts.Count;
        }

        return (Sum(instance, counts), starts.ToImmutable());
    }
}
