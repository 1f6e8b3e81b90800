namespace SortingBuffer.Variants;

/// <summary>How far the run LP has been solved.</summary>
/// <param name="Prices">Where the method stands.</param>
/// <param name="Best">The prices that have proved the most, or null before any were tried.</param>
/// <param name="Rounds">How often runs were priced and prices improved.</param>
/// <param name="Settled">Whether the last rounds changed the bound by too little to go on.</param>
internal sealed record RunProgram(Prices Prices, RunPaths? Best, int Rounds, bool Settled)
{
    private const int MostRounds = 64;

    // From a sketch the first rounds need only a few steps each, and more would overshoot.
    private const int FirstRounds = 4;
    private const int StepsAfterSketch = 10;

    private bool IsFromSketch { get; init; }

    /// <summary>A little more than the memory for each item while prices are improved.</summary>
    public const int BytesPerItem = 1000;

    /// <summary>Whether the prices are near enough to their best to spend real work on what they guide.</summary>
    public bool IsRipe => Settled || Rounds >= 16;

    /// <summary>The least work in which <see cref="Advance"/> gives a useful bound.</summary>
    public static long FirstWork(RunGraph graph) =>
        (6 * graph.PassWork) + (4000L * graph.Transition.Instance.ItemCount);

    /// <summary>
    /// A first bound from a flat rent alone, in three passes. Null if the budget ends or it is cancelled.
    /// </summary>
    public static RunProgram? Sketch(
        RunGraph graph,
        Schedule schedule,
        double rent,
        Budget budget,
        CancellationToken cancellation
    )
    {
        ImmutableArray<Run> runs = [.. graph.Transition.RunsOf(schedule).Reverse()];
        if (!budget.TrySpend(3 * graph.PassWork) || Prices.AtRent(graph, rent, runs, cancellation) is not { } prices)
        {
            return null;
        }

        var paths = RunPaths.Of(graph, prices.Rounded(graph.Transition), cancellation);
        return paths is null ? null : new(prices, paths, Rounds: 0, Settled: false) { IsFromSketch = true };
    }

    /// <summary>
    /// Doubles the number of rounds, or goes as far as the budget allows, and sees what the prices prove. If that
    /// is not far enough to try any, <see cref="Best"/> stays as it was.
    /// </summary>
    public static RunProgram Advance(
        RunProgram? from,
        RunGraph graph,
        Schedule schedule,
        Budget budget,
        CancellationToken cancellation
    )
    {
        ImmutableArray<Run> runs = [.. graph.Transition.RunsOf(schedule).Reverse()];
        from ??= new(Prices.Start(graph.Transition, runs), null, 0, false);
        var prices = from.Prices;
        var rounds = from.Rounds;
        var targetRounds = Math.Max(FirstRounds, 2 * from.Rounds);
        while (rounds < targetRounds && budget.TrySpend(graph.PassWork))
        {
            var refreshed = RunPricing.Refresh(graph, prices, runs, cancellation);
            if (refreshed is null)
            {
                return from;
            }

            // Early on the runs change fast, and later the prices need many steps to settle.
            var steps = from.IsFromSketch ? StepsAfterSketch : 15 + (5 * rounds);
            var improved = PrimalDual.Improve(graph.Transition, refreshed, steps, cancellation);
            if (improved is null)
            {
                return from;
            }

            budget.Spend(PrimalDual.Work(refreshed, steps));
            prices = improved;
            rounds++;
        }

        if (rounds == from.Rounds)
        {
            return from;
        }

        var paths = RunPaths.Of(graph, prices.Rounded(graph.Transition), cancellation);
        if (paths is null)
        {
            return from;
        }

        budget.Spend(graph.PassWork);
        var boundBefore = from.Best?.Value ?? long.MinValue / 2;
        var gain = paths.Value - boundBefore;
        var best = gain > 0 ? paths : from.Best;
        var negligible = (RunPaths.Scale / 16) + (paths.Value / 2000);
        var settled = (Math.Abs(gain) < negligible && !from.IsFromSketch) || rounds >= MostRounds;
        return new(prices, best, rounds, settled);
    }
}
