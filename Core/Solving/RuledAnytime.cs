using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// <see cref="Anytime"/> under rules. An object of this class is scratch for one sequence of solutions.
/// </summary>
internal sealed class RuledAnytime
{
    private readonly Timetable timetable;
    private readonly SearchSettings settings;
    private readonly Budget budget;
    private RuledProgress progress;

    private RuledAnytime(RuledProgress opening, SearchSettings settings)
    {
        this.settings = settings;
        timetable = opening.Timetable;
        budget = new(settings.Work);
        progress = opening;
    }

    private bool GoesOn => !progress.IsProved && !budget.IsSpent && !settings.Workers.Stopped;

    /// <summary>Whether there is a schedule is the first thing to know, so the search goes that far at once.</summary>
    public static Either<SortingError, IEnumerable<Solution>> Search(
        Instance instance,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var budget = new Budget(settings.Work);
        var first = RuledOpening.Of(new(instance), warmStart, seed, settings, budget);
        return first.Map(opening => From(opening, settings with { Work = budget.Left }));
    }

    private static IEnumerable<Solution> From(RuledProgress opening, SearchSettings settings)
    {
        yield return opening.ToSolution();

        var search = new RuledAnytime(opening, settings);
        IEnumerable<RuledProgress>[] stages = [search.WithoutRules(), search.PricesAndBeams(), search.BeamsAndProofs()];
        foreach (var progress in stages.SelectMany(stage => stage))
        {
            yield return progress.ToSolution();
        }
    }

    /// <summary>
    /// Rules only take schedules away, so the paper's problem bounds the number of runs, and its search is far faster.
    /// Its schedule may well keep the rules too. That pays where all changes cost the same.
    /// </summary>
    private IEnumerable<RuledProgress> WithoutRules()
    {
        var instance = timetable.Instance;
        if (!GoesOn || instance.Rules.Costs is { AreAllOnes: false } || !settings.TriesWithoutRules)
        {
            yield break;
        }

        var plain = instance.WithRules(Rules.None).OrThrow();
        var work = Math.Min(budget.Left / 8, SearchSettings.WorkOf(effort: 12, plain));
        var solution = Anytime.Search(plain, progress.Schedule, seed: 0, settings with { Work = work }).Last();
        budget.Spend(work);

        // Each run costs at least 1, but for a first run in the start color.
        var paidRuns = solution.LowerBound - (instance.Rules.StartColor < instance.ColorCount ? 1 : 0);
        progress = progress.WithBound(paidRuns * timetable.Tariff.TicksOf(1), BoundProof.Relaxation);
        if (Schedule.Replay(instance, solution.Schedule.Order).TryGet(out var schedule, out _))
        {
            progress = progress.With(schedule);
        }

        yield return progress;
    }

    /// <summary>Rounds of growing size, until the prices have settled.</summary>
    private IEnumerable<RuledProgress> PricesAndBeams()
    {
        while (GoesOn && progress.CanPrice(settings))
        {
            progress = progress.PricedAndSearched(settings, budget);
            yield return progress;
        }
    }

    /// <summary>
    /// Ever wider beams, and between them proofs that raise the bound: by segments, and at last on the whole. Each kind
    /// gets half of the work.
    /// </summary>
    private IEnumerable<RuledProgress> BeamsAndProofs()
    {
        if (!GoesOn)
        {
            yield break;
        }

        var outlook = progress.OutlookNow(settings, budget);
        var whole = new RuledProver(outlook, settings, budget);
        var segments = progress.Relaxation?.Best is { } paths
            ? new SegmentProver(timetable, paths, progress.TicksPerRun, settings)
            : null;
        var beamWork = 0L;
        var proofWork = 0L;
        while (GoesOn)
        {
            var spentBefore = budget.Spent;
            var canProve = outlook.IsBound && (segments is { IsOver: false } || !whole.OutOfMemory);
            var isProofsTurn = progress.OutOfMemory || proofWork < beamWork;
            if (canProve && isProofsTurn)
            {
                Prove(segments, whole, allowance: 1 + (beamWork / 2));
                proofWork += budget.Spent - spentBefore;
            }
            else if (!progress.OutOfMemory)
            {
                progress = progress.Searched(outlook, settings, budget);
                beamWork += budget.Spent - spentBefore;
            }
            else
            {
                yield break;
            }

            yield return progress;
        }
    }

    private void Prove(SegmentProver? segments, RuledProver whole, long allowance)
    {
        if (segments is { IsOver: false })
        {
            progress = progress.WithBound(segments.Round(budget), BoundProof.ExhaustedSearch);
        }
        else if (whole.Resume(progress, allowance) is { } finding)
        {
            progress = progress.With(finding);
        }
    }
}
