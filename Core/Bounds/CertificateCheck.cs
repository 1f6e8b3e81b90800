namespace SortingBuffer.Bounds;

/// <summary>
/// The run bound from its definition, in exact arithmetic. It shares no code with the solver, so that it is all that
/// a doubter has to read.
/// </summary>
internal static class CertificateCheck
{
    /// <summary>The sum of the prices plus the shortest path, where a run costs <paramref name="scale"/> less its items' prices.</summary>
    public static Int128 ScaledBound(ImmutableArray<int> colors, long k, ImmutableArray<long> prices, int scale)
    {
        var n = colors.Length;
        var groups = Enumerable.Range(0, n).GroupBy(item => colors[item]).Select(group => group.ToArray()).ToArray();
        var sums = Array.ConvertAll(groups, items => new Int128[items.Length + 1]);
        foreach (var (items, sum) in Enumerable.Zip(groups, sums))
        {
            for (var rank = 0; rank < items.Length; rank++)
            {
                sum[rank + 1] = sum[rank] + prices[items[rank]];
            }
        }

        var (distance, arrived) = (new Int128?[n + 1], new int[groups.Length]);
        distance[0] = 0;
        for (var t = 0; t < n; t++)
        {
            for (var color = 0; color < groups.Length && distance[t] is { } here; color++)
            {
                var items = groups[color];
                while (arrived[color] < items.Length && items[arrived[color]] < t + k)
                {
                    arrived[color]++;
                }

                // A run starts with 1 to k of its color waiting, and the earlier ones served in the t places before.
                for (
                    var (from, to) = (arrived[color] - 1, arrived[color]);
                    from >= 0 && arrived[color] - from <= k;
                    from--
                )
                {
                    while (to < items.Length && items[to] < t + (to - from) + k)
                    {
                        to++;
                    }

                    // The color's last run ended only if this item was not there: not if it directly follows the one
                    // before it, and not if fewer than k items of other colors precede it.
                    var opens = from == 0 || (items[from] > items[from - 1] + 1 && items[from] - from >= k);
                    if (opens && from <= t && items.Length - from <= n - t)
                    {
                        var length = here + scale - (sums[color][to] - sums[color][from]);
                        distance[t + to - from] = Int128.Min(length, distance[t + to - from] ?? length);
                    }
                }
            }
        }

        return sums.Aggregate(distance[n]!.Value, (total, sum) => total + sum[^1]);
    }
}
