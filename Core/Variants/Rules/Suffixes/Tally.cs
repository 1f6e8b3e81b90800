using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>Sums over a state's <see cref="Marks"/>. An arc changes one mark, so they need not be taken anew.</summary>
/// <param name="Hash">The sum of a random number for each mark.</param>
/// <param name="MostServed">The most items that can have been served.</param>
/// <param name="Spread">By how many fewer that can be, as far as the unknown marks leave it open.</param>
internal readonly record struct Tally(int Hash, int MostServed, int Spread)
{
    /// <summary>Whether the colors' counts can add up to a position, as those of every schedule do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AddsUpTo(int position) => MostServed - Spread <= position && position <= MostServed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tally operator +(Tally x, Tally y) =>
        new(unchecked(x.Hash + y.Hash), x.MostServed + y.MostServed, x.Spread + y.Spread);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tally operator -(Tally x, Tally y) =>
        new(unchecked(x.Hash - y.Hash), x.MostServed - y.MostServed, x.Spread - y.Spread);
}
