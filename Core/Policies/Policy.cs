using System.Numerics;
using System.Runtime.CompilerServices;

namespace SortingBuffer.Policies;

internal enum PolicyKind
{
    Fifo,
    Lru,
    MostFrequent,
    BoundedWaste,
    Random,
    Lfd,

    /// <summary>
    /// Claims as <see cref="MostFrequent"/> does, and under rules weighs them by the cost of the change.
    /// </summary>
    CostAware,

    /// <summary>
    /// Not a policy on offer, but the solver's own opening: it frees the most slots for the longest time.
    /// </summary>
    SlotTime,
}

/// <summary>
/// A choice among the buffered colors, stated as what an arriving item does to its color's <see cref="Claim"/>.
/// Nothing else changes a claim, so no policy ever scans the buffer. The batch solver and the streaming operators
/// both choose through this type.
/// </summary>
/// <param name="Kind">Which policy this is.</param>
/// <param name="Seed">The seed of <see cref="PolicyKind.Random"/>.</param>
/// <param name="Choices">How many choices have been made, which is the number of the next one.</param>
/// <param name="LastWorth">What the last winning claim was worth.</param>
internal readonly record struct Policy(PolicyKind Kind, long Seed, long Choices = 0, long LastWorth = 0)
{
    /// <summary>Whether the policy needs to know the rest of the input.</summary>
    public bool IsOffline => Kind is PolicyKind.Lfd or PolicyKind.SlotTime;

    /// <summary>The time at which claims are compared, once so many items have arrived.</summary>
    public long ClockAt(long arrived) => Kind == PolicyKind.SlotTime ? arrived : Choices;

    /// <summary>A color's claim once another of its items waits in the buffer.</summary>
    /// <param name="claim">The claim so far; the default if none of the color was waiting.</param>
    /// <param name="item">The item's input position.</param>
    /// <param name="nextOfColor">Where the color occurs next. Only offline policies read it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Claim Admit(in Claim claim, long item, long nextOfColor = 0)
    {
        var count = claim.Count + 1;
        var oldest = claim.Count == 0 ? item : claim.Oldest;
        return Kind switch
        {
            PolicyKind.Fifo => new(count, oldest, -oldest, 0),
            PolicyKind.Lru => new(count, oldest, -item, 0),
            PolicyKind.MostFrequent or PolicyKind.CostAware => new(count, oldest, count, 0),

            // Every choice adds a color's count to its penalty: each item adds 1 per choice from the next one on.
            PolicyKind.BoundedWaste => new(count, oldest, unchecked(claim.Base + 1 - Choices), count),

            // Each item sets an alarm after an exponential delay, and the first to ring wins. Such delays have no
            // memory, so at every choice each waiting item is equally likely to be the first.
            PolicyKind.Random => new(count, oldest, Earlier(claim, unchecked(LastWorth - Delay(item))), 0),

            // The count times the distance to the color's next item. Its clock is the input position.
            PolicyKind.SlotTime => new(count, oldest, count * nextOfColor, -count),

            // Lfd: the farther ahead the color next occurs, the better.
            _ => new(count, oldest, nextOfColor, 0),
        };
    }

    /// <summary>The claim of items that are left when a run is cut short: as if they had all just arrived.</summary>
    public Claim Readmit(int count, long oldest, long newest, long nextOfColor = 0) =>
        Kind switch
        {
            PolicyKind.BoundedWaste => new(count, oldest, unchecked(count * (1 - Choices)), count),

            // The first of so many alarms rings that many times sooner. No item has the index ~oldest, so the number
            // is fresh.
            PolicyKind.Random => new(count, oldest, unchecked(LastWorth - (Delay(~oldest) / count)), 0),
            _ => Admit(new(count - 1, oldest, 0, 0), newest, nextOfColor),
        };

    /// <summary>The policy after it has chosen a color.</summary>
    public Policy After(in Claim winner) => new(Kind, Seed, Choices + 1, winner.WorthAt(Choices));

    /// <summary>The policy after a color was served that it did not choose.</summary>
    public Policy AfterOverruled() => this with { Choices = Choices + 1 };

    /// <summary>The earlier of a color's alarm and a new one. Times are negated, so it is the one worth more.</summary>
    private static long Earlier(in Claim claim, long alarm) =>
        claim.Count == 0 || unchecked(alarm - claim.Base) > 0 ? alarm : claim.Base;

    /// <summary>-log2 of a uniform number, to 28 binary places. Integers give the same digits on every CPU.</summary>
    private long Delay(long item)
    {
        var uniform = SplitMix.At(Seed, item) | 1;
        var zeros = BitOperations.LeadingZeroCount(uniform);

        // The uniform number is mantissa / 2^delay, where the mantissa is in [1, 2) and has 31 binary places.
        var mantissa = uniform << zeros >> 32;
        var delay = zeros + 1L;
        for (var place = 0; place < 28; place++)
        {
            // Squaring a number in [1, 2) doubles its logarithm, and so shifts the next digit before the point.
            mantissa *= mantissa;
            var digit = (int)(mantissa >> 63);
            mantissa >>= 31 + digit;
            delay = (2 * delay) - digit;
        }

        return delay;
    }
}
