using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// A color in a <see cref="SparseState"/>: its head, and how many of its items wait. If none does, it is loaded.
/// </summary>
internal readonly record struct Holding(int Color, int Head, int Count);

/// <summary>
/// A full buffer and its servers, for the rents' beam. It lists only the colors that wait or are loaded.
/// </summary>
/// <param name="Rank">The loads so far and what the guide expects from here. Lower is better.</param>
/// <param name="Hash">The same for equal holdings.</param>
/// <param name="Arrived">How many items have arrived.</param>
/// <param name="Loads">How many loads were made.</param>
/// <param name="Holdings">The colors, in no order.</param>
/// <param name="LastChoice">The load that led here.</param>
internal readonly record struct SparseState(
    long Rank,
    ulong Hash,
    int Arrived,
    int Loads,
    ImmutableArray<Holding> Holdings,
    long LastChoice
);

/// <summary>A load and the state after it. A state that is ahead of its layer is its own move.</summary>
internal readonly record struct RentMove(int State, SparseState Next) : IMove
{
    public long Rank => Next.Rank;

    public long Choice => Next.LastChoice;
}
