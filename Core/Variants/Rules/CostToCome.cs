using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// What a state under rules is expected still to pay, color by color. With a guide this is a lower bound. Without
/// one it is a guess, which charges each waiting color half its cheapest change. "Forbidden" is always certain.
/// </summary>
internal sealed class CostToCome
{
    // How many of the next deadlines are looked at.
    private const int Horizon = 96;

    private readonly Timetable timetable;
    private readonly RuledGuide? guide;
    private readonly FamilyGuide[] families;
    private readonly long[] guesses;

    // The items by the ends of their spans, and where each position's begin. Empty unless items have their own
    // delays.
    private readonly (int Last, int Head, int Color)[] deadlines = [];
    private readonly int[] firstDeadline = [];

    public CostToCome(Timetable timetable, RuledGuide? guide, FamilyGuide[] families)
    {
        this.families = families;
        this.timetable = timetable;
        this.guide = guide;
        var costs = timetable.Costs;
        guesses = [.. costs.CheapestEntries.Select(ticks => Math.Min(ticks, costs.Dearest) / 2)];
        WorkPerGroup = CountWork();
        if (timetable.Instance.Rules.ItemDelays is null)
        {
            return;
        }

        var heads = timetable.Transition.FirstHeads();
        deadlines =
        [
            .. timetable.Instance.Colors.Select(color => (timetable.Last[heads[color]], heads[color]++, color)),
        ];
        Array.Sort(deadlines);
        firstDeadline = new int[deadlines.Length];
        var index = 0;
        for (var position = 0; position < firstDeadline.Length; position++)
        {
            while (deadlines[index].Last < position)
            {
                index++;
            }

            firstDeadline[position] = index;
        }
    }

    public bool IsBound => guide is not null;

    /// <summary>What looking at one group costs, in the units of <see cref="Budget"/>.</summary>
    public int WorkPerGroup { get; }

    private int CountWork() =>
        40
        + (8 * guesses.Length)
        + (timetable.Instance.Rules.ItemDelays is null ? 0 : Horizon)
        + families.Sum(family => (2 * guesses.Length) + (12 * family.GroupCount));

    /// <summary>Gets ready for the states at a position. False if the budget ends or it is cancelled.</summary>
    public bool MoveTo(int position, Turn turn)
    {
        var isReady = guide?.MoveTo(position, turn) ?? true;
        foreach (var family in families)
        {
            isReady = isReady && family.Guide.MoveTo(position, turn);
        }

        return isReady;
    }

    /// <summary>Lists the colors that may be served next, and returns how many.</summary>
    /// <param name="heads">The state's heads.</param>
    /// <param name="position">Its position.</param>
    /// <param name="ready">Gets the colors.</param>
    /// <param name="others">
    /// Gets, for each of them, what is left to pay if it is served, but for <see cref="Running"/>.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ListChoices(ReadOnlySpan<int> heads, int position, Span<int> ready, Span<long> others)
    {
        var first = timetable.First.AsSpan();
        var latestDeadline = LatestDeadline(heads, position);
        var allWaiting = 0L;
        var count = 0;
        var due = Timetable.NoColor;
        for (var color = 0; color < heads.Length; color++)
        {
            var waiting = Waiting(color, heads[color], position + 1);
            if (Ticks.IsForbidden(waiting))
            {
                // A color that cannot wait must go now, and two cannot.
                if (due != Timetable.NoColor || first[heads[color]] > position)
                {
                    return 0;
                }

                due = color;
                waiting = 0;
            }

            others[color] = -waiting;
            allWaiting += waiting;
            ready[count] = color;
            count += Branchless.OneIf(first[heads[color]] <= position & timetable.Last[heads[color]] <= latestDeadline);
        }

        if (due != Timetable.NoColor)
        {
            ready[0] = due;
            count = Branchless.OneIf(timetable.Last[heads[due]] <= latestDeadline);
        }

        foreach (var color in ready[..count])
        {
            others[color] += allWaiting;
        }

        foreach (var family in families)
        {
            family.AddTo(others, ready[..count], heads, position);
        }

        return count;
    }

    /// <summary>For a color whose head is still unserved at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Waiting(int color, int head, int position)
    {
        if (guide is not null)
        {
            return guide.Waiting(head, position);
        }

        var guess = guesses[color] * Branchless.OneIf(timetable.First[head] <= position);
        return position > timetable.Last[head] ? Ticks.Forbidden : guess;
    }

    /// <summary>For a color whose head is served at a position, which makes its run so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Running(int color, int head, int position, int runLength)
    {
        if (guide is not null)
        {
            return guide.Running(color, head, position, runLength);
        }

        return timetable.RoomAfter(runLength) == 0 ? Waiting(color, head + 1, position + 1) : 0;
    }

    /// <summary>
    /// The latest end that the span of the next item may have. If as many unserved items are due by some position as
    /// there are positions until then, one of them must go now.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LatestDeadline(ReadOnlySpan<int> heads, int position)
    {
        if (deadlines.Length == 0)
        {
            return int.MaxValue;
        }

        var upcoming = deadlines.AsSpan(firstDeadline[position]);
        var due = 0;
        foreach (var (last, head, color) in upcoming[..Math.Min(Horizon, upcoming.Length)])
        {
            due += Branchless.OneIf(heads[color] <= head);
            if (due > last - position)
            {
                return last;
            }
        }

        return int.MaxValue;
    }
}
