namespace SortingBuffer.Variants;

/// <summary>What a pass of the search under rules found.</summary>
/// <param name="Colors">The color at each position of a schedule within the pass's limit, or null.</param>
/// <param name="LowerBound">No schedule costs fewer ticks. If this is forbidden, there is no schedule.</param>
/// <param name="Furthest">The most items that any state had served.</param>
/// <param name="OutOfMemory">Whether the memory limit, and not the width asked for, cut a layer.</param>
internal sealed record RuledFinding(ImmutableArray<int>? Colors, long LowerBound, int Furthest, bool OutOfMemory);

/// <summary>
/// One pass of the layered search under rules, as scratch that can pause between layers. Costs no longer order the
/// states, and one that has served more may be too late with the rest. So layer t holds the states that have served t
/// items, and only states with the same heads are compared.
/// </summary>
/// <remarks>
/// Invariant: some state of the layer lies on an optimal schedule, or else a move that was over the limit or was cut.
/// </remarks>
internal sealed class RuledSearch
{
    // A beam can lose every state that has a way on. It then goes back a little and tries wider, up to so many times as
    // wide.
    private const int MostWidening = 1024;
    private const int MostWideningAfterSetback = 64;
    private const int SetbackInChanges = 8;

    private readonly Timetable timetable;
    private readonly CostToCome toCome;
    private readonly int width;
    private readonly int fitting;
    private readonly Workers workers;
    private readonly Budget budget;
    private readonly RuledMoves moves;
    private RuledLayer layer;
    private RuledLayer spare;
    private RuledLayer olderCopy;
    private RuledLayer newerCopy;
    private int widening = 1;
    private long bestRankBefore = TickCosts.Forbidden / 2;
    private int furthest;
    private bool outOfMemory;

    /// <param name="timetable">The instance.</param>
    /// <param name="toCome">Ranks the states.</param>
    /// <param name="limit">The most ticks that a schedule may cost.</param>
    /// <param name="width">The most states in a layer.</param>
    /// <param name="maxBytes">The memory limit.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="budget">Pays for the work.</param>
    public RuledSearch(
        Timetable timetable,
        CostToCome toCome,
        long limit,
        int width,
        long maxBytes,
        Workers workers,
        Budget budget
    )
    {
        this.timetable = timetable;
        this.toCome = toCome;
        this.width = width;
        this.workers = workers;
        this.budget = budget;
        Limit = limit;
        moves = new(timetable, toCome, limit, workers, budget);
        layer = RuledLayer.Start(timetable.Transition);
        spare = RuledLayer.Start(timetable.Transition);
        olderCopy = RuledLayer.Start(timetable.Transition);
        newerCopy = RuledLayer.Start(timetable.Transition);

        // A state has its rows in four layers, its trail, and a move for each waiting color, held twice and ranked.
        var instance = timetable.Instance;
        var bytesPerState = 300 + (20L * instance.ColorCount) + (72L * Math.Min(instance.ColorCount, instance.Slots));
        fitting = (int)Math.Clamp(Math.Min(maxBytes, 4L * int.MaxValue) / bytesPerState, 1, int.MaxValue);
    }

    public long Limit { get; }

    /// <summary>
    /// A schedule whose states are never cut. Where the beam meets it the cheaper way goes on, so the good stretches of
    /// earlier beams add up.
    /// </summary>
    public Schedule? Known { get; init; }

    private int KnownColor =>
        Known is null ? Timetable.NoColor : timetable.Instance.Colors[Known.Order[layer.Position]];

    private bool IsBeam => width < fitting;

    /// <summary>What a schedule costs at least if the pass has left its path.</summary>
    private long Elsewhere
    {
        get
        {
            var isCutKnown = toCome.IsBound || TickCosts.IsForbidden(moves.BestCut);
            return Math.Min(moves.LeastOverLimit, isCutKnown ? moves.BestCut : 0);
        }
    }

    /// <summary>
    /// Goes on until the pass ends, or gives null once it has done so much work, the budget is spent, or it is
    /// cancelled.
    /// </summary>
    public RuledFinding? Resume(long work = long.MaxValue)
    {
        var spentBefore = budget.Spent;
        var itemCount = timetable.Instance.ItemCount;
        while (layer.Position < itemCount)
        {
            if (budget.IsSpent || budget.Spent - spentBefore >= work || workers.Stopped)
            {
                return null;
            }

            var allowed = (int)Math.Min((long)width * widening, fitting);
            if (!moves.Choose(layer, allowed, KnownColor))
            {
                return null;
            }

            outOfMemory |= moves.Chosen.Length == fitting;
            if (HasMetDeadEnd() && TryAgainWider())
            {
                continue;
            }

            if (moves.Chosen.IsEmpty)
            {
                return new(Colors: null, Elsewhere, furthest, outOfMemory);
            }

            Advance();
        }

        var best = layer[Enumerable.Range(0, layer.Count).MinBy(state => layer[state].Cost)];
        return new(best.Trail!.Colors(itemCount), Math.Min(best.Cost, Elsewhere), itemCount, outOfMemory);
    }

    /// <summary>
    /// What a pass that will not be finished has to show: its way to the known schedule's state, and that schedule from
    /// there. Null if it has lost that state.
    /// </summary>
    public IEnumerable<int>? Abandon()
    {
        var position = layer.Position;
        if (Known is null || position == 0 || layer.KnownGroup == RuledLayer.None)
        {
            return null;
        }

        var colors = Known.Order.Select(item => timetable.Instance.Colors[item]);
        var joining = layer
            .StatesOf(layer.KnownGroup)
            .Where(state => state.LastColor == colors.ElementAt(position - 1));
        return joining
            .OrderBy(state => state.Cost)
            .Select(state => state.Trail!.Colors(position).Concat(colors.Skip(position)))
            .FirstOrDefault();
    }

    private void Advance()
    {
        bestRankBefore = moves.BestRank;
        spare.Follow(layer, moves.Chosen, KnownColor);
        (layer, spare) = (spare, layer);
        budget.Spend(layer.Count * (30L + timetable.Instance.ColorCount));
        if (layer.Position <= furthest)
        {
            return;
        }

        furthest = layer.Position;
        var stretch = 32L + (2L * timetable.Instance.Slots);
        if (IsBeam && layer.Position - newerCopy.Position >= stretch)
        {
            (olderCopy, newerCopy) = (newerCopy, olderCopy);
            newerCopy.CopyFrom(layer);
            widening = 1;
        }
    }

    /// <summary>
    /// Whether a beam has lost all its good states: none is left, or only far worse ones such as the known schedule's.
    /// One that has met its limit or has cut nothing has not.
    /// </summary>
    private bool HasMetDeadEnd()
    {
        var isSetback = moves.BestRank - bestRankBefore > SetbackInChanges * timetable.Costs.Dearest;
        var mayBeLimit = moves.Chosen.IsEmpty && !TickCosts.IsForbidden(moves.LeastOverLimit);
        return isSetback && !mayBeLimit && !TickCosts.IsForbidden(moves.BestCut);
    }

    private bool TryAgainWider()
    {
        var most = moves.Chosen.IsEmpty ? MostWidening : MostWideningAfterSetback;
        if (widening >= most || (long)width * widening >= fitting)
        {
            return false;
        }

        widening *= 4;
        bestRankBefore = TickCosts.Forbidden / 2;
        layer.CopyFrom(olderCopy);
        return true;
    }
}
