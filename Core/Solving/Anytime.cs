namespace SortingBuffer;

/// <summary>
/// The search for one server, as a lazy sequence of solutions that never get worse. An object of this class is scratch
/// for one such sequence. The stages are those of docs/solver.md.
/// </summary>
internal sealed class Anytime
{
    // Beams soon find all that they ever will, so once the prices are ripe most of the work goes to proofs.
    private const int ProofWorkPerRoundWork = 5;

    private readonly Transition transition;
    private readonly SearchSettings settings;
    private readonly Budget budget;
    private Solution best;

    private Anytime(Transition transition, Solution opening, SearchSettings settings)
    {
        this.transition = transition;
        this.settings = settings;
        budget = new Budget(settings.Work);
        best = opening;
    }

    private bool GoesOn => !best.IsOptimal && !budget.IsSpent && !settings.Workers.Stopped;

    public static IEnumerable<Solution> Search(
        Instance instance,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var transition = new Transition(instance);
        var opening = Opening.Of(transition, warmStart, seed, settings.Workers);
        yield return opening;

        var search = new Anytime(transition, opening, settings);
        IEnumerable<Solution>[] stages = [search.Probe(), search.RoundsInWindows(), search.RoundsAndProofs()];
        foreach (var solution in stages.SelectMany(stage => stage))
        {
            yield return solution;
        }
    }

    /// <summary>The exact search without a bound, for as long as it stays cheap.</summary>
    private IEnumerable<Solution> Probe()
    {
        if (GoesOn)
        {
            best = new Progress(transition, best, settings.FirstWidth).Probed(settings, budget).Best;
            yield return best;
        }
    }

    /// <summary>For a long input: a round in each window, again and again, until every window is proved.</summary>
    private IEnumerable<Solution> RoundsInWindows()
    {
        if (!GoesOn || settings.WindowStarts(transition.Instance, best.Cost).Length == 1)
        {
            yield break;
        }

        var windows = WindowSet.Of(transition.Instance, best.Schedule, settings);
        var share = windows.Share(settings);
        while (GoesOn && windows.Parts.Items.Any(part => !part.IsOver))
        {
            windows = windows.Advance(
                wants: part => !part.IsOver,
                step: (part, ownBudget) => part.Round(share, ownBudget).Progress,
                settings.Workers,
                budget
            );
            best = windows.Improve(best, transition);
            yield return best;
        }
    }

    /// <summary>
    /// Rounds of growing size on the whole input, with passes of unlimited width between them. After windows, only
    /// their cuts are left in doubt, and only a search of the whole can settle that.
    /// </summary>
    private IEnumerable<Solution> RoundsAndProofs()
    {
        var progress = new Progress(transition, best, settings.FirstWidth);
        var prover = new Prover(transition, settings, budget);
        while (GoesOn && !progress.OutOfMemory)
        {
            var spentBefore = budget.Spent;
            (progress, var guide) = progress.Round(settings, budget);
            best = progress.Best;
            yield return best;

            if (guide is null || progress.Relaxation is not { IsRipe: true })
            {
                continue;
            }

            // When no wider beam fits, no round follows, and the proofs may have all that is left.
            var proofWork = ProofWorkPerRoundWork * (budget.Spent - spentBefore);
            var proofsEnd = progress.OutOfMemory ? long.MaxValue : budget.Spent + proofWork;
            while (GoesOn && !prover.OutOfMemory && budget.Spent < proofsEnd)
            {
                if (prover.Resume(best, guide, proofsEnd - budget.Spent) is { } finding)
                {
                    progress = progress.With(finding);
                    best = progress.Best;
                    yield return best;
                }
            }
        }
    }
}
