using LanguageExt;
using SortingBuffer.Policies;
using SortingBuffer.Variants;

namespace SortingBuffer;

/// <summary>The solvers for more than one server.</summary>
internal static class SeveralServers
{
    private const int ProofWorkPerRentWork = 2;

    /// <summary>The search at the greatest width that fits, and an error if that is not enough for a proof.</summary>
    public static Either<SortingError, Solution> Exact(Instance instance, int serverCount, SearchSettings settings)
    {
        var megabytes = settings.MaxBytes >> 20;
        var tooLarge = new SortingError.TooLarge(
            "The exact program",
            "megabytes",
            megabytes + 1,
            megabytes,
            "Use auto, or raise the memory limit."
        );
        var width = ServerSearch.WidestFor(instance, serverCount, settings.MaxBytes);
        if (width == 0)
        {
            return tooLarge;
        }

        var pass = ServerSearch.Pass(
            new(instance),
            serverCount,
            instance.ItemCount,
            width,
            floor: null,
            new(long.MaxValue),
            settings.Workers.Cancellation
        );
        return pass switch
        {
            null => new SortingError.Cancelled(),
            ({ } found, true) => new Solution(Algorithm.Textbook, found, found.Cost, BoundProof.ExhaustedSearch),
            _ => tooLarge,
        };
    }

    /// <summary>
    /// The best policy and the paging bound, and then the search by rents, with exact passes between its steps.
    /// </summary>
    public static IEnumerable<Solution> Search(
        Instance instance,
        int serverCount,
        Schedule? warmStart,
        int seed,
        SearchSettings settings
    )
    {
        var transition = new Transition(instance);
        var budget = new Budget(settings.Work);
        var start = ServerRun.Assign(
            instance,
            warmStart is null
                ? [.. Enumerable.Range(0, instance.ItemCount)]
                : transition.OlderFirst(warmStart.Order.Select(item => instance.Colors[item])),
            serverCount
        );
        var best = new Solution(Algorithm.Search, start, instance.ColorCount, BoundProof.ColorCount).WithBound(
            ServerRun.PagingBound(instance, serverCount),
            BoundProof.Relaxation
        );
        if (!best.IsOptimal)
        {
            best = Opening
                .EachPolicy(instance, seed, settings.Workers, (policy, cancellation) =>
                    ServerRun.Of(instance, policy, serverCount, cancellation)
                )
                .Aggregate(best, (solution, schedule) => solution.WithSchedule(schedule));
        }

        yield return best;

        if (best.IsOptimal)
        {
            yield break;
        }

        var rents = new RentSearch(transition, serverCount, best.Cost, settings);
        var prover = new ServerProver(transition, serverCount, settings);
        while (!best.IsOptimal && !budget.IsSpent && !settings.Workers.Stopped && !(rents.IsOver && prover.IsOver))
        {
            var spentBefore = budget.Spent;
            if (!rents.IsOver)
            {
                best = rents.Step(best, budget, settings.Workers);
                yield return best;
            }

            if (rents.HasSettled)
            {
                var allowance = rents.IsOver ? budget.Left : ProofWorkPerRentWork * (budget.Spent - spentBefore);
                best = prover.Improved(best, rents, allowance, budget);
                yield return best;
            }
        }
    }
}
