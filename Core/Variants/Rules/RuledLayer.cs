using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Rules for a pass. Costs no longer order the states, and one that has served more may be too late with the rest. So
/// layer t holds the states that have served t items, and only states with the same heads are compared.
/// </summary>
/// <param name="timetable">The instance.</param>
/// <param name="toCome">Ranks the states.</param>
/// <param name="known">
/// A schedule whose states are never cut. Where a beam meets it the cheaper way goes on, so the good stretches of
/// earlier beams add up.
/// </param>
internal sealed class RuledLayer(Timetable timetable, CostToCome toCome, Schedule? known) : IRewindable<RuledMove>
{
    private const int JobSize = 256;
    private const int SetbackInChanges = 8;

    private readonly Instance instance = timetable.Instance;
    private HeadGroups groups = HeadGroups.Start(timetable.Transition);
    private HeadGroups spare = new(timetable.Instance.ColorCount);

    // A state has its rows in four layers, its trail, and a move for each waiting color, held twice and ranked.
    public long BytesPerState =>
        300 + (20L * instance.ColorCount) + (72L * Math.Min(instance.ColorCount, instance.Slots));

    public int Lookback => 32 + (2 * instance.Slots);

    public long Setback => SetbackInChanges * timetable.Costs.Dearest;

    public (int State, long Cost)? Finished =>
        groups.Position == instance.ItemCount && Cheapest(Enumerable.Range(0, groups.Count)) is { } state
            ? (state, groups[state].Cost)
            : null;

    public int? Fallback =>
        known is null || groups.Position == 0 || groups.KnownGroup == HeadGroups.None
            ? null
            : Cheapest(groups.StatesOf(groups.KnownGroup).Where(IsInKnownRun));

    public IRewindable<RuledMove> Copy() => new RuledLayer(timetable, toCome, known) { groups = groups.Copy() };

    public bool Expand(MoveList<RuledMove> moves, int width, Turn turn)
    {
        if (!toCome.MoveTo(groups.Position, turn) || !moves.Fill(groups.GroupCount, JobSize, turn, Offer))
        {
            return false;
        }

        var work = ((long)toCome.WorkPerGroup * groups.GroupCount) + (30L * groups.Count) + (12L * moves.Count);
        turn.Budget.Spend(200 + work);
        moves.Favorite = moves.Count > width ? KnownMove(moves.All) : null;
        return true;
    }

    public int? Advance(Span<RuledMove> moves, Turn turn)
    {
        spare.Follow(groups, moves, KnownColorAt(groups.Position));
        (groups, spare) = (spare, groups);
        turn.Budget.Spend(groups.Count * (30L + instance.ColorCount));
        return groups.Count;
    }

    private void Offer(MoveList<RuledMove>.Job job, int from, int to)
    {
        var scratch = job.Scratch(() => new RuledMoves(timetable, toCome, job));
        for (var group = from; group < to; group++)
        {
            scratch.OfferFrom(groups, group);
        }
    }

    /// <summary>
    /// Of the moves along the known schedule, that with the shortest run, which can take whatever follows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RuledMove? KnownMove(ReadOnlySpan<RuledMove> moves)
    {
        var color = KnownColorAt(groups.Position);
        RuledMove? shortest = null;
        foreach (ref readonly var move in moves)
        {
            var isKnown = move.Group == groups.KnownGroup && move.Color == color;
            if (isKnown && (shortest is null || move.RunLength < shortest.Value.RunLength))
            {
                shortest = move;
            }
        }

        return shortest;
    }

    private int KnownColorAt(int position) =>
        known is null ? Timetable.NoColor : instance.Colors[known.Order[position]];

    private bool IsInKnownRun(int state) => groups[state].LastColor == KnownColorAt(groups.Position - 1);

    private int? Cheapest(IEnumerable<int> states) =>
        states.Select(state => (int?)state).MinBy(state => groups[state!.Value].Cost);
}
