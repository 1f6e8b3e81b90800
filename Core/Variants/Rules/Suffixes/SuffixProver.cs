using SortingBuffer.Engine;

namespace SortingBuffer.Variants;

/// <summary>
/// Scratch that raises the bound from the end of the input backward, as Russian dolls are put together. The gap between
/// the prices and the optimum is made of small parts all along the input. One pass over the whole must allow for their
/// sum from its first layer, at a cost that is exponential in that sum. A search from a cut knows the bounds of all
/// later cuts, so it has to allow only for the little that those lose by not knowing the past.
/// </summary>
internal sealed class SuffixProver(Timetable timetable, RuledPrices prices, SearchSettings settings)
    : Method<Schedule>("suffixes")
{
    // The memory limit is split this many ways whatever the number of threads, so that they cannot change a result.
    private const int MostAtOnce = 4;

    // At first a search looks so many typical changes beyond its cut's bound.
    private const int StrideInChanges = 2;

    private RuledPaths? paths;
    private Suffixes[] stretches = [];
    private (Suffixes? Stretch, RuledGuide? Guide, SuffixSearch? Search)[] jobs = [];

    /// <summary>What the last whole sweep has shown. Null before that, and if there are several stretches.</summary>
    public SuffixFloor? Floor { get; private set; }

    public override Step<Schedule>? Next(Standing<Schedule> standing)
    {
        if (paths is null && prices.AreFinal && prices.Best is not null && standing.Plan is not null)
        {
            paths = prices.Best;
            var stride = StrideInChanges * Math.Max(1, timetable.Costs.Scale.Down(standing.Cost) / standing.Plan.Cost);
            stretches = Stretches(stride);
            jobs = new (Suffixes?, RuledGuide?, SuffixSearch?)[Math.Min(MostAtOnce, stretches.Length)];
        }

        return Array.TrueForAll(stretches, stretch => stretch.IsOver) ? null : turn => Advance(standing, turn);
    }

    /// <summary>A long input has several, so that time grows in proportion. Each loses a little at its start.</summary>
    private Suffixes[] Stretches(long stride)
    {
        var n = timetable.Instance.ItemCount;
        var count = Math.Max(1, n / RuledGuide.StretchFor(timetable, settings));
        var spacing = settings.CutSpacing + (timetable.Instance.Slots / 4);
        int Start(int index) => (int)((long)index * n / count);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => new Suffixes(
                    Start(index),
                    Start(index + 1),
                    spacing,
                    4 * settings.FirstWidth,
                    stride
                )),
        ];
    }

    private Standing<Schedule> Advance(Standing<Schedule> standing, Turn turn)
    {
        turn.Workers.RunWithin(turn.Budget, jobs.Length, (job, budget) =>
            Sweep(job, new(budget, turn.Workers, 1 + (turn.Allowance / jobs.Length)))
        );
        var ticks = paths!.Value + stretches.Sum(stretch => stretch.Surplus);
        return standing.WithBound(timetable.Costs.Scale.BoundOf(ticks), BoundProof.ExhaustedSearch);
    }

    /// <summary>A job owns every so many stretches, and sweeps them in turn.</summary>
    private void Sweep(int job, Turn turn)
    {
        var own = stretches.Where((_, index) => index % jobs.Length == job).ToList();
        ref var scratch = ref jobs[job];
        while (turn.GoesOn && own.Where(stretch => !stretch.IsOver).MinBy(stretch => stretch.Sweeps) is { } next)
        {
            if (scratch.Stretch != next)
            {
                var guide = scratch.Guide ?? new(timetable, paths!, settings);
                if (!guide.Cover(next.From, next.To, turn))
                {
                    return;
                }

                scratch = (next, guide, new(new(guide), next, settings.BeamBytes / jobs.Length));
            }

            if (scratch.Search!.Run(turn) is not { } finding)
            {
                scratch = default;
                return;
            }

            next.Record(finding);
            if (stretches.Length == 1 && next.Sweeps > (Floor?.Sweeps ?? 0))
            {
                Floor = new(scratch.Guide!, next.Copy());
            }

            scratch = next.IsOver ? (null, scratch.Guide, null) : scratch;
        }
    }
}
