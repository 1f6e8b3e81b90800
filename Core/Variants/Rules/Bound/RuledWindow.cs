namespace SortingBuffer.Variants;

/// <summary>
/// The LP under rules for a stretch of the input, solved on its own. It only proposes prices: what they prove is found
/// on the whole input, so cutting it needs no proof.
/// </summary>
/// <param name="Timetable">The stretch as an input.</param>
/// <param name="From">Its first item in the whole.</param>
/// <param name="Prices">Where the method stands.</param>
/// <param name="Tolls">The tolls and changes that go with the prices.</param>
internal sealed record RuledWindow(Timetable Timetable, int From, Prices Prices, Tolls Tolls)
{
    public static RuledWindow Start(Timetable timetable, int from, double typical, ImmutableArray<int> order)
    {
        ImmutableArray<Run> pinned = [.. timetable.ArcsOf(order).Reverse()];
        return new(
            timetable,
            from,
            Prices.Start(timetable.Transition, pinned),
            RuledPricing.FirstTolls(timetable, typical, pinned)
        );
    }

    /// <summary>The window after one more round of new arcs and better prices. Null if it was cut short.</summary>
    public RuledWindow? AfterRound(
        int round,
        double typical,
        ImmutableArray<int> order,
        Budget budget,
        CancellationToken cancellation
    )
    {
        ImmutableArray<Run> pinned = [.. Timetable.ArcsOf(order).Reverse()];
        var refreshed = budget.TrySpend(2 * ArcSweep.Work(Timetable))
            ? RuledPricing.Refresh(Timetable, typical, Prices, Tolls, pinned, cancellation)
            : null;
        if (refreshed is not var (prices, tolls))
        {
            return null;
        }

        // Early on the arcs change fast, and later the prices need many steps to settle.
        var steps = 25 + (5 * round);
        var rows = new TollRows(Timetable, typical, prices.Runs.Items, tolls);
        var tollWork = (steps + 20L) * 3 * (prices.Runs.Length + tolls.Changes.Length);
        budget.Spend(PrimalDual.Work(prices, steps) + tollWork);
        var improved = PrimalDual.Improve(
            Timetable.Transition,
            prices,
            steps,
            PrimalDual.UsualFlowStep,
            cancellation,
            rows
        );
        return improved is null ? null : this with { Prices = improved, Tolls = rows.Result() };
    }

    /// <summary>Each of its items' price in ticks, in input order.</summary>
    public long[] ItemPrices(double typical) =>
        Prices.ByItem(Timetable.Transition, Prices.Rounded(Timetable.Transition, typical));
}
