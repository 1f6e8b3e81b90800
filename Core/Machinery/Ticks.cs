using System.Runtime.CompilerServices;

namespace SortingBuffer;

/// <summary>
/// Searches and bounds count costs in whole numbers, called <i>ticks</i>, so that every sum is exact.
/// </summary>
internal static class Ticks
{
    /// <summary>The cost of what cannot be done. Two may be added, and no real total comes near half of it.</summary>
    public const long Forbidden = long.MaxValue / 4;

    public static bool IsForbidden(long ticks) => ticks > Forbidden / 2;

    /// <summary>Keeps what is forbidden from drifting as prices are added to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Capped(long ticks) => IsForbidden(ticks) ? Forbidden : ticks;
}

/// <summary>Between costs and <see cref="Ticks"/>. Every total is a whole number of units.</summary>
internal readonly record struct TickScale(decimal Unit, int TicksPerUnit)
{
    /// <summary>The cost of what cannot be done.</summary>
    public const decimal Never = decimal.MaxValue;

    /// <summary>A cost in ticks, rounded down to whole units.</summary>
    public long Down(decimal cost)
    {
        var isOutOfReach = cost == Never || cost / (Ticks.Forbidden / 4 / TicksPerUnit) > Unit;
        return isOutOfReach ? Ticks.Forbidden : (long)((cost - (cost % Unit)) / Unit) * TicksPerUnit;
    }

    /// <summary>The most ticks of a total that is less than a cost.</summary>
    public long Below(decimal cost) => cost != Never && cost % Unit == 0 ? Down(cost) - TicksPerUnit : Down(cost);

    /// <summary>What a bound in ticks proves. It is rounded up to whole units, as every total is.</summary>
    public decimal BoundOf(long ticks)
    {
        var units = (Math.Max(ticks, 0) + TicksPerUnit - 1) / TicksPerUnit;
        return Ticks.IsForbidden(ticks) ? Never : Decimals.Trimmed(units * Unit);
    }
}
