using LanguageExt;

namespace SortingBuffer;

/// <summary>
/// <see cref="Anytime"/> under rules. An object of this class is scratch for one sequence of solutions.
/// </summary>
internal sealed class RuledAnytime
{
    // A proof gains little for much work, and a wider beam may still find a cheaper schedule.
    private const int ProofWorkPerBeamWork = 2;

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

    /// <summary>Ever wider beams, and between them passes of unlimited width that raise the bound.</summary>
    private IEnumerable<RuledProgress> BeamsAndProofs()
    {
        if (!GoesOn)
        {
            yield break;
        }

        var outlook = progress.OutlookNow(settings, budget);
        var prover = new RuledProver(outlook, settings, budget);
        do
        {
            var spentBefore = budget.Spent;
            progress = progress.Searched(outlook, settings, budget);
            yield return progress;

            // When no wider beam fits, none follows, and the proofs may have all that is left.
            var proofWork = ProofWorkPerBeamWork * (budget.Spent - spentBefore);
            var proofsEnd = progress.OutOfMemory ? long.MaxValue : budget.Spent + proofWork;
            while (GoesOn && outlook.IsBound && !prover.OutOfMemory && budget.Spent < proofsEnd)
            {
                if (prover.Resume(progress, proofsEnd - budget.Spent) is { } finding)
                {
                    progress = progress.With(finding);
                    yield return progress;
                }
            }
        } while (GoesOn && !progress.OutOfMemory);
    }
}
