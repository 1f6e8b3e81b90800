namespace SortingBuffer.Variants;

/// <summary>Writes down what prices prove, as a <see cref="BoundCertificate"/>.</summary>
internal static class RunCertificates
{
    public static BoundCertificate Of(Transition transition, RunPaths paths) =>
        new(
            Prices.ByItem(transition, paths.Prefix.Items).Freeze(),
            Windows.Whole,
            (double)paths.Value / RunPaths.Scale,
            RunPaths.RoundUp(paths.Value)
        );

    /// <summary>
    /// Prices the first item of each color in each window at one run. No run holds two of them, so none has a negative
    /// cost.
    /// </summary>
    public static BoundCertificate ByColorCount(Instance instance, ImmutableArray<int> starts)
    {
        var prices = new long[instance.ItemCount];
        var colorCounts = new int[starts.Length];

        // Windows count from 1 here, so that 0 means that a color has not been seen.
        var lastWindow = new int[instance.ColorCount];
        var window = 0;
        for (var item = 0; item < prices.Length; item++)
        {
            if (window < starts.Length && starts[window] == item)
            {
                window++;
            }

            var color = instance.Colors[item];
            if (lastWindow[color] != window)
            {
                lastWindow[color] = window;
                prices[item] = RunPaths.Scale;
                colorCounts[window - 1]++;
            }
        }

        var bound = Windows.Sum(instance, colorCounts);
        return new(prices.Freeze(), starts, bound, bound);
    }

    /// <summary>Joins the certificates of windows, each of which is of one piece.</summary>
    public static BoundCertificate Join(Instance instance, ImmutableArray<int> starts, BoundCertificate[] parts)
    {
        var prices = new long[instance.ItemCount];
        for (var window = 0; window < parts.Length; window++)
        {
            parts[window].Multipliers.CopyTo(prices, starts[window]);
        }

        var lossAtCuts = (parts.Length - 1.0) * Windows.LossPerCut(instance);
        var value = parts.Sum(part => part.Value) - lossAtCuts;
        var bound = Windows.Sum(instance, Array.ConvertAll(parts, part => part.LowerBound));
        return new(prices.Freeze(), starts, value, bound);
    }
}
