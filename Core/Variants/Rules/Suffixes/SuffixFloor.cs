using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The bounds of the suffixes as a guide for another search. One that knows dominance can then finish a proof long
/// before the suffixes would.
/// </summary>
/// <param name="guide">Covers the whole input, and stays so.</param>
/// <param name="suffixes">A copy that no sweep changes.</param>
internal sealed class SuffixFloor(RuledGuide guide, Suffixes suffixes)
{
    private readonly Surpluses surpluses = new(guide);

    /// <summary>How many sweeps have gone into it.</summary>
    public int Sweeps => suffixes.Sweeps;

    /// <summary>What it proves of the whole input, in ticks.</summary>
    public long Value => guide.Paths.Value + suffixes.Surplus;

    /// <summary>The least ticks still to pay after a run has ended, if the rest is some optimal way on.</summary>
    /// <param name="heads">The heads by color.</param>
    /// <param name="position">Where the run has ended.</param>
    /// <param name="lastColor">Its color.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long After(ReadOnlySpan<int> heads, int position, int lastColor)
    {
        var total = guide.Paths.Leave[(position * heads.Length) + lastColor] + suffixes.After(position);
        for (var color = 0; color < heads.Length; color++)
        {
            total += guide.Unserved(color, heads[color]) + surpluses.Debt(color, heads[color], position);
        }

        return Ticks.Capped(total);
    }
}
