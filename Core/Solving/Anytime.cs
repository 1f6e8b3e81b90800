namespace SortingBuffer;

/// <summary>The search for one server, as a lazy sequence of solutions that never get worse.</summary>
internal static class Anytime
{
    // Beams soon find all that they ever will, so once the prices are ripe most of the work goes to proofs.
    private const int ProofWorkPerRoundWork = 5;

    public static IEnumerable<Solution> Search(
        Instance instance,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var (transition, budget) = (new Transition(instance), new Budget(settings.Work));
        var best = Opening.Of(transition, warmStart, seed, settings.Workers);
        yield return best;

        bool GoesOn() => !best.IsOptimal && !budget.IsSpent && !settings.Workers.Stopped;
        if (GoesOn())
        {
            yield return best = new Progress(transition, best, settings.FirstWidth).Probed(settings, budget).Best;
        }

        if (GoesOn() && settings.WindowStarts(instance, best.Cost).Length > 1)
        {
            var windows = WindowSet.Of(instance, best.Schedule, settings);
            var share = windows.Share(settings);
            while (GoesOn() && windows.Parts.Items.Any(part => !part.IsOver))
            {
                windows = windows.Advance(
                    part => !part.IsOver,
                    (part, own) => part.Round(share, own).Progress,
                    settings.Workers,
                    budget
                );
                yield return best = windows.Improve(best, transition);
            }
        }

        // After windows, only their cuts are left in doubt, and only a search of the whole can settle that.
        var progress = new Progress(transition, best, settings.FirstWidth);
        var prover = new Prover(transition, settings, budget);
        while (GoesOn())
        {
            var before = budget.Spent;
            (progress, var guide) = progress.Round(settings, budget);
            yield return best = progress.Best;

            var until = progress.OutOfMemory
                ? long.MaxValue
                : budget.Spent + (ProofWorkPerRoundWork * (budget.Spent - before));
            while (
                GoesOn()
                && guide is not null
                && progress.Relaxation is { IsRipe: true }
                && !prover.OutOfMemory
                && budget.Spent < until
            )
            {
                if (prover.Resume(best, guide, until - budget.Spent) is { } finding)
                {
                    progress = progress.With(finding);
                    yield return best = progress.Best;
                }
            }

            if (progress.OutOfMemory)
            {
                break;
            }
        }
    }
}
