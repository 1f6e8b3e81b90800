namespace SortingBuffer.Variants;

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
    private const int EnoughWindows = 8;

    public static int LossPerCut(Instance instance) => Math.Min(instance.BufferSize, instance.ColorCount);

    public static ImmutableArray<int> Whole { get; } = [0];

    /// <summary>The starts of equal windows, long enough that the cuts lose little of a schedule's cost.</summary>
    public static ImmutableArray<int> Starts(Instance instance, int cost, int leastItems, int leastRunsPerLoss)
    {
        var leastRuns = Math.Max(1, (long)leastRunsPerLoss * LossPerCut(instance));
        var mostByItems = instance.ItemCount / leastItems;

        // Once there are enough to keep the cores busy, longer ones lose less.
        var mostByRuns = Math.Min(cost / leastRuns, Math.Max(EnoughWindows, cost / leastRuns / 2));
        var count = (int)Math.Max(1, Math.Min(mostByItems, mostByRuns));
        return [.. Enumerable.Range(0, count).Select(window => (int)((long)window * instance.ItemCount / count))];
    }

    /// <summary>The items of one window.</summary>
    public static Range At(ImmutableArray<int> starts, int window, Instance instance)
    {
        var end = window + 1 < starts.Length ? starts[window + 1] : instance.ItemCount;
        return starts[window]..end;
    }

    /// <summary>An order, window by window. Each window's items keep their order, and count from its start.</summary>
    public static int[] Grouped(ImmutableArray<int> order, ImmutableArray<int> starts)
    {
        var grouped = new int[order.Length];
        var filled = starts.ToArray();
        foreach (var item in order)
        {
            var found = starts.BinarySearch(item);
            var window = found >= 0 ? found : ~found - 1;
            grouped[filled[window]] = item - starts[window];
            filled[window]++;
        }

        return grouped;
    }

    public static Instance Slice(Instance instance, Range items) =>
        items.Equals(0..instance.ItemCount)
            ? instance
            : Instance.Create(instance.Colors[items], instance.BufferSize).OrThrow();

    /// <summary>What the bounds of the windows prove of the whole input.</summary>
    public static int Sum(Instance instance, IReadOnlyCollection<int> bounds)
    {
        var total = bounds.Sum(bound => (long)bound);
        var cuts = bounds.Count - 1L;
        return (int)Math.Max(0, total - (cuts * LossPerCut(instance)));
    }

    /// <summary>
    /// A bound in linear time for any size: each window needs a run for each of its colors. Tries a few sizes of
    /// window.
    /// </summary>
    public static (int LowerBound, ImmutableArray<int> Starts) ByColorCount(Instance instance)
    {
        // A window gains only if it has more colors than its cut loses.
        long loss = LossPerCut(instance);
        long[] sizes = [2 * loss, 4 * loss];
        return sizes
            .Select(colors => (int)Math.Min(colors, instance.ColorCount))
            .Where(colors => colors > loss)
            .Distinct()
            .Select(colors => ByColorCount(instance, colors))
            .Prepend((LowerBound: instance.ColorCount, Starts: Whole))
            .MaxBy(found => found.LowerBound);
    }

    private static (int LowerBound, ImmutableArray<int> Starts) ByColorCount(Instance instance, int colorsPerWindow)
    {
        var starts = Whole.ToBuilder();
        var colorCounts = new List<int> { 0 };

        // Windows count from 1 here, so that 0 means that a color has not been seen.
        var lastWindow = new int[instance.ColorCount];
        for (var item = 0; item < instance.ItemCount; item++)
        {
            if (colorCounts[^1] == colorsPerWindow)
            {
                starts.Add(item);
                colorCounts.Add(0);
            }

            var window = colorCounts.Count;
            var color = instance.Colors[item];
            var isNewInWindow = lastWindow[color] != window;
            colorCounts[^1] += isNewInWindow ? 1 : 0;
            lastWindow[color] = window;
        }

        return (Sum(instance, colorCounts), starts.ToImmutable());
    }
}
