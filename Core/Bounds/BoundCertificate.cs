namespace SortingBuffer;

/// <summary>A price for each item, from which a lower bound for one server follows.</summary>
public sealed record BoundCertificate
{
    private readonly ValueArray<int> multipliers;

    internal BoundCertificate(ImmutableArray<int> multipliers, int scale, long scaledValue) =>
        (this.multipliers, Scale, ScaledValue) = (multipliers, scale, scaledValue);

    /// <summary>Each item's price, in input order and in units of 1 / <see cref="Scale"/> runs.</summary>
    public ImmutableArray<int> Multipliers => multipliers.Items;

    /// <summary>The price of one run.</summary>
    public int Scale { get; }

    /// <summary>The bound before rounding.</summary>
    public double Value => (double)ScaledValue / Scale;

    /// <summary>The bound rounded up, in exact arithmetic.</summary>
    public int LowerBound => (int)((Math.Max(ScaledValue, 0) + Scale - 1) / Scale);

    internal long ScaledValue { get; }
}
