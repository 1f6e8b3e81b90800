using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The guide of a <see cref="Merge"/>, for the states of the input itself. A group's head follows from how many of its
/// items are served: nothing tells them apart, so they may as well be the oldest.
/// </summary>
internal sealed class FamilyGuide(Transition whole, ImmutableArray<int> groupOf, RuledGuide guide)
{
    private readonly Transition merged = guide.Timetable.Transition;

    public RuledGuide Guide => guide;

    public int GroupCount => merged.Instance.ColorCount;

    /// <summary>
    /// Adds to each ready color's entry what the groups still pay if that color is served at a position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<long> byColor, ReadOnlySpan<int> ready, ReadOnlySpan<int> heads, int position)
    {
        Span<int> groupHeads = stackalloc int[GroupCount];
        Span<long> ifServed = stackalloc long[GroupCount];
        merged.Starts.AsSpan(0, GroupCount).CopyTo(groupHeads);
        for (var color = 0; color < heads.Length; color++)
        {
            groupHeads[groupOf[color]] += heads[color] - whole.Starts[color];
        }

        var allWaiting = 0L;
        for (var group = 0; group < GroupCount; group++)
        {
            // A group that cannot wait is served now, or else there is no way on and any number is a bound.
            var waiting = guide.Waiting(groupHeads[group], position + 1);
            waiting = Ticks.IsForbidden(waiting) ? 0 : waiting;
            allWaiting += waiting;
            ifServed[group] = guide.CanServe(groupHeads[group], position)
                ? guide.Running(group, groupHeads[group], position, runLength: 1) - waiting
                : Ticks.Forbidden;
        }

        foreach (var color in ready)
        {
            byColor[color] = Ticks.Capped(byColor[color] + allWaiting + ifServed[groupOf[color]]);
        }
    }
}
