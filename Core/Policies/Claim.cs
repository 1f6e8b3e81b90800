using System.Runtime.CompilerServices;

namespace SortingBuffer.Policies;

/// <summary>
/// A buffered color's claim to be served next. At the r-th choice it is worth <c>Base + Growth * r</c>; the highest
/// wins, and a tie goes to the color with the oldest item. Claims are compared by their difference, so an endless
/// stream may let the terms wrap around.
/// </summary>
/// <param name="Count">How many items of the color are waiting. 0, as in the default value, means no claim.</param>
/// <param name="Oldest">The input position of the oldest of them.</param>
/// <param name="Base">The claim's worth at choice 0.</param>
/// <param name="Growth">What it gains with each choice.</param>
internal readonly record struct Claim(int Count, long Oldest, long Base, int Growth) : IComparable<Claim>
{
    public long WorthAt(long choice) => unchecked(Base + (Growth * choice));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(in Claim other, long choice)
    {
        var lead = unchecked(WorthAt(choice) - other.WorthAt(choice));
        return lead > 0 || (lead == 0 && Oldest < other.Oldest);
    }

    /// <summary>The winner first, among claims of equal growth.</summary>
    public int CompareTo(Claim other)
    {
        if (this == other)
        {
            return 0;
        }

        return Beats(other, 0) ? -1 : 1;
    }

    /// <summary>The first choice at which a claim that this one beats now will beat it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OvertakenAt(in Claim loser, long choice)
    {
        if (loser.Growth <= Growth)
        {
            return long.MaxValue;
        }

        // This claim wins for as long as its lead lasts, and needs 1 of that lead if it would lose a tie.
        var lead = unchecked(WorthAt(choice) - loser.WorthAt(choice));
        var leadToSpare = lead - (loser.Oldest < Oldest ? 1 : 0);
        var lossPerChoice = loser.Growth - Growth;
        return choice + (leadToSpare / lossPerChoice) + 1;
    }
}
