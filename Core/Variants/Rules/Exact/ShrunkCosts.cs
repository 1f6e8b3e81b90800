namespace SortingBuffer.Variants;

/// <summary>
/// An instance whose huge costs are made smaller, so that a search sees the small ones beside them. Each cost is so
/// many times <paramref name="Huge"/> plus a small rest, and <paramref name="StandIn"/> takes the place of the former.
/// </summary>
/// <remarks>
/// The stand-in is more than all the rests of a schedule. So the totals compare alike before and after: first by their
/// huge parts, and then by their rests. A rest that is not small is left out, which makes this a relaxation.
/// </remarks>
/// <param name="Instance">The instance with the smaller costs.</param>
/// <param name="Huge">The least of the huge costs.</param>
/// <param name="StandIn">What that has become.</param>
/// <param name="IsExact">Whether no rest was left out.</param>
internal sealed record ShrunkCosts(Instance Instance, decimal Huge, decimal StandIn, bool IsExact)
{
    // A cost is huge if it has this many units, and is so many times what n of the next cheaper one come to.
    private const int LeastUnits = 1_000_000;
    private const int LeastGap = 64;

    private const int MostUnitsInRest = 1 << 16;

    /// <summary>Null if no cost is huge.</summary>
    public static ShrunkCosts? Of(Instance instance)
    {
        if (instance.Rules.Costs is not { } costs || instance.ItemCount == 0)
        {
            return null;
        }

        var unit = costs.Unit;
        if (costs.Dearest / LeastUnits < unit)
        {
            return null;
        }

        var rising = costs.Amounts.Append(0).Distinct().Order().ToList();
        decimal Small(decimal huge) => huge / LeastGap / instance.ItemCount;
        bool IsHuge(int index) => rising[index] / LeastUnits >= unit && rising[index - 1] <= Small(rising[index]);
        var first = Enumerable.Range(1, rising.Count - 1).LastOrDefault(IsHuge);
        if (first == 0)
        {
            return null;
        }

        var huge = rising[first];
        var cheaper = rising[first - 1];
        var mostRest = Math.Max(cheaper, Math.Min(Small(huge), unit * MostUnitsInRest));
        decimal Rest(decimal cost) => cost % huge <= mostRest ? cost % huge : 0;
        var isExact = rising.TrueForAll(cost => cost % huge <= mostRest);
        if (!isExact && cheaper == 0)
        {
            // There is no small cost to bring to light.
            return null;
        }

        var standIn = (rising.Max(Rest) * instance.ItemCount) + unit;
        var smaller = costs.Changed(cost => ((cost - (cost % huge)) / huge * standIn) + Rest(cost));
        return new(instance with { Rules = instance.Rules.WithCosts(smaller) }, huge, standIn, isExact);
    }

    /// <summary>What a total or a bound of the smaller costs is at least in the true ones.</summary>
    public decimal Restored(decimal total)
    {
        var rest = total % StandIn;
        return Decimals.Trimmed(((total - rest) / StandIn * Huge) + rest);
    }
}
