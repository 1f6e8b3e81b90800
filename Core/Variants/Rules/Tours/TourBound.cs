using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch for a bound on the whole list: the cheapest tour of <see cref="FirstVisits"/>, by branch and bound. It
/// always works on the branch with the least bound, which is the bound for all.
/// </summary>
internal sealed class TourBound(Timetable timetable) : Method<Schedule>("tour bound")
{
    private const int MostColors = 400;
    private const int MostSplits = 1000;
    private const double LeastShare = 1 / 64.0;

    // Branches of one bound are taken in the order in which they came.
    private readonly PriorityQueue<TourBranch, (long Bound, int Number)> waiting = new();
    private FirstVisits? visits;
    private HeldKarp? current;
    private int branches;
    private bool isOver;

    // The cost of the cheapest tour or schedule that is known, in ticks. The bound cannot rise above it.
    private long ceiling = Ticks.Forbidden;

    private TickScale Scale => timetable.Costs.Scale;

    /// <summary>It holds a few square tables, and a row of prices for each branch.</summary>
    public bool FitsIn(long bytes)
    {
        var size = timetable.Instance.ColorCount + 1L;
        var mostBytes = sizeof(long) * size * ((5 * size) + MostSplits);
        return size <= MostColors + 1 && mostBytes <= bytes;
    }

    public override Step<Schedule>? Next(Standing<Schedule> standing)
    {
        var canHelp = !isOver && standing.Plan is not null && Scale.BoundOf(ceiling) > standing.Bound;
        return canHelp ? turn => Raise(standing, turn) : null;
    }

    /// <summary>The less of the cost a tour can account for, the sooner other bounds will pass this one.</summary>
    public override double ShareAt(Standing<Schedule> standing)
    {
        var part = Math.Min(1, (ceiling + 1.0) / (Scale.Down(standing.Cost) + 1.0));
        return Share * Math.Max(LeastShare, part * part * part);
    }

    private Standing<Schedule> Raise(Standing<Schedule> standing, Turn turn)
    {
        ceiling = Math.Min(ceiling, Scale.Down(standing.Cost));
        if (visits is null)
        {
            visits = new(timetable, cap: ceiling);
            LookAtTable(turn.Budget);
            return standing;
        }

        if (current is null)
        {
            visits.Close(turn.Budget);
            LookAtTable(turn.Budget);
            Begin(new(Choices: [], visits.Fixed, [.. new long[visits.Depot + 1]]), turn.Budget);
        }

        while (turn.GoesOn && !isOver && Scale.BoundOf(ceiling) > standing.Bound)
        {
            current!.Step(turn.Budget);
            if (current.Tour is { } tour)
            {
                ceiling = Math.Min(ceiling, current.Branch.Bound);
                standing = standing.WithOrder(timetable.Instance, visits.OrderOf(tour));
                turn.Budget.Spend(50L * timetable.Instance.ItemCount);
            }

            var leastWaiting = waiting.TryPeek(out var next, out _) ? next.Bound : ceiling;
            var least = Math.Min(ceiling, Math.Min(leastWaiting, current.Branch.Bound));
            standing = standing.WithBound(Scale.BoundOf(least), BoundProof.Relaxation);
            if (current.IsOver || !IsOpen(current.Branch))
            {
                MoveOn(turn.Budget);
            }
        }

        return standing;
    }

    private void LookAtTable(Budget budget)
    {
        budget.Spend(20L * visits!.Depot * visits.Depot);
        ceiling = Math.Min(ceiling, visits.GreedyCost());
    }

    /// <summary>Whether the branch may hold a tour that is cheaper than the ceiling.</summary>
    private bool IsOpen(TourBranch branch) => branch.Bound <= ceiling - Scale.TicksPerUnit;

    private void MoveOn(Budget budget)
    {
        var parts = IsOpen(current!.Branch) ? current.Split() : [];
        foreach (var part in parts ?? [])
        {
            waiting.Enqueue(part, (part.Bound, branches++));
        }

        isOver = parts is null || waiting.Count == 0 || branches > 2 * MostSplits;
        if (!isOver)
        {
            Begin(waiting.Dequeue(), budget);
        }
    }

    private void Begin(TourBranch branch, Budget budget)
    {
        budget.Spend(10L * visits!.Depot * visits.Depot);
        current = new(visits, branch, ceiling);
    }
}
