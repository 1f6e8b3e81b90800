namespace SortingBuffer.Bounds;

/// <summary>How far the LP under rules has been solved. It goes as <see cref="Relaxation"/> does.</summary>
/// <param name="Typical">
/// The ticks that count as 1 in the prices: the mean cost of a batch in the first order known.
/// </param>
/// <param name="Prices">Where the method stands.</param>
/// <param name="Tolls">The tolls and changes that go with the prices.</param>
/// <param name="Best">The prices that have proved the most, or null before any were tried.</param>
/// <param name="Rounds">How often batches were priced and prices improved.</param>
/// <param name="Settled">Whether the last rounds changed the bound by too little to go on.</param>
internal sealed record RuledRelaxation(
    double Typical,
    Prices Prices,
    Tolls Tolls,
    RuledPaths? Best,
    int Rounds,
    bool Settled
)
{
    private const int MostRounds = 128;

    /// <summary>A little more than the memory that the prices and their guide take.</summary>
    public static long Bytes(Timetable timetable) =>
        (RuledGuide.BytesPerCell * timetable.Cells)
        + (80 * BatchSweep.NodeCount(timetable))
        + (1500L * timetable.Instance.ItemCount);

    /// <summary>
    /// Goes on for half as many rounds again, or as far as the budget allows, and sees what the prices prove.
    /// </summary>
    /// <param name="from">Where to go on, or null to start.</param>
    /// <param name="timetable">The graph.</param>
    /// <param name="order">The best schedule, or the input's order if none is known.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="cancellation">Stops it.</param>
    public static RuledRelaxation Advance(
        RuledRelaxation? from,
        Timetable timetable,
        ImmutableArray<int> order,
        Budget budget,
        CancellationToken cancellation
    )
    {
        ImmutableArray<Run> pinned = [.. timetable.BatchesOf(order).Reverse()];
        from ??= Start(timetable, pinned);
        var prices = from.Prices;
        var tolls = from.Tolls;
        var rounds = from.Rounds;
        var targetRounds = Math.Max(4, 3 * from.Rounds / 2);
        while (rounds < targetRounds && budget.TrySpend(2 * BatchSweep.Work(timetable)))
        {
            if (RuledPricing.Refresh(timetable, from.Typical, prices, tolls, pinned, cancellation) is not { } refreshed)
            {
                return from;
            }

            var steps = 15 + (5 * rounds);
            var rows = new TollRows(timetable, refreshed.Prices.Runs.Items, refreshed.Tolls);
            if (
                PrimalDual.Improve(timetable.Transition, refreshed.Prices, steps, cancellation, rows)
                is not { } improved
            )
            {
                return from;
            }

            var tollWork = (steps + 20L) * 3 * (improved.Runs.Length + refreshed.Tolls.Changes.Length);
            budget.Spend(PrimalDual.Work(improved, steps) + tollWork);
            prices = improved;
            tolls = rows.Result();
            rounds++;
        }

        var paths =
            rounds == from.Rounds
                ? null
                : RuledPaths.Of(timetable, prices.Rounded(timetable.Transition, from.Typical), cancellation);
        if (paths is null)
        {
            return from;
        }

        budget.Spend(BatchSweep.Work(timetable));
        var gain = paths.Value - (from.Best?.Value ?? -Tariff.Forbidden);
        var negligible = (from.Typical / 32) + (paths.Value / 3000);
        var settled = Math.Abs(gain) < negligible || rounds >= MostRounds;
        return new(from.Typical, prices, tolls, gain > 0 ? paths : from.Best, rounds, settled);
    }

    private static RuledRelaxation Start(Timetable timetable, ImmutableArray<Run> pinned)
    {
        var tariff = timetable.Tariff;
        var total = (double)Math.Min(tariff.Begin(timetable.ColorOf(pinned[^1])), tariff.Dearest);
        for (var index = 1; index < pinned.Length; index++)
        {
            var change = tariff.Next(timetable.ColorOf(pinned[index]), timetable.ColorOf(pinned[index - 1]));
            total += Math.Min(change, tariff.Dearest);
        }

        var typical = Math.Max(total, tariff.Scale) / pinned.Length;
        var prices = Prices.Start(timetable.Transition, pinned);
        return new(
            typical,
            prices,
            RuledPricing.FirstTolls(timetable, typical, pinned),
            Best: null,
            Rounds: 0,
            Settled: false
        );
    }
}
