using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// The run bound as a method: starts from a <see cref="Sketch"/>, and solves its linear program round by round.
/// </summary>
internal sealed class RunPrices(RunGraph graph, SearchSettings settings) : PriceRounds
{
    // A little more than the memory for each item while prices are improved.
    private const int BytesPerItem = 1000;

    // In the first rounds the prices are far nearer to their best than the flows, so the flows take longer steps.
    private const int EarlyRounds = 2;
    private const int EarlySteps = 18;
    private const double EarlyFlowStep = 1;

    // How many runs may join at each position in a round.
    private const int EarlyNewRuns = 3;
    private const int NewRuns = 4;

    private const int SketchWeight = 8;
    private const int RoundsToSettle = 4;
    private const long SketchWorkPerItem = 150;

    private Prices? prices;

    /// <summary>The prices that have proved the most, or null before any were judged.</summary>
    public RunPaths? Best { get; private set; }

    protected override bool Fits =>
        (long)graph.Transition.Instance.ItemCount * BytesPerItem <= Math.Max(settings.MaxBytes, 64 << 20);

    protected override double Growth => 2;

    protected override int FirstRounds => EarlyRounds;

    /// <summary>The least work in which the rounds give a useful bound.</summary>
    public static long FirstWork(RunGraph graph) =>
        (6 * graph.PassWork) + (4000L * graph.Transition.Instance.ItemCount);

    /// <summary>
    /// In a window the sketch counts for more than it takes, since two beams gain more than the first rounds.
    /// </summary>
    public override double ShareAt(Standing<Schedule> standing) =>
        settings.IsWindow && Rounds == 0 ? Share / SketchWeight : Share;

    public override Step<Schedule>? Next(Standing<Schedule> standing) =>
        prices is null && !AreFinal ? turn => JudgeSketch(standing, turn) : base.Next(standing);

    protected override void Release() => prices = null;

    protected override bool Improve(Schedule? best, Turn turn)
    {
        var runs = RunsLastFirst(best!);
        var isEarly = Rounds < EarlyRounds;
        var newRuns = isEarly ? EarlyNewRuns : NewRuns;
        var refreshed = turn.Budget.TrySpend(graph.PassWork)
            ? RunPricing.Refresh(graph, prices!, runs, newRuns, turn.Cancellation)
            : null;

        // Early on the runs change fast, and later the prices need many steps to settle.
        var steps = isEarly ? EarlySteps : 15 + (5 * Rounds);
        var flowStep = isEarly ? EarlyFlowStep : PrimalDual.UsualFlowStep;
        if (
            refreshed is null
            || PrimalDual.Improve(graph.Transition, refreshed, steps, flowStep, turn.Cancellation) is not { } better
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
        return (proved, Math.Abs(gain) < negligible && Rounds > RoundsToSettle);
    }

    private Standing<Schedule> JudgeSketch(Standing<Schedule> standing, Turn turn)
    {
        if (graph.PassWork > turn.Budget.Left)
        {
            turn.Budget.Spend(turn.Budget.Left);
            return standing;
        }

        turn.Budget.Spend(SketchWorkPerItem * graph.Transition.Instance.ItemCount);
        prices = Sketch.Of(graph, RunsLastFirst(standing.Plan!));
        if (Judge(standing, turn) is not var (proved, _))
        {
            return standing;
        }

        // The distances price the positions better than the flat rent does.
        var distance = Best!.Distance.Items;
        prices = prices with
        {
            Positions = ImmutableArray.CreateRange(distance, rest => (double)(distance[0] - rest) / RunPaths.Scale),
        };
        return proved;
    }

    private ImmutableArray<Run> RunsLastFirst(Schedule schedule) => [.. graph.Transition.RunsOf(schedule).Reverse()];
}
