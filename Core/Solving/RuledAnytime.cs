using LanguageExt;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// <see cref="Anytime"/> under rules. An object of this class is scratch for one sequence of solutions.
/// </summary>
internal sealed class RuledAnytime
{
    // What a beam spends on a state and its moves, beyond ranking its group.
    private const int WorkPerState = 150;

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
        progress = progress.WithBound(paidRuns * timetable.Costs.TicksOf(1), BoundProof.Relaxation);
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

    /// <summary>Ever wider beams, and beside each about as much work on proofs that raise the bound.</summary>
    private IEnumerable<RuledProgress> BeamsAndProofs()
    {
        if (!GoesOn)
        {
            yield break;
        }

        var toCome = progress.OutlookNow(settings, budget);
        var prover = new RuledProver(progress, toCome, settings);
        while (GoesOn && !(progress.OutOfMemory && prover.IsOver))
        {
            var beamWork = (double)progress.Width * timetable.Instance.ItemCount * (toCome.WorkPerGroup + WorkPerState);
            var proofWork = (long)Math.Min(beamWork, budget.Left);
            if (progress.OutOfMemory)
            {
                progress = prover.Improved(progress, proofWork / 16, budget, settings.Workers);
            }
            else if (prover.IsOver)
            {
                progress = progress.Searched(toCome, settings, budget);
            }
            else
            {
                progress = SearchedAndProved(toCome, prover, proofWork);
            }

            yield return progress;
        }
    }

    private RuledProgress SearchedAndProved(CostToCome toCome, RuledProver prover, long proofWork)
    {
        // Once the proofs have settled the matter the beam is not used, so stopping it cannot change the result.
        using var beamStop = CancellationTokenSource.CreateLinkedTokenSource(settings.Workers.Cancellation);
        var proved = progress;
        var searched = progress;
        void Prove(Budget own, Workers workers)
        {
            proved = prover.Improved(progress, proofWork, own, workers);
            if (proved.IsProved)
            {
                beamStop.Cancel();
            }
        }

        void Search(Budget own, Workers workers) =>
            searched = progress.Searched(
                toCome,
                settings with
                {
                    Workers = workers with { Cancellation = beamStop.Token },
                },
                own
            );

        Pair.Run(settings.Workers, budget, Prove, Search);
        return proved.IsProved ? proved : searched.WithBestOf(proved);
    }
}
