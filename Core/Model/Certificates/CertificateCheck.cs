using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// The run bound from its definition, in exact arithmetic. It shares no code with the solver, so that it is all that
/// a doubter has to read.
/// </summary>
internal static class CertificateCheck
{
    /// <summary>What the prices prove in each window, less what the cuts between the windows may lose.</summary>
    public static Either<SortingError, int> Bound(
        Instance instance,
        IEnumerable<long> multipliers,
        int scale,
        IEnumerable<int> windowStarts
    )
    {
        var prices = multipliers.ToImmutableArray();
        int[] cuts = [.. windowStarts, instance.ItemCount];
        if (prices.Length != instance.ItemCount)
        {
            return new SortingError.InvalidArgument(
                nameof(multipliers),
                $"There are {prices.Length} multipliers for {instance.ItemCount} items."
            );
        }

        if (scale < 1)
        {
            return new SortingError.InvalidArgument(nameof(scale), $"The scale must be at least 1, but is {scale}.");
        }

        var windows = cuts.Zip(cuts.Skip(1), (from, to) => (From: from, To: to)).ToList();
        if (windows.Count == 0 || cuts[0] != 0 || windows.Exists(window => window.From > window.To))
        {
            return new SortingError.InvalidArgument(
                nameof(windowStarts),
                "The windows must start at 0, in rising order, and within the input."
            );
        }

        var sum = 0L;
        foreach (var (from, to) in windows)
        {
            var scaled = ScaledBound(instance.Colors[from..to], instance.BufferSize, prices[from..to], scale);
            sum += (long)((Int128.Max(scaled, 0) + scale - 1) / scale);
        }

        var lossPerCut = Math.Min(instance.BufferSize, instance.ColorCount);
        return (int)Math.Max(0, sum - ((windows.Count - 1L) * lossPerCut));
    }

    /// <summary>
    /// The sum of the prices plus the shortest path, where a run costs <paramref name="scale"/> less its items' prices.
    /// </summary>
    public static Int128 ScaledBound(ImmutableArray<int> colors, long k, ImmutableArray<long> prices, int scale)
    {
        var priceSum = prices.Take(colors.Length).Aggregate(Int128.Zero, (sum, price) => sum + price);
        var byColor = Enumerable
            .Range(0, colors.Length)
            .GroupBy(item => colors[item])
            .Select(items => items.ToArray())
            .ToArray();
        return priceSum + ShortestPath(byColor, colors.Length, k, prices, scale);
    }

    private static Int128 ShortestPath(int[][] byColor, int n, long k, ImmutableArray<long> prices, int scale)
    {
        var pricesBefore = Array.ConvertAll(byColor, items => PricesBefore(items, prices));
        var arrived = new int[byColor.Length];

        // Invariant: every arc leads forward, so distance[t] is final when t is reached. Null means no path.
        var distance = new Int128?[n + 1];
        distance[0] = 0;
        for (var t = 0; t < n; t++)
        {
            if (distance[t] is not { } here)
            {
                continue;
            }

            for (var color = 0; color < byColor.Length; color++)
            {
                var items = byColor[color];
                while (arrived[color] < items.Length && items[arrived[color]] < t + k)
                {
                    arrived[color]++;
                }

                // A run serves the ranks from..to of its color, and starts with 1 to k of them waiting. One that
                // starts with more lasts longer, so its end never moves back.
                var to = arrived[color];
                for (var from = arrived[color] - 1; from >= 0 && arrived[color] - from <= k; from--)
                {
                    while (to < items.Length && items[to] < t + (to - from) + k)
                    {
                        to++;
                    }

                    var earlierItemsFit = from <= t;
                    var laterItemsFit = items.Length - from <= n - t;
                    if (earlierItemsFit && laterItemsFit && CanOpenRun(items, from, k))
                    {
                        var end = t + (to - from);
                        var runPrices = pricesBefore[color][to] - pricesBefore[color][from];
                        var length = here + scale - runPrices;
                        distance[end] = Int128.Min(length, distance[end] ?? length);
                    }
                }
            }
        }

        return distance[n]!.Value;
    }

    /// <summary>
    /// The color's last run ended only if this item was not there: not if it directly follows the one before it, and
    /// not if fewer than k items of other colors precede it.
    /// </summary>
    private static bool CanOpenRun(int[] items, int rank, long k)
    {
        if (rank == 0)
        {
            return true;
        }

        var followsDirectly = items[rank] == items[rank - 1] + 1;
        var othersBefore = items[rank] - rank;
        return !followsDirectly && othersBefore >= k;
    }

    /// <summary>For each rank in a color, the sum of the prices of the items before it.</summary>
    private static Int128[] PricesBefore(int[] items, ImmutableArray<long> prices)
    {
        var sums = new Int128[items.Length + 1];
        for (var rank = 0; rank < items.Length; rank++)
        {
            sums[rank + 1] = sums[rank] + prices[items[rank]];
        }

        return sums;
    }
}
