using SortingBuffer.Bounds;

namespace SortingBuffer;

/// <summary>
/// A multiplier, or price, for each item, from which a lower bound for one server follows.
/// <see cref="RunBound.Verify"/> recomputes it without trusting the solver.
/// </summary>
public sealed record BoundCertificate
{
    private readonly ValueArray<long> multipliers;
    private readonly ValueArray<int> windowStarts;

    private BoundCertificate(
        ImmutableArray<long> multipliers,
        ImmutableArray<int> windowStarts,
        double value,
        int lowerBound
    ) => (this.multipliers, this.windowStarts, Value, LowerBound) = (multipliers, windowStarts, value, lowerBound);

    /// <summary>Each item's price, in input order and in units of 1 / <see cref="Scale"/> runs.</summary>
    public ImmutableArray<long> Multipliers => multipliers.Items;

    /// <summary>The price of one run.</summary>
    public int Scale { get; } = PricedPaths.Scale;

    /// <summary>
    /// The first item of each window, starting with 0. A long input is bounded window by window, and each cut takes
    /// min(k, C) off the sum.
    /// </summary>
    public ImmutableArray<int> WindowStarts => windowStarts.Items;

    /// <summary>The bound before each window's part is rounded up.</summary>
    public double Value { get; }

    /// <summary>No schedule costs less than this.</summary>
    public int LowerBound { get; }

    /// <summary>The bound.</summary>
    public override string ToString() => $"lower bound {LowerBound}";

    internal static BoundCertificate Of(Transition transition, PricedPaths paths) =>
        new(
            paths.ItemPrices(transition).Freeze(),
            Windows.Whole,
            (double)paths.Value / PricedPaths.Scale,
            PricedPaths.RoundUp(paths.Value)
        );

    /// <summary>Prices the first item of each color in each window at one run. No run holds two of them, so none has a negative cost.</summary>
    internal static BoundCertificate ByColorCount(Instance instance, ImmutableArray<int> starts)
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
    internal static BoundCertificate Join(Instance instance, ImmutableArray<int> starts, BoundCertificate[] parts)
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
