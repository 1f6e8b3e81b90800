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

    /// <summary>
    /// The window after some rounds, each of new arcs and then better prices. Null if it did not get that far.
    /// </summary>
    public RuledWindow? After(
        Range rounds,
        double typical,
        ImmutableArray<int> order,
        Budget budget,
        CancellationToken cancellation
    )
    {
        ImmutableArray<Run> pinned = [.. Timetable.ArcsOf(order).Reverse()];
        var window = this;
        for (var round = rounds.Start.Value; round < rounds.End.Value; round++)
        {
            if (!budget.TrySpend(2 * ArcSweep.Work(Timetable)))
            {
                return null;
            }

            if (
                RuledPricing.Refresh(Timetable, typical, window.Prices, window.Tolls, pinned, cancellation)
                is not var (prices, tolls)
            )
            {
                return null;
            }

            // Early on the arcs change fast, and later the prices need many steps to settle.
            var steps = 25 + (5 * round);
            var rows = new TollRows(Timetable, typical, prices.Runs.Items, tolls);
            if (PrimalDual.Improve(Timetable.Transition, prices, steps, cancellation, rows) is not { } improved)
            {
                return null;
            }

            var tollWork = (steps + 20L) * 3 * (prices.Runs.Length + tolls.Changes.Length);
            budget.Spend(PrimalDual.Work(prices, steps) + tollWork);
            window = this with { Prices = improved, Tolls = rows.Result() };
        }

        return window;
    }

    /// <summary>Each of its items' price in ticks, in input order.</summary>
    public long[] ItemPrices(double typical) =>
        Prices.ByItem(Timetable.Transition, Prices.Rounded(Timetable.Transition, typical));
}
