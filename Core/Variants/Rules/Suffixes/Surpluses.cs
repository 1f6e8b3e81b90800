using System.Runtime.CompilerServices;

namespace SortingBuffer.Variants;

/// <summary>
/// The <i>surplus</i> of the arcs and changes that start in the stretch of a guide: how much longer each makes a path
/// than the shortest from its start. None is negative, and a schedule costs exactly the bound of the prices plus its
/// surpluses.
/// </summary>
internal sealed class Surpluses(RuledGuide guide)
{
    private readonly Timetable timetable = guide.Timetable;
    private readonly RuledPaths paths = guide.Paths;
    private readonly int colorCount = guide.Timetable.Instance.ColorCount;

    public Timetable Timetable => timetable;

    public int From { get; } = guide.From;

    public int To { get; } = guide.To;

    /// <summary>Stands for what cannot be done. One for each color can be summed.</summary>
    public long Never { get; } = Ticks.Forbidden / (2 * (guide.Timetable.Instance.ColorCount + 1));

    /// <summary>
    /// A color's <i>debt</i>: half the least surplus that its own arcs still gather, from a head and a position on.
    /// Waiting never lowers it, and an arc lowers it by no more than its surplus.
    /// </summary>
    /// <remarks>
    /// Any share would be valid. With none, a state could put off a dear color until after the next cut for free. With
    /// all of it, a search could start from the most overdue heads for free. Half proves the most.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Debt(int color, int head, int position)
    {
        var chain = guide.Onward(color, head, position);
        return Ticks.IsForbidden(chain) ? Never : Math.Min((chain - guide.Unserved(color, head)) / 2, Never / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfChange(int position, int from, int to)
    {
        var change = timetable.Costs.Next(from, to);
        var rebate = guide.Rebate(position, to);
        var isPossible = !Ticks.IsForbidden(change) && !Ticks.IsForbidden(rebate);
        return isPossible ? change - paths.Leave[(position * colorCount) + from] - rebate : Never;
    }

    /// <summary>It is at least <see cref="Never"/> if no optimal schedule needs the arc.</summary>
    /// <param name="color">The arc's color.</param>
    /// <param name="arc">Items that are ready in turn.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfArc(int color, Run arc)
    {
        var room = timetable.FreshRoom;
        if (CanGoOn(arc) && !timetable.MayStopAt(arc.Length, room))
        {
            return Never;
        }

        var setUps = timetable.SetUpsFor(arc.Length, room) * timetable.Costs.SetUp(color);
        var prices = paths.Prefix[arc.To] - paths.Prefix[arc.From];
        var onward = paths.Leave[(arc.End * colorCount) + color];
        return Math.Min(guide.Rebate(arc.Start, color) + setUps - prices + onward, Never);
    }

    /// <summary>Whether an arc can take one more item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanGoOn(Run arc) => arc.Length < timetable.LongestArc && timetable.First[arc.To] <= arc.End;
}
