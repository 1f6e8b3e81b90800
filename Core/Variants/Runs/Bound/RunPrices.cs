using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>The run bound as a method: solves its linear program, round by round.</summary>
/// <param name="graph">The runs.</param>
/// <param name="settings">The memory limit.</param>
/// <param name="rent">If it is known from a like input, the rent of a slot. The first step is then a sketch.</param>
internal sealed class RunPrices(RunGraph graph, SearchSettings settings, double? rent = null) : PriceRounds
{
    // A little more than the memory for each item while prices are improved.
    private const int BytesPerItem = 1000;

    // From a sketch the first rounds need only a few steps each, and more would overshoot.
    private const int RoundsAfterSketch = 4;
    private const int StepsAfterSketch = 10;

    private Prices? prices;

    /// <summary>The prices that have proved the most, or null before any were judged.</summary>
    public RunPaths? Best { get; private set; }

    /// <summary>The mean rent of a slot that the prices hold.</summary>
    public double MeanRent => Math.Max(0, prices?.MeanRent() ?? 0);

    protected override bool Fits =>
        (long)graph.Transition.Instance.ItemCount * BytesPerItem <= Math.Max(settings.MaxBytes, 64 << 20);

    protected override double Growth => 2;

    /// <summary>The least work in which the rounds give a useful bound.</summary>
    public static long FirstWork(RunGraph graph) =>
        (6 * graph.PassWork) + (4000L * graph.Transition.Instance.ItemCount);

    public override Step<Schedule>? Next(Standing<Schedule> standing) =>
        rent is { } known && prices is null && Fits ? turn => JudgeSketch(standing, known, turn) : base.Next(standing);

    protected override bool Improve(Schedule? best, Turn turn)
    {
        var runs = RunsLastFirst(best!);
        prices ??= Prices.Start(graph.Transition, runs);
        var refreshed = turn.Budget.TrySpend(graph.PassWork)
            ? RunPricing.Refresh(graph, prices, runs, turn.Cancellation)
            : null;

        // Early on the runs change fast, and later the prices need many steps to settle.
        var steps = rent is not null && Rounds < RoundsAfterSketch ? StepsAfterSketch : 15 + (5 * Rounds);
        if (
            refreshed is null
            || PrimalDual.Improve(graph.Transition, refreshed, steps, turn.Cancellation) is not { } better
        )
        {
            return false;
        }

        turn.Budget.Spend(PrimalDual.Work(refreshed, steps));
        prices = better;
        return true;
    }

    protected override (Standing<Schedule>, bool)? Judge(Standing<Schedule> standing, Turn turn)
    {
        if (RunPaths.Of(graph, prices!.Rounded(graph.Transition), turn.Cancellation) is not { } paths)
        {
            return null;
        }

        turn.Budget.Spend(graph.PassWork);
        var gain = paths.Value - (Best?.Value ?? -Ticks.Forbidden);
        Best = gain > 0 ? paths : Best;
        prices = settings.IsWindow ? prices.Trimmed() : prices;
        var negligible = (RunPaths.Scale / 16) + (paths.Value / 2000);
        var proved = standing.WithCertificates(new(Runs: RunCertificates.Of(graph.Transition, paths)));
        return (proved, Math.Abs(gain) < negligible && Rounds > RoundsAfterSketch);
    }

    /// <summary>A first bound and guide from a flat rent alone, in three passes.</summary>
    private Standing<Schedule> JudgeSketch(Standing<Schedule> standing, double flatRent, Turn turn)
    {
        prices = turn.Budget.TrySpend(2 * graph.PassWork)
            ? Sketch.AtRent(graph, flatRent, RunsLastFirst(standing.Plan!), turn.Cancellation)
            : null;
        return prices is not null && Judge(standing, turn) is var (proved, _) ? proved : standing;
    }

    private ImmutableArray<Run> RunsLastFirst(Schedule schedule) => [.. graph.Transition.RunsOf(schedule).Reverse()];
}
