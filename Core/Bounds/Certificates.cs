namespace SortingBuffer.Bounds;

/// <summary>Writes down what prices prove, as a <see cref="BoundCertificate"/>.</summary>
internal static class Certificates
{
    public static BoundCertificate Of(Transition transition, PricedPaths paths) =>
        new(
            paths.ItemPrices(transition).Freeze(),
            Windows.Whole,
            (double)paths.Value / PricedPaths.Scale,
            PricedPaths.RoundUp(paths.Value)
        );

    /// <summary>Prices the first item of each color in each window at one run. No run holds two of them, so none has a negative cost.</summary>
    public static BoundCertificate ByColorCount(Instance instance, ImmutableArray<int> starts)
    {
        var (prices, lastWindow, counts) = (
            new long[instance.ItemCount],
            new int[instance.ColorCount],
            new int[starts.Length]
        );
        for (var (item, window) = (0, 0); item < prices.Length; item++)
        {
            window += window < starts.Length && starts[window] == item ? 1 : 0;
            if (lastWindow[instance.Colors[item]] != window)
            {
                (lastWindow[instance.Colors[item]], prices[item]) = (window, PricedPaths.Scale);
                counts[window - 1]++;
            }
        }

        var bound = Windows.Sum(instance, counts);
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

        var value = parts.Sum(part => part.Value) - ((parts.Length - 1.0) * Windows.LossPerCut(instance));
        return new(
            prices.Freeze(),
            starts,
            value,
            Windows.Sum(instance, Array.ConvertAll(parts, part => part.LowerBound))
        );
    }
}
