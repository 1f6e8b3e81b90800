using System.Runtime.CompilerServices;
using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>One job's scratch for an <see cref="ItemLayer"/>: finds the moves out of a state.</summary>
internal sealed class ItemMoves(ItemProblem problem, ItemRows rows, ItemGuide guide, MoveList<ItemMove>.Job job)
{
    private const int Nobody = -1;

    // Deadlines are counted this many positions ahead.
    private const int Horizon = 32;

    private readonly Instance instance = problem.Instance;
    private readonly LaneChoices lanes = new(problem.Lanes, problem.Relaxed.Instance.Slots);
    private readonly RentEstimate? rents = guide.Rents is { } given
        ? new(problem, rows, given, guide.TicksPerLoad)
        : null;
    private readonly int[] ready = new int[problem.Instance.ColorCount];
    private readonly long[] others = new long[problem.Instance.ColorCount];

    // By color: the place of the item to try first. By place: that of the next one to try.
    private readonly int[] firstPlace = new int[problem.Instance.ColorCount];
    private readonly int[] nextPlace = new int[problem.Relaxed.Instance.Slots];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferFrom(int state, Span<int> row, long paid, int position)
    {
        var heads = rows.Heads(row);
        var waiting = rows.Waiting(row, position);

        // While each color keeps its order, the spans see to the deadlines.
        var latestDeadline = instance.Rules.PassSameColor ? LatestDeadline(waiting, position) : int.MaxValue;
        ListCandidates(waiting, position);
        rents?.Look(row, position);
        if (problem.Lanes.Count > 0)
        {
            lanes.Look(rows.Barred(row), waiting, rows.AreLanesAlike(row) ? [] : problem.SettledLanes.AsSpan());
        }

        var colors = ready.AsSpan(0, guide.ToCome.ListChoices(heads, position, ready, others));
        var filling = FillingServer(row, colors);
        for (var server = 0; server < problem.ServerCount; server++)
        {
            // Of servers in the same state, one is enough.
            var own = rows.Server(row, server);
            var isTwin = server > 0 && own.SequenceEqual(rows.Server(row, server - 1));
            if (isTwin || (filling != Nobody && filling != server))
            {
                continue;
            }

            foreach (var color in filling == Nobody ? colors : own[..1])
            {
                var cost = paid + problem.CostOfItem(own[0], own[1], color);
                var runLength = problem.LengthAfter(own[0], own[1], color);
                var toCome = rents?.After(row, server, color, runLength)
                    ?? others[color] + guide.ToCome.Running(color, heads[color], position, runLength);
                if (Ticks.IsForbidden(cost) || Ticks.IsForbidden(cost + toCome))
                {
                    continue;
                }

                for (var place = firstPlace[color]; place != Nobody; place = nextPlace[place])
                {
                    if (problem.Deadlines[waiting[place]] <= latestDeadline)
                    {
                        var route = new ItemRoute(waiting[place], Lane: 0, (short)rows.ServerNumbers(row)[server]);
                        OfferEachLane(new(cost + toCome, cost, state, place, route), row);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferEachLane(in ItemMove move, Span<int> row)
    {
        var leastTotal = guide.ToCome.IsBound ? move.Rank : move.Cost;
        if (problem.Lanes.Count == 0)
        {
            job.Offer(move, leastTotal);
            return;
        }

        var settled =
            move.Route.Item > problem.LastSettled ? ItemProblem.NoLane : problem.SettledLanes[move.Route.Item];
        for (var lane = 0; lane < problem.Lanes.Count; lane++)
        {
            if (lanes.CanTake(lane, move.Place) && (settled == ItemProblem.NoLane || settled == lane))
            {
                var charge = (long)(guide.TicksPerBar * lanes.TightnessAfter(rows.Barred(row), lane, move.Place));
                var route = move.Route with { Lane = (short)rows.LaneNumbers(row)[lane] };
                job.Offer(move with { Rank = move.Rank + charge, Route = route }, leastTotal);
                job.Work += 20 + problem.Lanes.Depth;
            }
        }
    }

    /// <summary>
    /// A server that must go on, since its batch has room for a ready item: see <see cref="Timetable.FillsBatches"/>.
    /// That exchange may take another server's first run away, which under costs by pair can make its start dearer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FillingServer(Span<int> row, ReadOnlySpan<int> colors)
    {
        // Servers are sorted, so one that has taken nothing comes first.
        var mayLoseStart = rows.Server(row, 0)[0] < 0 && instance.Rules.Costs is { IsByColor: false };
        var isFree = problem.Lanes.Count == 0 && problem.FixedOrder.IsEmpty;
        for (
            var server = 0;
            server < problem.ServerCount && isFree && problem.Relaxed.FillsBatches && !mayLoseStart;
            server++
        )
        {
            var own = rows.Server(row, server);
            if (colors.Contains(own[0]) && problem.Relaxed.RoomAfter(own[1]) > 0)
            {
                return server;
            }
        }

        return Nobody;
    }

    /// <summary>
    /// Which of a color's waiting items may be next: the oldest, unless they may pass. Then in lanes any may be. On
    /// free slots it is the one that is due first, for if another left before it, the two could swap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListCandidates(ReadOnlySpan<int> waiting, int position)
    {
        Array.Fill(firstPlace, Nobody);
        var mayPass = instance.Rules.PassSameColor;
        var triesAll = mayPass && problem.Lanes.Count > 0;
        for (var place = waiting.Length - 1; place >= 0; place--)
        {
            var item = waiting[place];
            ref var first = ref firstPlace[instance.Colors[item]];
            var isLessUrgent =
                mayPass && !triesAll && first != Nobody && problem.Deadlines[item] > problem.Deadlines[waiting[first]];
            if (!isLessUrgent && (problem.FixedOrder.IsEmpty || problem.FixedOrder[position] == item))
            {
                nextPlace[place] = triesAll ? first : Nobody;
                first = place;
            }
        }
    }

    /// <summary>
    /// The latest deadline that the next item may have. If as many items are due by some position as there are
    /// positions until then, one of them must go now, and if more are, there is no way on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LatestDeadline(ReadOnlySpan<int> waiting, int position)
    {
        Span<int> dueIn = stackalloc int[Horizon + 1];
        foreach (var item in waiting)
        {
            dueIn[Math.Min(problem.Deadlines[item] - position, Horizon)]++;
        }

        var latest = int.MaxValue;
        var due = 0;
        for (var steps = 0; steps < Horizon; steps++)
        {
            due += dueIn[steps];
            if (due > steps + 1)
            {
                return Nobody;
            }

            latest = due > steps ? Math.Min(latest, position + steps) : latest;
        }

        return latest;
    }
}
