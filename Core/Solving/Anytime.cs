using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>
/// The search for one server, as a lazy sequence of solutions that never get worse. An object of this class is scratch
/// for one such sequence. The stages are those of docs/solver.md.
/// </summary>
internal sealed class Anytime
{
    // Beams soon find all that they ever will, so once the prices are ripe most of the work goes to proofs.
    private const int ProofWorkPerRoundWork = 5;

    // From this many slots on, and once the first prices of the run bound cost this much, the rents are worth a try.
    private const int LeastSlotsForRents = 32;
    private const long DearPrices = 200_000_000;

    // With a gap of more runs than this, a pass of unlimited width has no hope of closing much of it.
    private const int MostGapForProofs = 24;

    private readonly Transition transition;
    private readonly SearchSettings settings;
    private readonly Budget budget;
    private Solution best;
    private RentSearch? rents;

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
        IEnumerable<Solution>[] stages =
        [
            search.Probe(),
            search.ByRents(),
            search.RoundsInWindows(),
            search.RoundsAndProofs(),
        ];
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

    /// <summary>
    /// With a large buffer the run bound is dear, so the rents go first, for about as much work as its first prices.
    /// </summary>
    private IEnumerable<Solution> ByRents()
    {
        var firstPrices =
            GoesOn && transition.Instance.Slots >= LeastSlotsForRents ? RunProgram.FirstWork(new(transition)) : 0;
        if (firstPrices < DearPrices)
        {
            yield break;
        }

        // Windows are priced in parallel and from a sketch, which is far cheaper.
        var hasWindows = settings.WindowStarts(transition.Instance, best.Cost).Length > 1;
        var end = budget.Spent + (hasWindows ? firstPrices / 16 : firstPrices / 2);
        rents = new(transition, serverCount: 1, best.Cost, settings);
        while (GoesOn && !rents.IsOver && budget.Spent < end)
        {
            best = rents.Step(best, budget, settings.Workers);
            yield return best;
        }
    }

    /// <summary>
    /// For a long input: a sketch of each window, then a round in each window, again and again, until every window is
    /// proved.
    /// </summary>
    private IEnumerable<Solution> RoundsInWindows()
    {
        if (!GoesOn || settings.WindowStarts(transition.Instance, best.Cost).Length == 1)
        {
            yield break;
        }

        var windows = WindowSet.Of(transition.Instance, best.Schedule, settings);
        var share = windows.Share(settings);
        if (windows.Parts[0].CanPrice(share))
        {
            var rent = windows.Parts[0].RentPerDensity(share, budget);
            windows = windows.Advance(
                wants: part => !part.IsOver,
                step: (part, ownBudget) => part.Sketched(rent, share, ownBudget),
                settings.Workers,
                budget
            );
            best = windows.Improve(best, transition);
            yield return best;
        }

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
        var lastWork = 0L;
        while (GoesOn && !progress.OutOfMemory)
        {
            var spentBefore = budget.Spent;
            (progress, var guide) = RoundBesideRents(progress, expectedWork: 3 * lastWork);
            lastWork = budget.Spent - spentBefore;
            best = progress.Best;
            yield return best;

            var isHopeless = rents is { IsOver: false } && best.Cost - best.LowerBound > MostGapForProofs;
            if (guide is null || progress.Relaxation is not { IsRipe: true } || isHopeless)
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

    /// <summary>A round, and on another thread about as much work on the rents, if they are in use.</summary>
    private (Progress Progress, RunGuide? Guide) RoundBesideRents(Progress progress, long expectedWork)
    {
        if (rents is not { IsOver: false })
        {
            return progress.Round(settings, budget);
        }

        // The rents' beam does better than a blind one, so the prices are due at once.
        var work = Math.Max(expectedWork / 2, RunProgram.FirstWork(new(transition))) / 2;
        (Progress Progress, RunGuide? Guide) round = (progress, null);
        var byRents = best;
        void Round(Budget own, Workers workers) =>
            round = progress.Round(settings with { Workers = workers, BlindShare = 0 }, own);

        void Rent(Budget own, Workers workers)
        {
            while (own.Spent < work && !own.IsSpent && !rents.IsOver && !workers.Stopped)
            {
                byRents = rents.Step(byRents, own, workers);
            }
        }

        Pair.Run(settings.Workers, budget, Round, Rent);
        return (round.Progress with { Best = round.Progress.Best.WithBestOf(byRents) }, round.Guide);
    }
}
