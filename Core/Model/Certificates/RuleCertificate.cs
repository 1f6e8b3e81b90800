namespace SortingBuffer;

/// <summary>
/// A price for each item, from which a lower bound on the weighted cost under an instance's rules follows.
/// <c>RuleBound.Verify</c> recomputes it without trusting the solver.
/// </summary>
public sealed record RuleCertificate
{
    private readonly ValueArray<long> multipliers;

    /// <summary>A certificate as it was stored. It proves nothing until it is verified.</summary>
    public RuleCertificate(ImmutableArray<long> multipliers, decimal unit, int scale, decimal lowerBound)
    {
        this.multipliers = multipliers.IsDefault ? [] : multipliers;
        Unit = unit;
        Scale = scale;
        LowerBound = lowerBound;
    }

    /// <summary>Each item's price, in input order and in units of <see cref="Unit"/> / <see cref="Scale"/>.</summary>
    public ImmutableArray<long> Multipliers => multipliers.Items;

    /// <summary>Each cost is rounded down to a multiple of this, and then the bound is rounded up to one.</summary>
    public decimal Unit { get; }

    /// <summary>The price of one <see cref="Unit"/>.</summary>
    public int Scale { get; }

    /// <summary>The bound on the weighted cost that the prices are said to prove.</summary>
    public decimal LowerBound { get; }

    /// <summary>The bound.</summary>
    public override string ToString() => FormattableString.Invariant($"lower bound {LowerBound}");
}
