using System.ComponentModel;
using System.Text.Json.Serialization;

namespace SortingBuffer;

/// <summary>
/// A multiplier, or price, for each item, from which a lower bound for one server follows.
/// <see cref="RunBound.Verify"/> recomputes it without trusting the solver.
/// </summary>
public sealed record BoundCertificate
{
    /// <summary>Prices are whole numbers of this fraction of a run, so that every sum is exact.</summary>
    internal const int UnitsPerRun = 1 << 14;

    private readonly ValueArray<long> multipliers;
    private readonly ValueArray<int> windowStarts;

    internal BoundCertificate(
        ImmutableArray<long> multipliers,
        ImmutableArray<int> windowStarts,
        double value,
        int lowerBound
    )
    {
        this.multipliers = multipliers;
        this.windowStarts = windowStarts;
        Value = value;
        LowerBound = lowerBound;
    }

    /// <summary>For System.Text.Json. Without its instance, the bound is only a claim.</summary>
    /// <exception cref="System.Text.Json.JsonException">The values are missing or untrue.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public BoundCertificate(
        ImmutableArray<long> multipliers,
        int scale,
        ImmutableArray<int> windowStarts,
        double value,
        int lowerBound
    )
        : this(
            Stored.Given(multipliers, nameof(Multipliers)),
            Stored.Given(windowStarts, nameof(WindowStarts)),
            value,
            lowerBound
        )
    {
        Scale = scale;
    }

    /// <summary>Each item's price, in input order and in units of 1 / <see cref="Scale"/> runs.</summary>
    public ImmutableArray<long> Multipliers => multipliers.Items;

    /// <summary>The price of one run.</summary>
    public int Scale { get; } = UnitsPerRun;

    /// <summary>
    /// The first item of each window, starting with 0. A long input is bounded window by window, and each cut takes
    /// min(k, C) off the sum.
    /// </summary>
    public ImmutableArray<int> WindowStarts => windowStarts.Items;

    /// <summary>The bound before each window's part is rounded up.</summary>
    public double Value { get; }

    /// <summary>No schedule has fewer runs than this.</summary>
    public int LowerBound { get; }

    /// <summary>The bound.</summary>
    public override string ToString() => $"lower bound {LowerBound}";

    internal bool IsStrongerThan(BoundCertificate other) =>
        LowerBound == other.LowerBound ? Value > other.Value : LowerBound > other.LowerBound;
}
